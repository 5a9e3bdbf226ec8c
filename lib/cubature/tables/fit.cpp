// Where the equations leave spare unknowns, a table is compared with the nearest rule of a whole
// family, by least squares in units of its last place. That would spread a slip over all the
// entries, so slips are picked out first, by Baarda's data snooping: the entry whose freedom would
// explain the most is set free, until what is left is rounding.
#include "cubature/tables/fit.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "algebra/integer.hpp"
#include "cubature/families/products.hpp"
#include "cubature/form.hpp"
#include "exquad/numeric/rounding.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/expr_node.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad::elements {

namespace {

/// More slips than this are no slips, but a table with wrong digits throughout.
constexpr std::size_t most_slips = 6;
/// Beside a slip, doubles cannot see errors that are smaller by this factor.
constexpr double visible_part = 1e-6;
/// Slips are solved for, and short entries such as 0.5 are held, unless the conditioning would be
/// worse by more than this.
constexpr double strong_preference = 1e4;
/// The right values have this many more bits than the table.
constexpr long spare_bits = 64;

/// The projection onto the changes of the unknowns that the equations can see, in units of the last
/// place. What it takes away is a move along the family.
class VisibleChanges {
  public:
    VisibleChanges(const Solution& solution, const Candidate& at, const Vector& units) {
        Matrix derivatives = solution.equations().derivatives(at.rough());
        for (std::size_t j = 0; j < units.size(); ++j) {
            for (double& entry : derivatives[j]) entry *= units[j];
        }
        basis_ = independent_rows(transposed(derivatives), solution.rank()).basis;
    }

    Vector operator()(const Vector& change) const {
        Vector visible(change.size());
        for (const Vector& v : basis_) add_multiple(visible, dot(v, change), v);
        for (const Vector& v : freed_) add_multiple(visible, -dot(v, change), v);
        return visible;
    }

    /// From now on, a change of this unknown counts for nothing.
    void set_free(std::size_t unknown) {
        Vector direction(basis_[0].size());
        direction[unknown] = 1;
        direction = (*this)(direction);
        const double size = length(direction);
        if (size < visible_part) return;
        for (double& entry : direction) entry /= size;
        freed_.push_back(std::move(direction));
    }

    /// The unknown whose freedom would explain the most of a visible change.
    std::size_t likeliest_slip(const Vector& visible) const {
        Vector scores(visible.size());
        for (std::size_t j = 0; j < scores.size(); ++j) {
            double share = 0;
            for (const Vector& v : basis_) share += v[j] * v[j];
            for (const Vector& v : freed_) share -= v[j] * v[j];
            scores[j] = visible[j] * visible[j] / std::max(share, visible_part);
        }
        return std::max_element(scores.begin(), scores.end()) - scores.begin();
    }

  private:
    Matrix basis_, freed_;
};

double largest_size(const Vector& v) {
    return std::accumulate(v.begin(), v.end(), 0.0,
                           [](double most, double x) { return std::max(most, std::abs(x)); });
}

/// The precision that the right values need, if this is the finest place of the table.
long bits_for(const Rational& unit) {
    return bit_length(unit.denominator()) - bit_length(unit.numerator()) + spare_bits;
}

/// Writes a point of the reference shape as the table would, and counts where the table differs.
void set_right_row(const PointTable& table, std::size_t i, const WeightedPoint<Rational>& point,
                   TableFit& fit) {
    const Convention& convention = *table.survey.convention;
    const Triple<Rational> p = convention.frame(point.point);
    std::vector<Rational>& row = fit.right[i];
    row.assign(p.begin(), p.begin() + convention.shape->dimension());
    if (convention.is_barycentric) row.push_back(1 - p[0] - p[1] - p[2]);
    row.push_back(point.weight * convention.weight_sum);
    for (std::size_t c = 0; c < row.size(); ++c) {
        const Rational error = abs(row[c] - table.rows[i][c].value);
        if (error > std::max(table.tolerance, Rational(1, 2)) * table.precision.unit(i, c))
            ++fit.wrong_count;
    }
}

TableFit fit_to_named(const PointTable& table, const NamedRule& named) {
    TableFit fit{.orbits = {}, .is_named = true};
    fit.right.resize(table.rows.size());
    const Rational volume = table.survey.convention->shape->volume();
    for (std::size_t i = 0; i < fit.right.size(); ++i) {
        checkpoint();
        const long bits = bits_for(std::min(table.precision.unit(i, 0),
                                            table.precision.unit(i, table.rows[i].size() - 1)));
        const auto close = [&](const Expr& x) {
            return x.is_rational() ? x.to_rational() : enclose(x, bits).midpoint().lower();
        };
        const auto& [node, weight] = named.points[i];
        set_right_row(table, i, {converted<Rational>(padded(node), close), close(weight) / volume},
                      fit);
    }
    return fit;
}

class Fitter {
  public:
    Fitter(const PointTable& table, TableOrbits orbits, int degree)
        : table_(table), fit_{std::move(orbits)}, degree_(degree) {
        for (const auto& [row, column, factor, is_slip] : fit_.orbits.sources) {
            const bool is_short = table.precision.is_short(table.rows[row][column]);
            units_.push_back(factor * table.precision.unit(row, column));
            is_slip_.push_back(is_slip);
            preferences_.push_back(is_slip    ? strong_preference
                                   : is_short ? 1 / strong_preference
                                              : 1);
        }
        bits_ = bits_for(*std::min_element(units_.begin(), units_.end()));
    }

    TableFit run() && {
        const Shape& shape = *table_.survey.convention->shape;
        if (degree_ > limits::table_degree.most) {
            return failed("its degree is past the limit of " +
                          std::to_string(limits::table_degree.most) + ", and may be higher still");
        }
        const std::vector<std::size_t> counts = shape.invariant_counts(fit_.orbits.group, degree_);
        const std::size_t count = std::reduce(counts.begin(), counts.end());
        if (count > static_cast<std::size_t>(table_.most_equations)) {
            return failed("it has " + std::to_string(count) +
                          " moment equations, past the limit of " +
                          std::to_string(table_.most_equations));
        }
        equations_ = std::make_shared<MomentEquations>(shape, fit_.orbits.group, degree_);
        fit_.solution = Solution::near(equations_, fit_.orbits.candidate, preferences_);
        if (!fit_.solution) {
            return failed(
                "Newton's method finds no regular solution of the moment equations there");
        }
        const std::shared_ptr<const Solution> nearest = nearest_in_family();
        if (!nearest->covers_all() && !meets_the_other_equations(*nearest)) {
            return failed("only " + std::to_string(nearest->rank()) + " of its " +
                          std::to_string(count) +
                          " moment equations are independent there, and solving those leaves the "
                          "others unmet");
        }
        compare_with(*nearest);
        return std::move(fit_);
    }

  private:
    TableFit failed(std::string problem) {
        return {.orbits = std::move(fit_.orbits), .problem = std::move(problem)};
    }

    Candidate values_of(const Solution& solution) const {
        Candidate values = solution.candidate();
        const Balls& balls = solution.enclose(bits_);
        for (std::size_t j = 0; j < balls.size(); ++j) {
            if (!solution.is_held(j)) values.unknowns[j] = balls[j].midpoint().lower();
        }
        return values;
    }

    /// The table less the values, in units of the last place times `scale`. Slips count as 0.
    Vector deviations(const Candidate& values, Rational& scale) const {
        std::vector<Rational> exact(units_.size());
        scale = 1;
        for (std::size_t j = 0; j < exact.size(); ++j) {
            if (is_slip_[j]) continue;
            exact[j] = (fit_.orbits.candidate.unknowns[j] - values.unknowns[j]) / units_[j];
            scale = std::max(scale, Rational(ceil(abs(exact[j]))));
        }
        Vector result;
        for (const Rational& x : exact) result.push_back(approximate(x / scale));
        return result;
    }

    /// The few slips that explain a change down to `rest`; none if more are needed.
    std::vector<std::size_t> find_slips(VisibleChanges visible, const Vector& change,
                                        double rest) const {
        const auto known =
            static_cast<std::size_t>(std::count(is_slip_.begin(), is_slip_.end(), true));
        std::vector<std::size_t> slips;
        while (known + slips.size() < std::min(most_slips, fit_.solution->rank() / 2)) {
            slips.push_back(visible.likeliest_slip(visible(change)));
            visible.set_free(slips.back());
            if (largest_size(visible(change)) <= std::max(rest, visible_part)) return slips;
        }
        return {};
    }

    /// On the way, `fit_.solution` is solved again for each slip that it held.
    std::shared_ptr<const Solution> nearest_in_family() {
        if (fit_.solution->rank() == units_.size()) return fit_.solution;
        Vector rough_units;
        for (const Rational& unit : units_) rough_units.push_back(approximate(unit / units_[0]));
        while (true) {
            Candidate values = values_of(*fit_.solution);
            Rational scale;
            const Vector change = deviations(values, scale);
            if (scale == 1) return fit_.solution;
            VisibleChanges visible(*fit_.solution, values, rough_units);
            for (std::size_t j = 0; j < units_.size(); ++j) {
                if (is_slip_[j]) visible.set_free(j);
            }
            const Vector errors = visible(change);
            const double allowed = approximate(std::max(table_.tolerance, Rational(2)) / scale);
            const auto slips = largest_size(errors) > allowed
                                   ? find_slips(visible, change, allowed / 2)
                                   : std::vector<std::size_t>();
            for (const std::size_t j : slips) {
                is_slip_[j] = true;
                preferences_[j] = strong_preference;
            }
            for (std::size_t j = 0; j < units_.size(); ++j) {
                if (is_slip_[j]) continue;
                values.unknowns[j] = fit_.orbits.candidate.unknowns[j];
                if (slips.empty())
                    values.unknowns[j] -= Rational::from_double(errors[j]) * scale * units_[j];
            }
            const auto next = Solution::near(equations_, values, preferences_);
            if (!next || slips.empty()) return next ? next : fit_.solution;
            fit_.solution = next;
        }
    }

    bool meets_the_other_equations(const Solution& solution) const {
        constexpr long margin_bits = 8;
        return largest(solution.residuals(bits_)).log2_upper() < spare_bits - margin_bits - bits_;
    }

    void compare_with(const Solution& solution) {
        const Candidate values = values_of(solution);
        const auto points = all_points(values.kinds, values.unknowns, std::identity());
        fit_.right.resize(points.size());
        for (std::size_t k = 0; k < points.size(); ++k)
            set_right_row(table_, fit_.orbits.rows[k], points[k], fit_);
    }

    const PointTable& table_;
    TableFit fit_;
    int degree_;
    std::shared_ptr<const MomentEquations> equations_;
    /// These have an entry for each unknown.
    std::vector<bool> is_slip_;
    std::vector<Rational> units_;
    Vector preferences_;
    long bits_;
};

}  // namespace

std::optional<PointTable> PointTable::of(const PointRows& rows, const JudgeOptions& options) {
    if (rows.empty()) return std::nullopt;
    Matrix values;
    Vector flat;
    for (const auto& row : rows) {
        if (row.size() != rows[0].size()) return std::nullopt;
        values.emplace_back();
        for (const WrittenNumber& entry : row) values.back().push_back(approximate(entry.value));
        flat.insert(flat.end(), values.back().begin(), values.back().end());
    }
    if (possible_conventions(flat, rows[0].size()).empty()) return std::nullopt;
    if (std::ssize(rows) > limits::table_points.most && !might_be_cubature(flat, rows[0].size())) {
        return std::nullopt;
    }
    limits::table_points.check(static_cast<double>(rows.size()));
    TablePrecision precision(rows, options.most_digits);
    const double unit = std::pow(10, -precision.digits());
    std::optional<TableSurvey> survey = survey_table(values, unit, options.most_gross_slips);
    if (!survey) return std::nullopt;
    PointTable table{rows, options.tolerance, std::move(precision), std::move(*survey),
                     options.equations->most};
    table.named = named_rule_of(table.survey, unit);
    if (!table.named) return table;
    // A table that meets its equations to the last place is a rule, however near to a named one.
    const int degree = table.named->degree;
    if (table.survey.values == values && table.survey.error_up_to(degree) <= unit * (degree + 1) &&
        fit_to_named(table, *table.named).wrong_count > 0) {
        table.named.reset();
    } else {
        table.survey.degree = degree;
    }
    return table;
}

TableFit PointTable::fit(int degree) const {
    if (named && degree <= named->degree) return fit_to_named(*this, *named);
    std::optional<TableFit> best;
    for (TableOrbits& orbits : table_orbits(rows, precision, survey, tolerance)) {
        TableFit next = Fitter(*this, std::move(orbits), degree).run();
        if (!best || (next.solution && (!best->solution || next.wrong_count <= most_slips))) {
            best = std::move(next);
        }
        if (best->solution && best->wrong_count <= most_slips) break;
    }
    return std::move(*best);
}

Element PointTable::element() const {
    const Convention& convention = *survey.convention;
    const Rational volume = convention.shape->volume() * convention.frame.determinant();
    return ElementForm::image(*convention.shape, convention.frame.to<Expr>(std::identity()),
                              convention.weight_sum / volume);
}

Cubature PointTable::as_written(int known_degree) const {
    std::vector<Coordinates> nodes(rows.size());
    std::vector<Expr> weights;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        for (int c = 0; c < survey.convention->shape->dimension(); ++c)
            nodes[i].emplace_back(rows[i][c].value);
        weights.emplace_back(rows[i].back().value);
    }
    CubatureForm::Recipe recipe =
        CubatureForm::of(cubature_with_weights(nodes, weights, element())).recipe();
    recipe.guaranteed_degree = [known_degree] { return known_degree; };
    return CubatureForm::make(std::move(recipe));
}

bool PointTable::is_exact_to(int degree) const {
    // Rounded tables nearly always fail on the sum of their weights already, which is quick.
    Rational weight_sum;
    for (const auto& row : rows) {
        Rational sum;
        for (std::size_t c = 0; c + 1 < row.size(); ++c) sum += row[c].value;
        if (survey.convention->is_barycentric && sum != 1) return false;
        weight_sum += row.back().value;
    }
    return weight_sum == survey.convention->weight_sum &&
           CubatureForm::of(as_written()).degree_up_to(degree) == degree;
}

// Where the equations are dependent, Krawczyk's test cannot cover them all. The rule may still be
// one of simple fractions, which exact arithmetic can check.
std::optional<Cubature> PointTable::proved(const TableFit& fit, const std::string& name) const {
    const Presentation form{element(), name, fit.orbits.rows};
    if (fit.is_named) {
        const auto is_surd = [](const Expr& x) { return as_surd(x).has_value(); };
        return CubatureForm::make(
            {.element = form.element,
             .name = name,
             .points = [on = form.element,
                        points = named->points] { return placed_on(on, points); },
             .guaranteed_degree = [degree = named->degree] { return degree; },
             .is_sharp = [] { return true; },
             .has_closed_form = std::all_of(
                 named->points.begin(), named->points.end(), [&](const CubaturePoint& p) {
                     return is_surd(p.weight) && std::all_of(p.node.begin(), p.node.end(), is_surd);
                 })});
    }
    if (!fit.solution) return std::nullopt;
    if (std::optional<Cubature> q = proved_rule(fit.solution, form)) return q;
    std::vector<Expr> fractions;
    for (std::size_t j = 0; j < fit.orbits.sources.size(); ++j) {
        const auto& [row, column, factor, is_slip] = fit.orbits.sources[j];
        fractions.emplace_back(factor * rationalize(fit.orbits.candidate.unknowns[j] / factor,
                                                    2 * precision.unit(row, column)));
    }
    return checked_rule(fit.solution->equations(), fit.orbits.candidate.kinds, fractions, form);
}

}  // namespace exquad::elements
