#pragma once

#include <stdexcept>

namespace exquad {

/// The base of everything the library throws. `what()` names the cause.
class Error : public std::runtime_error {
  public:
    using std::runtime_error::runtime_error;
};

/// The request is malformed: an empty list, lists of unlike length, text that cannot be read.
class InputError : public Error {
  public:
    using Error::Error;
};

/// Mathematics has no answer: a division by zero, a pole at a node, a rule that does not exist.
class DomainError : public Error {
  public:
    using Error::Error;
};

/// A divisor is proved to be zero.
class DivisionByZero : public DomainError {
  public:
    DivisionByZero() : DomainError("division by zero") {}
};

/// The request is past a stated limit, which the message names.
class LimitError : public Error {
  public:
    using Error::Error;
};

/// An answer may exist, but it could not be proved. The message says what is known.
class UndecidedError : public Error {
  public:
    using Error::Error;
};

/// A file could not be read or written.
class FileError : public Error {
  public:
    using Error::Error;
};

/// The library broke one of its own invariants. This is a bug, whatever the request was.
class InternalError : public Error {
  public:
    using Error::Error;
};

/// The flag in `Settings::stop` was raised. Every value stays usable.
class Interrupted : public Error {
  public:
    Interrupted() : Error("interrupted") {}
};

}  // namespace exquad
