// Matching pursuit. The value whose freedom explains the most of the moment errors is set free, all
// the free values are fitted together, and so on until the errors collapse.
#include "cubature/tables/slips.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "support/execution.hpp"

namespace exquad::elements {

namespace {

/// Even among five equal slips, freeing one cuts the errors by this factor.
constexpr double least_progress = 1.1;
/// Freeing the last slip cuts them by this factor.
constexpr double collapse = 100;
/// Entries this near in size hold one value.
constexpr double same_value = 1e-10;
/// The step of a difference quotient, and how many steps Gauss and Newton's method may take.
constexpr double difference_step = 1e-7;
constexpr int most_fitting_steps = 12;
/// A coordinate that is far off is sought from the multiples of 1/this between -1 and 1.
constexpr int trial_coordinates = 5;

struct Place {
    std::size_t row, column;
    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the generated comparison.
    friend auto operator<=>(const Place&, const Place&) = default;
};
/// Entries that may share a slip, in the order of their rows.
using Suspect = std::vector<Place>;

std::vector<Suspect> suspects_in(const Convention& convention, const Matrix& values) {
    const std::size_t last = convention.columns() - 1;
    std::vector<Suspect> suspects;
    std::vector<std::tuple<bool, double, Place>> by_size;
    for (std::size_t i = 0; i < values.size(); ++i) {
        for (std::size_t c = 0; c <= last; ++c) {
            if (convention.is_barycentric && c + 1 == last) continue;
            suspects.push_back({{i, c}});
            by_size.emplace_back(c == last, std::abs(values[i][c]), Place{i, c});
        }
    }
    std::sort(by_size.begin(), by_size.end());
    for (auto next = by_size.begin(); next != by_size.end();) {
        const auto [is_weight, size, first] = *next;
        Suspect alike;
        for (; next != by_size.end() && std::get<bool>(*next) == is_weight &&
               std::get<double>(*next) <= size + same_value;
             ++next) {
            alike.push_back(std::get<Place>(*next));
        }
        std::sort(alike.begin(), alike.end());
        if (alike.size() > 1) suspects.push_back(std::move(alike));
    }
    return suspects;
}

class Pursuit {
  public:
    Pursuit(const Convention& convention, const Matrix& values, int degree)
        : convention_(convention),
          equations_(*convention.shape, trivial_group, degree),
          written_(values),
          suspects_(suspects_in(convention, values)) {
        adopt({});
    }

    std::optional<Mending> run(double noise, std::size_t most_slips) {
        std::vector<Slip> explaining;
        while (error() > noise && slips_.size() < std::min(most_slips, equations_.size() / 2)) {
            const double before = error();
            const Slip slip = likeliest_slip();
            std::vector<Slip> more = slips_;
            more.push_back(slip);
            adopt(std::move(more));
            fit_together();
            if (!(error() * least_progress < before)) {
                if (slips_.size() == 1) return std::nullopt;
                break;
            }
            if (error() * collapse < before || error() <= noise) explaining = slips_;
        }
        adopt(std::move(explaining));
        acquit(noise);
        Mending mending{values_, slips_.size()};
        for (const Slip& slip : slips_) mending.entries += slip.suspect->size();
        return mending;
    }

  private:
    /// The entries of a suspect grow in size by `shift`.
    struct Slip {
        const Suspect* suspect;
        double shift;
    };

    double error() const { return length(residuals_); }

    void shift_entry(Vector& row, const Place& place, double shift) const {
        row[place.column] += written_[place.row][place.column] < 0 ? -shift : shift;
    }

    void adopt(std::vector<Slip> slips) {
        slips_ = std::move(slips);
        values_ = written_;
        for (const auto& [suspect, shift] : slips_) {
            for (const Place& place : *suspect) shift_entry(values_[place.row], place, shift);
        }
        residuals_ = equations_.residuals(convention_.rough_points(values_));
    }

    /// What the rows of a suspect add to the moments, after a further shift.
    Vector share_of(const Suspect& suspect, double shift) const {
        Vector sum(equations_.size());
        for (auto place = suspect.begin(); place != suspect.end();) {
            const std::size_t i = place->row;
            Vector row = values_[i];
            for (; place != suspect.end() && place->row == i; ++place)
                shift_entry(row, *place, shift);
            const Orbit point = convention_.rough_point(row);
            add_multiple(sum, point.mass, equations_.values(point.point));
        }
        return sum;
    }

    /// For each slip, the derivatives of the residuals by its shift.
    Matrix slopes() const {
        Matrix rows;
        for (const Slip& slip : slips_) {
            rows.emplace_back(equations_.size());
            for (const double step : {difference_step, -difference_step}) {
                add_multiple(rows.back(), 1 / (2 * step), share_of(*slip.suspect, step));
            }
        }
        return rows;
    }

    /// The best shift of one suspect, and the error that it leaves. Errors in the span of
    /// `explained` count for nothing.
    std::pair<double, double> fit_alone(const Suspect& suspect, const Matrix& explained) const {
        Vector others = residuals_;
        add_multiple(others, -1, share_of(suspect, 0));
        const auto misses_at = [&](double shift) {
            Vector misses = share_of(suspect, shift);
            add_multiple(misses, 1, others);
            for (const Vector& v : explained) add_multiple(misses, -dot(v, misses), v);
            return misses;
        };
        double shift = 0;
        Vector misses = misses_at(0);
        const auto improves = [&](double trial) {
            Vector next = misses_at(trial);
            if (!(length(next) < length(misses))) return false;
            shift = trial;
            misses = std::move(next);
            return true;
        };
        const auto [row, column] = suspect.front();
        if (column + 1 < convention_.columns()) {
            const double size = std::abs(written_[row][column]);
            improves(-2 * size);
            for (int k = -trial_coordinates; k <= trial_coordinates; ++k) {
                improves(static_cast<double>(k) / trial_coordinates - size);
            }
        }
        for (int count = 0; count < most_fitting_steps; ++count) {
            const double before = length(misses);
            Vector rise = misses_at(shift + difference_step);
            add_multiple(rise, -1, misses);
            const double step = difference_step * dot(rise, misses) / dot(rise, rise);
            // The elements fit in [-1, 1], and no weight is much more than their volume.
            if (!(std::abs(step) < 2 * convention_.rough_weight_sum + 2)) break;
            if (!improves(shift - step) || length(misses) * least_progress > before) break;
        }
        return {shift, length(misses)};
    }

    Slip likeliest_slip() const {
        const Matrix explained = independent_rows(slopes(), slips_.size()).basis;
        Slip best{&suspects_.front(), 0};
        double least = error();
        for (const Suspect& suspect : suspects_) {
            checkpoint();
            const auto is_same = [&](const Slip& slip) { return slip.suspect == &suspect; };
            if (std::any_of(slips_.begin(), slips_.end(), is_same)) continue;
            const auto [shift, rest] = fit_alone(suspect, explained);
            if (rest < least) {
                best = {&suspect, shift};
                least = rest;
            }
        }
        return best;
    }

    void fit_together() {
        for (int count = 0; count < most_fitting_steps; ++count) {
            const Matrix rows = slopes();
            Vector pulls;
            for (const Vector& row : rows) pulls.push_back(dot(row, residuals_));
            const auto steps = solve_definite(gram_triangle(transposed(rows)), 0, pulls);
            if (!steps) return;
            const double before = error();
            const std::vector<Slip> old = slips_;
            std::vector<Slip> next = old;
            for (std::size_t k = 0; k < next.size(); ++k) next[k].shift -= (*steps)[k];
            adopt(std::move(next));
            if (!(error() < before)) return adopt(old);
        }
    }

    /// A value that was freed on the way, and came back to where it was, is no slip.
    void acquit(double noise) {
        const Matrix rows = slopes();
        std::vector<Slip> guilty;
        for (std::size_t k = 0; k < slips_.size(); ++k) {
            if (std::abs(slips_[k].shift) * length(rows[k]) > std::max(noise, 3 * error())) {
                guilty.push_back(slips_[k]);
            }
        }
        adopt(std::move(guilty));
        if (!slips_.empty()) fit_together();
    }

    const Convention& convention_;
    MomentEquations equations_;
    const Matrix& written_;
    std::vector<Suspect> suspects_;
    /// The slips that are assumed, the table with them mended, and its errors.
    std::vector<Slip> slips_;
    Matrix values_;
    Vector residuals_;
};

}  // namespace

std::optional<Mending> mend_slips(const Convention& convention, const Matrix& values, int degree,
                                  double noise, std::size_t most_slips) {
    return Pursuit(convention, values, degree).run(noise, most_slips);
}

}  // namespace exquad::elements
