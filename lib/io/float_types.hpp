#pragma once

#include <array>
#include <string_view>

#include "exquad/io/table.hpp"
#include "numeric/binary_rounding.hpp"

namespace exquad {

struct FloatTraits {
    FloatType type;
    /// As on the command line.
    std::string_view name;
    BinaryFormat format;
    /// With this many significant digits, every value reads back as itself.
    int round_trip_digits;
};

/// In the order of `FloatType`.
constexpr std::array<FloatTraits, 4> float_types{{
    {FloatType::binary32, "float", {24, -125, 128}, 9},
    {FloatType::binary64, "double", {53, -1021, 1024}, 17},
    {FloatType::extended80, "long-double", {64, -16381, 16384}, 21},
    {FloatType::binary128, "quad", {113, -16381, 16384}, 36},
}};

constexpr const FloatTraits& traits(FloatType type) {
    return float_types[static_cast<std::size_t>(type)];
}

}  // namespace exquad
