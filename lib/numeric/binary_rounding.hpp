#pragma once

#include <optional>

#include "exquad/numeric/expr.hpp"

namespace exquad {

/// A binary floating-point type, in the terms of std::numeric_limits: double is {53, -1021, 1024}.
struct BinaryFormat {
    int precision;
    long min_exponent;
    long max_exponent;
};

/// The nearest value of the type, ties to even, subnormals included; empty on overflow.
std::optional<Rational> round_to_binary(const Expr& x, const BinaryFormat& format);

}  // namespace exquad
