#pragma once

#include <doctest/doctest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

// Runs the program as a user does.
namespace exquad::test {

struct Outcome {
    /// The exit status, or 128 plus the signal that ended the process.
    int status = 0;
    std::string out;
    std::string err;
};

/// `make test` names the program in EXQUAD.
inline const char* program_path() {
    const char* path = std::getenv("EXQUAD");
    return path != nullptr ? path : "build/exquad";
}

inline int wait_for(pid_t child) {
    int status = 0;
    if (waitpid(child, &status, 0) != child) throw std::runtime_error("waitpid failed");
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

/// Runs a command, given as its words, with `input` on its standard input.
inline Outcome run_process(std::vector<std::string> words, const std::string& input = "") {
    using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;
    const File files[] = {{std::tmpfile(), std::fclose},
                          {std::tmpfile(), std::fclose},
                          {std::tmpfile(), std::fclose}};
    std::fwrite(input.data(), 1, input.size(), files[0].get());
    std::rewind(files[0].get());
    std::vector<char*> argv;
    argv.reserve(words.size() + 1);
    for (std::string& word : words) argv.push_back(word.data());
    argv.push_back(nullptr);

    const pid_t child = fork();
    if (child == 0) {
        for (int stream = 0; stream < 3; ++stream) dup2(fileno(files[stream].get()), stream);
        alarm(600);
        execvp(argv[0], argv.data());
        _exit(127);
    }
    const auto contents = [](const File& file) {
        std::fseek(file.get(), 0, SEEK_END);
        std::string text(std::ftell(file.get()), '\0');
        std::rewind(file.get());
        text.resize(std::fread(text.data(), 1, text.size(), file.get()));
        return text;
    };
    return {wait_for(child), contents(files[1]), contents(files[2])};
}

inline Outcome run_exquad(std::vector<std::string> arguments, const std::string& input = "") {
    arguments.insert(arguments.begin(), program_path());
    return run_process(std::move(arguments), input);
}

/// A test that needs a missing program is reported as skipped.
inline doctest::skip needs(const std::string& tool) {
    return doctest::skip(run_process({"sh", "-c", "command -v " + tool}).status != 0);
}

}  // namespace exquad::test
