#pragma once

#include <cstddef>
#include <exception>
#include <new>
#include <string>
#include <string_view>

#include "exquad/lang/interpreter.hpp"
#include "exquad/support/errors.hpp"

namespace exquad::lang {

/// A range of bytes in the code.
struct Span {
    std::size_t begin = 0;
    std::size_t end = 0;
};

inline Span join(Span first, Span last) { return {first.begin, last.end}; }

/// An error together with the innermost place in the code that caused it.
struct Fault : std::exception {
    Fault(Span span, std::exception_ptr error) : span(span) { cause = std::move(error); }

    Span span;
    std::exception_ptr cause;
};

/// Throws an `InputError` as a fault.
[[noreturn]] void fail(Span span, const std::string& message);

/// Runs the work, and blames the span for any error of the code that has no place yet.
template <class Work>
decltype(auto) blaming(Span span, const Work& work) {
    try {
        return work();
    } catch (const Interrupted&) {
        throw;
    } catch (const FileError&) {
        throw;
    } catch (const Error&) {
        throw Fault(span, std::current_exception());
    } catch (const std::bad_alloc&) {
        throw Fault(span, std::make_exception_ptr(LimitError("out of memory")));
    }
}

/// Throws the fault as a `CodeError`.
[[noreturn]] void report(const Fault& fault, std::string_view code, const Origin& origin);

}  // namespace exquad::lang
