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
#include "cubature/tables/visible_changes.hpp"
#include "exquad/numeric/rounding.hpp"
#include "numeric/expr/enclose.hpp"
#include "numeric/expr/expr_node.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad::elements {

namespace {

/// More slips than this are no slips, but a table with wrong digits throughout.
constexpr std::size_t most_slips = 6;
/// Slips are solved for, and short entries such as 0.5 are held, unless the conditioning would be
/// worse by more than this.
constexpr double strong_preference = 1e4;
/// The right values have this many more bits than the table.
constexpr long spare_bits = 64;
/// Values that only guide the search for those have this many.
constexpr long guiding_bits = 16;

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

    /// If the fit is of use only where it clears all but a few entries, a table that is off
    /// throughout is turned away before any system is solved.
    TableFit run(bool must_clear) && {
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
        if (must_clear && is_off_throughout()) return failed("it is off throughout");
        fit_.system = SquareSystem::near(equations_, fit_.orbits.candidate, preferences_);
        std::shared_ptr<const Solution> nearest;
        if (fit_.system) nearest = nearest_in_family();
        if (fit_.system && !nearest) {
            nearest = fit_.solution = Solution::of(*fit_.system, bits_);
            if (nearest) fit_.system = nearest->system();
        }
        if (!nearest) {
            return failed(
                "Newton's method finds no regular solution of the moment equations there");
        }
        if (!nearest->covers_all() && !meets_the_other_equations(*nearest)) {
            return failed("only " + std::to_string(nearest->rank()) + " of its " +
                          std::to_string(count) +
                          " moment equations are independent there, and solving those leaves the "
                          "others unmet");
        }
        fit_.covers_all = nearest->covers_all() && fit_.system->covers_all();
        compare_with(*nearest);
        return std::move(fit_);
    }

  private:
    TableFit failed(std::string problem) {
        return {.orbits = std::move(fit_.orbits), .problem = std::move(problem)};
    }

    bool is_off_throughout() const {
        const Candidate& table = fit_.orbits.candidate;
        const long precision = bits_ + 2 * degree_;
        Balls unknowns;
        for (const Rational& x : table.unknowns) unknowns.emplace_back(x, precision);
        const Balls exact = enclose_residuals(*equations_, table.kinds, unknowns, precision);
        const Ball scale = Ball::exactly(largest(exact), precision) + Ball(units_[0], precision);
        Vector misses;
        for (const Ball& miss : exact) misses.push_back((miss / scale).approximate());
        const Rational allowed = std::max(table_.tolerance, Rational(1)) * units_[0];
        return needs_many_changes(effects_at(table), misses, most_slips,
                                  (Ball(allowed, precision) / scale).approximate());
    }

    /// For each unknown, what a unit in its last place does to the equations, up to one factor.
    Matrix effects_at(const Candidate& values) const {
        Matrix effects = equations_->derivatives(values.rough());
        for (std::size_t j = 0; j < units_.size(); ++j) {
            const double unit = approximate(units_[j] / units_[0]);
            for (double& entry : effects[j]) entry *= unit;
        }
        return effects;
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
        while (known + slips.size() < std::min(most_slips, fit_.system->rank() / 2)) {
            slips.push_back(visible.likeliest_slip(visible(change)));
            visible.set_free(slips.back());
            if (largest_size(visible(change)) <= std::max(rest, visible_part)) return slips;
        }
        return {};
    }

    /// Null if that is the zero of `fit_.system`, or none nearer is proved. On the way, that system
    /// is chosen again for each slip that it held. Its zero only guides, and needs no proof.
    std::shared_ptr<const Solution> nearest_in_family() {
        if (fit_.system->rank() == units_.size()) return nullptr;
        while (true) {
            const SquareSystem& system = *fit_.system;
            const long bits = bits_ - spare_bits + guiding_bits;
            Candidate values = system.with_midpoints(system.with_held(system.polished(bits), bits));
            Rational scale;
            const Vector change = deviations(values, scale);
            if (scale == 1) return nullptr;
            VisibleChanges visible(effects_at(values), system.rank());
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
            auto next = slips.empty() ? system.moved_to(values, preferences_)
                                      : SquareSystem::near(equations_, values, preferences_);
            if (!next) return nullptr;
            if (slips.empty()) return Solution::of(*next, bits_);
            fit_.system = std::move(next);
        }
    }

    bool meets_the_other_equations(const Solution& solution) const {
        constexpr long margin_bits = 8;
        return largest(solution.residuals(bits_)).log2_upper() < spare_bits - margin_bits - bits_;
    }

    void compare_with(const Solution& solution) {
        const Candidate values = solution.system().with_midpoints(solution.enclose(bits_));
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
    offer_orbits(rows, precision, survey, tolerance, [&](TableOrbits orbits) {
        const bool must_clear = best && best->system;
        TableFit next = Fitter(*this, std::move(orbits), degree).run(must_clear);
        if (!best || (next.system && (!must_clear || next.wrong_count <= most_slips))) {
            best = std::move(next);
        }
        return best->system && best->wrong_count <= most_slips;
    });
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
    if (!fit.system) return std::nullopt;
    const auto solution = fit.solution ? fit.solution : Solution::of(*fit.system);
    if (std::optional<Cubature> q = solution ? proved_rule(solution, form) : std::nullopt) return q;
    std::vector<Expr> fractions;
    for (std::size_t j = 0; j < fit.orbits.sources.size(); ++j) {
        const auto& [row, column, factor, is_slip] = fit.orbits.sources[j];
        fractions.emplace_back(factor * rationalize(fit.orbits.candidate.unknowns[j] / factor,
                                                    2 * precision.unit(row, column)));
    }
    return checked_rule(fit.system->equations(), fit.orbits.candidate.kinds, fractions, form);
}

}  // namespace exquad::elements
