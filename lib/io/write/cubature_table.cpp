#include "io/write/cubature_table.hpp"

#include <algorithm>

#include "cubature/form.hpp"
#include "exquad/support/errors.hpp"
#include "io/burkardt.hpp"
#include "io/write/heading.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace io {
namespace {

Array matrix_of_points(const std::vector<Coordinates>& points, int dimension, Speller& speller) {
    std::vector<Expr> values;
    for (const Coordinates& point : points) values.insert(values.end(), point.begin(), point.end());
    Array array{.name = "points", .columns = {}, .cells = speller.spell(values), .is_matrix = true};
    for (const Expr& x : elements::coordinate_symbols(dimension))
        array.columns.push_back(x.to_string());
    return array;
}

}  // namespace

std::vector<Fact> CubatureTable::facts() const {
    std::vector<Fact> facts{Fact::of_text("element", q_.element().to_string())};
    try {
        facts.push_back(Fact::of_degree(q_.degree(), false));
    } catch (const UndecidedError&) {
        facts.push_back(Fact::of_degree(q_.guaranteed_degree(), true));
    }
    return facts;
}

std::vector<Array> CubatureTable::arrays(Speller& speller) const {
    const std::vector<Expr> weights = q_.weights();
    if (weights.empty()) throw DomainError("the rule has no points to write");
    const int dimension = q_.element().dimension();
    limits::text_bytes.check((dimension + 1.0) * speller.options().digits.value_or(1) *
                             static_cast<double>(weights.size()));
    std::vector<Array> arrays;
    arrays.push_back(matrix_of_points(q_.nodes(), dimension, speller));
    arrays.push_back(Array::vector("weight", speller.spell(weights)));
    return arrays;
}

// Burkardt gives a box by its lowest and its highest corner, and a simplex by its vertices.
std::optional<Array> CubatureTable::region(Speller& speller) const {
    const ElementForm& element = ElementForm::of(q_.element());
    const int dimension = element.dimension();
    if (element.shape != nullptr) {
        std::vector<Coordinates> corners = q_.element().vertices();
        const auto& axes = element.map.axes;
        bool is_box = corners.size() == std::size_t{1} << dimension;
        for (int i = 0; i < 3; ++i)
            is_box &= axes[i][(i + 1) % 3] == 0 && axes[i][(i + 2) % 3] == 0;
        if (is_box) corners = {corners[0], element.place({1, 1, dimension == 3 ? 1 : 0})};
        return matrix_of_points(corners, dimension, speller);
    }
    Array ends = matrix_of_points({}, dimension, speller);
    const auto add = [&](const std::optional<Expr>& end, const std::string& sign) {
        ends.cells.push_back(end ? std::string(speller.spell({*end})[0])
                                 : sign + std::string(BurkardtFiles::infinity));
    };
    for (const Measure& side : element.sides) add(side.low(), "-");
    for (const Measure& side : element.sides) add(side.high(), "");
    return ends;
}

std::optional<int> CubatureTable::default_digits() const {
    if (CubatureForm::of(q_).recipe().has_closed_form) return std::nullopt;
    return digits_without_closed_form;
}

}  // namespace io

std::string format_table(const Cubature& q, const TableOptions& options) {
    return io::format_source(io::CubatureTable(q), options);
}

void write_table(const Cubature& q, const std::string& path, const TableOptions& options) {
    io::write_source(io::CubatureTable(q), path, options);
}

}  // namespace exquad
