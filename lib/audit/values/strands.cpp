#include "audit/values/strands.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "audit/values/neighbourhoods.hpp"

namespace exquad::auditing {
namespace {

using Indices = std::vector<int>;

Indices index_range(long first, long end) {
    Indices indices(end - first);
    std::iota(indices.begin(), indices.end(), first);
    return indices;
}

/// The sets of points that a table may list.
std::vector<Indices> listings(const AtlasRule& rule) {
    const long n = rule.model.points;
    std::vector<Indices> sets{index_range(0, n)};
    if (!rule.model.is_symmetric) return sets;
    for (const long half : {(n + 1) / 2, n / 2}) {
        sets.push_back(index_range(n - half, n));
        sets.push_back(index_range(0, half));
        if (n % 2 == 0) break;
    }
    return sets;
}

/// Ascending, descending, and in pairs from the middle out or from the ends in.
std::vector<Indices> usual_orders(const Indices& ascending, long points) {
    std::vector<Indices> orders{ascending};
    for (const int side : {1, -1}) {
        const auto key = [&](int i) { return std::pair(std::abs(2 * i + 1 - points), side * i); };
        Indices& paired = orders.emplace_back(ascending);
        std::sort(paired.begin(), paired.end(), [&](int a, int b) { return key(a) < key(b); });
    }
    for (std::size_t i = 0, count = orders.size(); i < count; ++i) {
        orders.push_back(orders[i]);
        std::reverse(orders.back().begin(), orders.back().end());
    }
    return orders;
}

/// Whether more than so many cells are far from every value. This rules out most short strands at
/// once.
bool has_more_strangers(const Cells& strand, const ScaledSeries& scaled, long most) {
    constexpr std::size_t longest = 64;
    constexpr double reach = 0.02;
    const std::vector<double>& values = scaled.series->values;
    if (values.size() > longest) return false;
    for (const Cell* cell : strand) {
        const double x = std::ldexp(cell->rough, -scaled.shift);
        const auto is_close = [&](double value) {
            return std::abs(x - value) <= reach * std::abs(value) ||
                   (value == 0 && is_near(*cell, 0));
        };
        if (!cell->is_word() && std::none_of(values.begin(), values.end(), is_close) && --most < 0)
            return true;
    }
    return false;
}

/// Whether the strand is the whole series in order, but for signs.
bool lacks_only_signs(const Cells& strand, const ScaledSeries& scaled) {
    const std::vector<double>& values = scaled.series->values;
    const auto has_digits = [&](const Cell* cell, double value) {
        const double x = std::ldexp(value, scaled.shift);
        return !cell->is_word() && (is_near(*cell, x) || is_near(*cell, -x));
    };
    return std::equal(strand.begin(), strand.end(), values.begin(), values.end(), has_digits) ||
           std::equal(strand.begin(), strand.end(), values.rbegin(), values.rend(), has_digits);
}

/// Each cell takes a value that it is near, and the rest take the most similar of those left.
std::optional<Indices> order_by_value(const Cells& strand, const Indices& listed,
                                      const ScaledSeries& scaled, long most_misses) {
    std::multimap<double, int> free;
    for (const int index : listed) free.emplace(scaled.value(index), index);
    Indices order(strand.size(), Fit::no_index);
    const auto take = [&](std::size_t i, auto at) {
        order[i] = at->second;
        free.erase(at);
    };
    for (std::size_t i = 0; i < strand.size(); ++i) {
        if (strand[i]->is_word()) continue;
        const double x = strand[i]->rough;
        auto at = free.lower_bound(x);
        if (at == free.end() || (at != free.begin() && x - std::prev(at)->first < at->first - x))
            --at;
        if (is_near(*strand[i], at->first)) {
            take(i, at);
        } else if (--most_misses < 0) {
            return std::nullopt;
        }
    }
    for (std::size_t i = 0; i < strand.size(); ++i) {
        if (order[i] != Fit::no_index || strand[i]->is_word()) continue;
        const auto distance = [&](const auto& value) {
            return std::pair(!is_mistyped(*strand[i], value.first),
                             std::abs(std::abs(value.first) - std::abs(strand[i]->rough)));
        };
        take(i, std::min_element(free.begin(), free.end(), [&](const auto& a, const auto& b) {
                 return distance(a) < distance(b);
             }));
    }
    return order;
}

/// Whether the cell has the digits of a value in another column of the rule.
bool is_of_another_column(const Cell& cell, const ScaledSeries& scaled) {
    for (const Series& series : scaled.rule().series) {
        const auto is_it = [&](double value) {
            return value != 0 && evidence_in(std::abs(value)) > 1 &&
                   (is_near(cell, value) || is_mistyped(cell, value));
        };
        if (&series != scaled.series &&
            std::any_of(series.values.begin(), series.values.end(), is_it))
            return true;
    }
    return false;
}

/// Empty if a cell that misses has an innocent reading: it is a zero that pads the strand, a value
/// of the rule that this listing leaves out, or in a short strand any other value of the rule.
std::optional<Fit> fit_in_order(const Cells& strand, const Indices& order, const Indices& listed,
                                const ScaledSeries& scaled, long most_misses) {
    const long n = scaled.rule().model.points;
    Fit fit{scaled, {}};
    for (std::size_t i = 0; i < strand.size(); ++i) {
        const Cell& cell = *strand[i];
        Match& match =
            fit.matches.emplace_back(Match{&cell, cell.is_word() ? Fit::no_index : order[i], true});
        if (cell.is_word()) continue;
        const double value = scaled.value(match.index);
        if (is_near(cell, value)) continue;
        // Some half tables halve the middle weight, or double the others.
        const bool is_halved =
            2 * match.index + 1 == n && std::ssize(listed) < n && is_near(cell, value / 2);
        // An end that two panels share has the weights of both.
        const bool is_shared =
            !scaled.series->is_nodes() && scaled.rule().model.nodes == Model::Nodes::with_ends &&
            (match.index == 0 || match.index + 1 == n) && is_near(cell, 2 * value);
        if (is_halved || is_shared) {
            match.index = Fit::no_index;
            continue;
        }
        // A slip counts once, though the mirror image takes it over by name.
        if (cell.origin != nullptr && is_mistyped(cell, value) && cell.rough * value > 0 &&
            std::find(strand.begin(), strand.end(), cell.origin) != strand.end())
            continue;
        if (++fit.misses > most_misses || cell.rough == 0) return std::nullopt;
        // The names in a formula may be variables, which have changed since they were last set.
        if (cell.kind == Cell::Kind::formula && cell.is_reference && cell.origin == nullptr)
            return std::nullopt;
        // A node on [-1/2, 1/2] has the digits of one on [0, 1], but for the first.
        const bool is_half_off =
            scaled.series->is_nodes() && std::abs(std::abs(cell.rough - value) - 0.5) < 1e-7;
        if (!is_mistyped(cell, value) || cell.rough * value <= 0 || is_half_off) ++fit.gross_misses;
        if (std::ssize(strand) <= few_rows && !is_mistyped(cell, value) && !is_near(cell, -value) &&
            is_of_another_column(cell, scaled))
            return std::nullopt;
        // The mirror image of its own value is no excuse, since that is a lost sign.
        for (int other = 0; other < n && std::ssize(listed) < n; ++other) {
            const bool is_listed = other >= listed.front() && other <= listed.back();
            const bool may_excuse =
                scaled.series->is_nodes() ? other + match.index + 1 != n : 2 * other + 1 == n;
            if (!is_listed && may_excuse && is_near(cell, scaled.value(other))) return std::nullopt;
        }
    }
    return fit;
}

/// Tables leave out the middle and the ends on purpose, but no other point.
std::optional<Fit> fit_with_gap(const Cells& strand, const Indices& listed,
                                const ScaledSeries& scaled) {
    constexpr std::size_t fewest_rows = 3;
    if (strand.size() < fewest_rows) return std::nullopt;
    const std::optional<Indices> order = order_by_value(strand, listed, scaled, 0);
    if (!order || std::count(order->begin(), order->end(), Fit::no_index) > 0) return std::nullopt;
    const Model& model = scaled.rule().model;
    const int missing = std::accumulate(listed.begin(), listed.end(), 0) -
                        std::accumulate(order->begin(), order->end(), 0);
    const bool is_end =
        model.nodes != Model::Nodes::gauss && (missing == 0 || missing + 1 == model.points);
    if (is_end || 2 * missing + 1 == model.points) return std::nullopt;
    std::optional<Fit> fit = fit_in_order(strand, *order, listed, scaled, 0);
    if (fit) fit->missing = missing;
    return fit;
}

}  // namespace

bool is_simple_fraction(const Cell& cell) {
    constexpr double evidence_of_hundredths = 4;
    return evidence_of(cell) <= evidence_of_hundredths;
}

std::vector<Cells> strands_of(const Block& block, std::size_t length) {
    // Rows of up to this many numbers, when there are many, are points rather than whole columns.
    constexpr std::size_t widest_row = 4;
    constexpr std::size_t most_rows_per_column = 12;
    constexpr std::size_t most_padding = 128;
    const Cells& cells = block.cells;
    std::vector<Cells> strands;
    const auto add = [&](std::size_t first, std::size_t step, std::size_t count) {
        if (count < length || count > length + most_padding) return;
        const auto are_zeros = [&](std::size_t from, std::size_t to) {
            while (from < to && cells[first + from * step]->rough == 0 &&
                   !cells[first + from * step]->is_word())
                ++from;
            return from == to;
        };
        if (are_zeros(length, count)) strands.push_back(Block::every(cells, first, step, length));
        if (count > length && are_zeros(0, count - length)) {
            strands.push_back(Block::every(cells, first + (count - length) * step, step, length));
        }
    };
    if (block.width == 1 || block.kind == Block::Kind::lines) add(0, 1, cells.size());
    if (block.width > 1) {
        for (std::size_t j = 0; j < block.width; ++j) add(j, block.width, block.height());
        if (block.height() > (block.width <= widest_row ? 2 : most_rows_per_column * block.width))
            return strands;
        for (std::size_t i = 0; i < block.height(); ++i) add(i * block.width, 1, block.width);
    } else if (length > 1 && cells.size() % length == 0 && cells.size() / length <= 3 &&
               cells.size() > length) {
        const std::size_t columns = cells.size() / length;
        for (std::size_t j = 0; j < columns; ++j) add(j, columns, length);
        for (std::size_t j = 0; j < columns; ++j) add(j * length, 1, length);
    }
    return strands;
}

std::vector<std::size_t> usual_lengths(const AtlasRule& rule) {
    std::vector<std::size_t> lengths;
    for (const Indices& listed : listings(rule)) lengths.push_back(listed.size());
    lengths.erase(std::unique(lengths.begin(), lengths.end()), lengths.end());
    return lengths;
}

std::optional<Fit> fit_strand(const Cells& strand, const ScaledSeries& scaled) {
    const long length = std::ssize(strand);
    const long numbers = length - std::count_if(strand.begin(), strand.end(),
                                                [](const Cell* cell) { return cell->is_word(); });
    if (numbers == 0 || std::any_of(strand.begin(), strand.end(),
                                    [](const Cell* cell) { return std::isnan(cell->rough); }))
        return std::nullopt;
    const long most_misses =
        numbers <= few_rows || lacks_only_signs(strand, scaled) ? numbers / 2 : numbers / 3;
    const long points = scaled.rule().model.points;
    const bool may_halve_middle = points % 2 == 1 && length < points && !scaled.series->is_nodes();
    if (has_more_strangers(strand, scaled, most_misses + (may_halve_middle ? 1 : 0)))
        return std::nullopt;
    std::optional<Fit> best;
    const auto consider = [&](std::optional<Fit> fit) {
        if (fit && (!best || fit->misses < best->misses)) best = std::move(fit);
    };
    for (const Indices& listed : listings(scaled.rule())) {
        if (std::ssize(listed) != length) continue;
        // Where a slip makes one entry equal to another, only the order tells which is wrong.
        for (const Indices& order : usual_orders(listed, points)) {
            consider(
                fit_in_order(strand, order, listed, scaled, best ? best->misses - 1 : most_misses));
            if (best && best->misses == 0) return best;
        }
        if (const std::optional<Indices> order =
                order_by_value(strand, listed, scaled, most_misses)) {
            consider(fit_in_order(strand, *order, listed, scaled, most_misses));
        }
    }
    for (const Indices& listed : listings(scaled.rule())) {
        if (std::ssize(listed) == length + 1) consider(fit_with_gap(strand, listed, scaled));
    }
    return best;
}

bool is_misaligned(const Fit& fit, const Source& source) {
    constexpr std::size_t margin = 3;
    if (fit.gross_misses == 0) return false;
    std::set<std::size_t> own;
    for (const Match& match : fit.matches) {
        if (!match.cell->is_word()) own.insert(match.cell->index);
    }
    const Cells around = numbers_around(source, *own.begin(), *own.rbegin(), margin);
    for (const Match& match : fit.matches) {
        if (match.index == Fit::no_index) continue;
        const double value = fit.scaled.value(match.index);
        if (is_near(*match.cell, value) || is_near(*match.cell, -value) ||
            is_mistyped(*match.cell, value))
            continue;
        for (const Cell* other : around) {
            // The middle node may have been taken for padding.
            const bool is_telling =
                value == 0 ? other->kind == Cell::Kind::decimal : other->is_long();
            if (is_telling && !own.contains(other->index) &&
                (is_near(*other, value) || is_mistyped(*other, value)))
                return true;
        }
    }
    return false;
}

}  // namespace exquad::auditing
