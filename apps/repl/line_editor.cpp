#include "repl/line_editor.hpp"

#include "cli/console.hpp"
#include "exquad/io/files.hpp"

#ifdef EXQUAD_LIBEDIT
#include <histedit.h>
#include <langinfo.h>
#include <sys/stat.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <clocale>
#include <cstdlib>

#include "exquad/io/wording.hpp"
#include "exquad/support/errors.hpp"
#endif

namespace exquad::app {

#ifdef EXQUAD_LIBEDIT

namespace {

/// Empty if no history is to be kept.
std::string history_path() {
    if (const char* path = std::getenv("EXQUAD_HISTORY")) return path;
    const char* home = std::getenv("HOME");
    return home != nullptr ? std::string(home) + "/.exquad_history" : "";
}

/// Saving sets the file's mode and empties it, which must not happen to a device or a pipe.
bool is_regular_or_absent(const std::string& path) {
    struct stat status {};
    return ::stat(path.c_str(), &status) == 0 ? S_ISREG(status.st_mode) : errno == ENOENT;
}

/// In an ASCII locale libedit would drop a pasted minus sign in silence, and change the answer.
void insist_on_utf8() {
    for (const char* locale : {"", "C.UTF-8", "en_US.UTF-8"}) {
        if (std::setlocale(LC_CTYPE, locale) != nullptr &&
            std::string_view(nl_langinfo(CODESET)) == "UTF-8") {
            return;
        }
    }
}

std::string_view word_before_cursor(const LineInfo& line) {
    const char* begin = line.cursor;
    while (begin > line.buffer &&
           (std::isalnum(static_cast<unsigned char>(begin[-1])) != 0 || begin[-1] == '_')) {
        --begin;
    }
    return {begin, line.cursor};
}

}  // namespace

class LineEditor::Terminal {
  public:
    explicit Terminal(std::function<std::vector<std::string>()> names) : names_(std::move(names)) {
        insist_on_utf8();
        history_.reset(history_init());
        editor_.reset(
            el_init("exquad", stdin, is_terminal(Stream::output) ? stdout : stderr, stderr));
        if (!history_ || !editor_) throw std::bad_alloc();
        on_history(H_SETSIZE, 1000);
        on_history(H_SETUNIQUE, 1);
        load_history();

        EditLine* editor = editor_.get();
        el_set(editor, EL_CLIENTDATA, this);
        el_set(editor, EL_EDITOR, "emacs");
        el_set(editor, EL_SIGNAL, 1);
        el_set(editor, EL_HIST, history, history_.get());
        el_set(
            editor, EL_PROMPT, +[](EditLine* e) { return owner(e).prompt_.c_str(); });
        // The narrow form of this call leaks its strings.
        el_wset(
            editor, EL_ADDFN, L"complete", L"Complete a name",
            +[](EditLine* e, int) { return owner(e).complete(); });
        el_set(editor, EL_BIND, "^I", "complete", nullptr);
        el_set(editor, EL_BIND, "^R", "em-inc-search-prev", nullptr);
        el_set(editor, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
        el_set(editor, EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
        el_source(editor, nullptr);
    }

    std::optional<std::string> read(const std::string& prompt) {
        prompt_ = prompt;
        // Before the prompt shows, or keys that answer it at once would be echoed twice.
        el_set(editor_.get(), EL_PREP_TERM, 1);
        int length = 0;
        errno = 0;
        const char* text = el_gets(editor_.get(), &length);
        if (text == nullptr) {
            if (length < 0 && errno == EINTR) throw Interrupted();
            return std::nullopt;
        }
        std::string line = text;
        if (line.ends_with('\n')) line.pop_back();
        if (line.find_first_not_of(' ') != std::string::npos) {
            on_history(H_ENTER, line.c_str());
            if (keeps_history()) on_history(H_SAVE, history_path_.c_str());
        }
        return line;
    }

  private:
    static Terminal& owner(EditLine* editor) {
        void* data = nullptr;
        el_get(editor, EL_CLIENTDATA, &data);
        return *static_cast<Terminal*>(data);
    }

    template <class Argument>
    int on_history(int operation, Argument argument) {
        HistEvent event;
        return history(history_.get(), &event, operation, argument);
    }

    bool keeps_history() const {
        return !history_path_.empty() && is_regular_or_absent(history_path_);
    }

    /// A file that holds something else is left alone.
    void load_history() {
        if (!keeps_history()) return;
        const bool loaded = on_history(H_LOAD, history_path_.c_str()) >= 0;
        if (std::FILE* file = loaded ? nullptr : std::fopen(history_path_.c_str(), "r")) {
            if (std::fgetc(file) != EOF) history_path_.clear();
            std::fclose(file);
        }
    }

    /// Extends the word as far as all its completions agree, or else lists them.
    unsigned char complete() {
        const std::string word(word_before_cursor(*el_line(editor_.get())));
        // A tab in pasted code is only space.
        if (word.empty() || std::isdigit(word[0]) != 0) {
            el_insertstr(editor_.get(), " ");
            return CC_REFRESH;
        }
        std::vector<std::string> matches = names_();
        std::erase_if(matches, [&](const std::string& name) { return !name.starts_with(word); });
        if (matches.empty()) return CC_REFRESH_BEEP;

        const std::string& first = matches.front();
        const std::string& last = matches.back();
        const std::string shared(
            first.begin(),
            std::mismatch(first.begin(), first.end(), last.begin(), last.end()).first);
        if (shared.size() > word.size()) el_insertstr(editor_.get(), shared.c_str() + word.size());
        if (shared.size() > word.size() || matches.size() == 1) return CC_REFRESH;
        std::string all;
        for (const std::string& match : matches) all += match + " ";
        print_aside("\n" + wording::hanging("", 2, all) + "\n");
        return CC_REDISPLAY;
    }

    std::function<std::vector<std::string>()> names_;
    std::string prompt_;
    std::string history_path_ = history_path();
    std::unique_ptr<History, void (*)(History*)> history_{nullptr, history_end};
    std::unique_ptr<EditLine, void (*)(EditLine*)> editor_{nullptr, el_end};
};

#else

class LineEditor::Terminal {
  public:
    explicit Terminal(const std::function<std::vector<std::string>()>& /*names*/) {}

    std::optional<std::string> read(const std::string& prompt) {
        print_aside(prompt);
        return input_.read();
    }

  private:
    InputLines input_;
};

#endif

LineEditor::LineEditor(std::function<std::vector<std::string>()> names)
    : terminal_(std::make_unique<Terminal>(std::move(names))) {}

LineEditor::~LineEditor() = default;

std::optional<std::string> LineEditor::read(const std::string& prompt) {
    return terminal_->read(prompt);
}

}  // namespace exquad::app
