#pragma once

#include <doctest/doctest.h>

#include <string>
#include <string_view>

#include "exquad/lang/interpreter.hpp"

namespace exquad::test {

/// What the code prints, without the last line end.
inline std::string output(std::string_view code, Interpreter& interpreter) {
    std::string text;
    interpreter.run(code, [&](const Value& value) { text += value.to_string() + "\n"; });
    if (!text.empty()) text.pop_back();
    return text;
}

inline std::string output(std::string_view code) {
    Interpreter interpreter;
    return output(code, interpreter);
}

inline CodeError failure(std::string_view code) {
    try {
        output(code);
    } catch (const CodeError& error) {
        return error;
    }
    throw std::logic_error("no error from " + std::string(code.substr(0, 100)));
}

struct Case {
    std::string code;
    std::string expected;
};

inline void check_outputs(std::initializer_list<Case> cases) {
    for (const Case& one : cases) {
        INFO(one.code.substr(0, 200));
        CHECK(output(one.code) == one.expected);
    }
}

/// Each message must hold the expected words.
inline void check_failures(std::initializer_list<Case> cases) {
    for (const Case& one : cases) {
        const std::string message = failure(one.code).what();
        INFO(one.code.substr(0, 200), " gives: ", message);
        CHECK(message.find(one.expected) != std::string::npos);
    }
}

inline std::string repeated(std::string_view text, int times) {
    std::string result;
    for (int i = 0; i < times; ++i) result += text;
    return result;
}

}  // namespace exquad::test
