#pragma once

#include <array>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "audit/read/cell.hpp"

// The kinds of orbit that one row of a table may stand for.
namespace exquad::auditing {

/// Sums over the points of a rule: of the weights, and of the weights times two polynomials that
/// have the element's symmetry. On a simplex these are the sums of the squares and of the cubes of
/// the coordinates, and on a box the first of those and its square.
using PowerSums = std::array<double, 3>;

/// a + factor × b.
inline PowerSums plus(const PowerSums& a, double factor, const PowerSums& b) {
    return {a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]};
}

/// How the rows of a table are all to be read.
struct OrbitStyle {
    /// A point of a simplex has barycentric coordinates that sum to 1, or those moved to [-1, 1].
    /// A point of the box [-1, 1]^d stands for those with other signs as well.
    enum class Frame { simplex, centred_simplex, box };

    Frame frame = Frame::simplex;
    std::size_t dimension = 2;
    /// Whether three different coordinates are only rotated, and not mirrored.
    bool is_cyclic = false;
    bool has_weights_of_orbits = false;

    /// The coordinates of a point.
    std::size_t places() const { return frame == Frame::box ? dimension : dimension + 1; }
    /// The usual sums of the weights.
    std::span<const double> totals() const;
    /// The power sums of a rule of high degree whose weights sum to 1.
    PowerSums means() const;
    /// The coordinate in a cell, on a scale on which the element spans [0, 1].
    double position(const Cell* cell) const {
        return frame == Frame::centred_simplex ? (1 + cell->rough) / 2 : cell->rough;
    }
};

/// For each coordinate of a point, the index of its value in the row. The index past the last
/// stands for the value that is implied: the one that completes the sum on a simplex, and 0 on a
/// box.
using ValuePlaces = std::vector<std::size_t>;

/// One reading of a row.
struct OrbitReading {
    /// They ascend, and live as long as the program.
    const ValuePlaces* places = nullptr;
    double size = 1;
    /// Of one point of weight 1.
    PowerSums sums{};
};

struct OrbitRow {
    /// The last cell is the weight.
    OrbitRow(const Cells& cells, const OrbitStyle& style);

    /// What it adds to the power sums in one of its readings.
    PowerSums share(std::size_t reading, const OrbitStyle& style) const;

    const Cell* weight = nullptr;
    /// The different coordinates, without the zeros that pad the row.
    Cells values;
    /// The other cells, each with the value that it should repeat.
    std::vector<std::pair<const Cell*, std::size_t>> repeats;
    std::vector<OrbitReading> readings;
};

/// The ways to read all the rows, if those of one class are read alike. They are numbered from 0.
class ReadingCombinations {
  public:
    /// There are none if there would be more than `most`. A row without a reading adds nothing.
    ReadingCombinations(const std::vector<OrbitRow>& rows, std::vector<std::size_t> classes,
                        const OrbitStyle& style, std::size_t most);

    const std::vector<PowerSums>& sums() const { return sums_; }
    std::size_t reading(std::size_t combination, std::size_t row) const {
        return combination / strides_[classes_[row]] % counts_[classes_[row]];
    }

  private:
    std::vector<std::size_t> classes_;
    /// For each class.
    std::vector<std::size_t> counts_, strides_;
    std::vector<PowerSums> sums_;
};

/// A class for each row, from 0 on. Rows are in one if they have the same label and readings.
std::vector<std::size_t> classes_of(const std::vector<OrbitRow>& rows,
                                    const std::vector<std::string>& labels);
std::vector<std::size_t> separate_classes(const std::vector<OrbitRow>& rows);

/// Coordinates that sum to 1 within this are all there.
constexpr double certain_sum = 1e-6;
/// Few rules have points farther outside than this.
constexpr double lowest_coordinate = -0.1;

}  // namespace exquad::auditing
