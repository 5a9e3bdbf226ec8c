#include "audit/points/statements.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

#include "audit/columns.hpp"
#include "audit/points/screening.hpp"
#include "audit/read/frame.hpp"

namespace exquad::auditing {
namespace {

std::string_view text_between(const Cell& a, const Cell& b) {
    const char* const start = a.text.data() + a.text.size();
    return {start, static_cast<std::size_t>(std::max(b.text.data(), start) - start)};
}

std::string_view text_before(const Source& source, std::size_t index) {
    const Cell& cell = source.numbers[index];
    return index == 0 ? source.line_before(cell) : text_between(source.numbers[index - 1], cell);
}

/// A line that ends in a comma right after a number goes on in the next.
bool parts_statements(std::string_view gap) {
    // The gap may start with the suffix of a literal.
    gap.remove_prefix(std::find_if_not(gap.begin(), gap.end(), is_word_character) - gap.begin());
    return contains(gap, ";") || (contains(gap, "\n") &&
                                  (!gap.starts_with(',') || gap.find_first_of("([{)") != gap.npos));
}

/// Whether some line of the gap opens or closes a branch or a function, or closes a block.
bool parts_tables(std::string_view gap, std::string_view block_end) {
    constexpr std::size_t longest_gap = 600;
    if (gap.size() > longest_gap) return true;
    for (std::size_t at = gap.find('\n'); at != gap.npos; at = gap.find('\n', at + 1)) {
        std::string_view line = trimmed(gap.substr(at + 1));
        if (line.starts_with(block_end)) return true;
        // A list may end where the branch does, as in Python's `] if degree == 4 else [`.
        if (line.starts_with(']')) line = trimmed(line.substr(1));
        const std::string_view word =
            line.substr(0, std::find_if_not(line.begin(), line.end(), is_letter) - line.begin());
        if (is_keyword_between_tables(word)) return true;
    }
    return false;
}

/// Some codes give all the weights, one a statement, and then the orbits in the same order. A line
/// that only continues a call is part of the orbit before it.
std::optional<Statements> with_weights_joined(const Statements& run) {
    std::size_t weights = 0;
    while (weights < run.rows.size() && run.rows[weights].size() == 1 &&
           run.labels[weights][0] == run.labels[0][0])
        ++weights;
    if (weights < 2 || 2 * weights > run.rows.size()) return std::nullopt;
    Statements joined;
    for (std::size_t i = weights; i < run.rows.size(); ++i) {
        if (run.labels[i][0] == run.labels[weights][0]) {
            joined.rows.emplace_back();
            joined.labels.push_back(run.labels[i]);
        }
        joined.rows.back().insert(joined.rows.back().end(), run.rows[i].begin(), run.rows[i].end());
    }
    if (joined.rows.size() != weights) return std::nullopt;
    for (std::size_t i = 0; i < weights; ++i) joined.rows[i].push_back(run.rows[i].front());
    return joined;
}

/// The same where each weight is a statement before, or after, those of its orbit.
std::optional<Statements> with_weights_between(const Statements& run, bool is_weight_first) {
    const std::string& label = is_weight_first ? run.labels.front() : run.labels.back();
    Statements joined;
    Cells weights;
    for (std::size_t i = 0; i < run.rows.size(); ++i) {
        if (run.labels[i] == label) {
            if (run.rows[i].size() != 1) return std::nullopt;
            weights.push_back(run.rows[i].front());
            continue;
        }
        if (i == 0 || run.labels[i - 1] == label) {
            joined.rows.emplace_back();
            joined.labels.emplace_back();
        }
        joined.rows.back().insert(joined.rows.back().end(), run.rows[i].begin(), run.rows[i].end());
        joined.labels.back() += run.labels[i];
    }
    if (weights.size() < 3 || joined.rows.size() != weights.size()) return std::nullopt;
    for (std::size_t i = 0; i < weights.size(); ++i) {
        if (joined.rows[i].size() > most_axes) return std::nullopt;
        joined.rows[i].push_back(weights[i]);
    }
    return joined;
}

/// The same where the weights are a list of their own, before or after that of the orbits.
std::optional<Statements> with_weights_of(const Statements& weights, Statements orbits) {
    for (std::size_t i = 0; i < orbits.rows.size(); ++i) {
        if (weights.rows[i].size() != 1) return std::nullopt;
        orbits.rows[i].push_back(weights.rows[i].front());
    }
    return orbits;
}

}  // namespace

std::vector<Statements> runs_of_statements(const Source& source) {
    std::vector<Statements> runs(1);
    const auto end_run = [&] {
        if (!runs.back().rows.empty()) runs.emplace_back();
    };
    const auto add_words = [](std::string& label, std::string_view text) {
        std::copy_if(text.begin(), text.end(), std::back_inserter(label), is_word_character);
    };
    const std::deque<Cell>& numbers = source.numbers;
    for (std::size_t start = 0, end = 1; start < numbers.size(); ++end) {
        if (end < numbers.size() && !parts_statements(text_between(numbers[end - 1], numbers[end])))
            continue;
        const std::string_view before = text_before(source, start);
        Cells row;
        for (std::size_t i = start; i < end && end - start <= longest_row; ++i) {
            if (numbers[i].kind != Cell::Kind::integer) row.push_back(&numbers[i]);
        }
        // A call that only passes on the constants just set adds nothing to them.
        const auto is_passed_on = [&](const Cell* cell) {
            return cell->origin != nullptr && !runs.back().rows.empty() &&
                   cell->origin->index >= runs.back().rows.front().front()->index;
        };
        if (row.size() > 1 && std::all_of(row.begin(), row.end(), is_passed_on)) {
            start = end;
            continue;
        }
        const auto is_small = [](const Cell* cell) { return std::abs(cell->rough) < 2; };
        const bool is_orbit = !row.empty() && std::all_of(row.begin(), row.end(), is_small);
        if (!is_orbit || parts_tables(before, "}")) end_run();
        if (is_orbit) {
            runs.back().rows.push_back(std::move(row));
            std::string& label = runs.back().labels.emplace_back();
            add_words(label, before.substr(before.find_last_of(";\n") + 1));
            for (std::size_t i = start + 1; i < end; ++i)
                add_words(label, text_between(numbers[i - 1], numbers[i]));
        }
        start = end;
    }
    if (runs.back().rows.empty()) runs.pop_back();
    const auto add = [&](std::optional<Statements> joined) {
        if (joined) runs.push_back(std::move(*joined));
    };
    for (std::size_t i = 0, count = runs.size(); i < count; ++i) {
        add(with_weights_joined(runs[i]));
        for (const bool is_first : {true, false}) add(with_weights_between(runs[i], is_first));
        if (i == 0 || runs[i].rows.size() < 2 || runs[i].rows.size() != runs[i - 1].rows.size())
            continue;
        add(with_weights_of(runs[i - 1], runs[i]));
        add(with_weights_of(runs[i], runs[i - 1]));
    }
    return runs;
}

std::vector<Block> refrains(const Source& source, const std::vector<bool>& is_taken) {
    constexpr std::size_t shortest_row = 3;
    constexpr std::size_t fewest_rows = 3;
    constexpr double largest_row_number = 200;
    // The letters that stand before each number in its statement, or 0 where no row can go on.
    std::vector<std::size_t> labels(source.numbers.size());
    // The same for all the lines before it, where those seem to end a table. They do not if they
    // come again with each row, as the brackets of a record or the cases of a switch do.
    std::vector<std::size_t> breaks(labels.size());
    const auto label_of = [](std::string_view text, std::string_view signs) {
        std::size_t label = 1;
        for (const char c : text)
            label = is_letter(c) || is_one_of(c, signs) ? 31 * label + c : label;
        return label;
    };
    for (std::size_t i = 0; i < labels.size(); ++i) {
        const Cell& cell = source.numbers[i];
        const double largest =
            cell.kind == Cell::Kind::integer ? largest_row_number : largest_entry;
        if (is_taken[i] || !(std::abs(cell.rough) <= largest)) continue;
        const std::string_view gap = text_before(source, i);
        labels[i] = label_of(gap.substr(gap.find_last_of(";\n") + 1), "");
        if (labels[i] > 1 && parts_tables(gap, "}")) breaks[i] = label_of(gap, "]}");
    }
    std::vector<Block> blocks;
    for (std::size_t width = shortest_row; width <= longest_row; ++width) {
        for (std::size_t start = 0, end = 0; start < labels.size(); start = end) {
            const auto goes_on = [&](std::size_t i) {
                const std::size_t other = i > start + width ? i - width : i + width;
                return labels[i] != 0 &&
                       (breaks[i] == 0 || (other < labels.size() && breaks[i] == breaks[other])) &&
                       (i < start + width || labels[i] == labels[i - width]);
            };
            for (end = start + 1; labels[start] != 0 && end < labels.size() && goes_on(end);) ++end;
            const std::size_t rows = (end - start) / width;
            if (rows < fewest_rows) {
                end = start + 1;
                continue;
            }
            // Rows in which all numbers but one stand alike are arrays or calls, and blocks
            // already.
            if (std::set(labels.begin() + start, labels.begin() + start + width).size() < 3)
                continue;
            Block& block = blocks.emplace_back(Block{"", {}, width});
            for (std::size_t i = 0; i < rows * width; ++i)
                block.cells.push_back(&source.numbers[start + i]);
        }
    }
    return blocks;
}

std::vector<Statements> orbits_by_kind(const Source& source) {
    std::vector<Statements> runs(1);
    const Cell* last = nullptr;
    for (std::size_t b = 1; b < source.blocks.size(); ++b) {
        const Block& points = source.blocks[b - 1];
        const Block& weights = source.blocks[b];
        const std::size_t width = coordinates_per_weight(points.cells, weights.cells);
        if (width == 0 || width >= longest_row || !has_fractions(weights.cells) ||
            (points.cells.size() == 1 && !has_fractions(points.cells)) ||
            role_of(weights.name) != Role::weight || role_of(points.name) == Role::weight)
            continue;
        const Cell& first = *points.cells.front();
        if (last != nullptr &&
            (first.index != last->index + 1 || parts_tables(text_between(*last, first), "}\n")))
            runs.emplace_back();
        // The centre needs no coordinates.
        if (const Block* centre = b > 1 ? &source.blocks[b - 2] : nullptr;
            runs.back().rows.empty() && centre != nullptr && centre->cells.size() == 1 &&
            centre->cells[0]->is_long() && role_of(centre->name) == Role::weight &&
            !parts_tables(text_between(*centre->cells[0], first), "}\n"))
            runs.back() = {{centre->cells}, {centre->name}};
        for (std::size_t i = 0; i < weights.cells.size(); ++i) {
            runs.back().rows.push_back(row_of_point(points.cells, weights.cells, i));
            runs.back().labels.push_back(points.name);
        }
        last = weights.cells.back();
    }
    // One pair of arrays is a layout like any other.
    std::erase_if(runs, [](const Statements& run) {
        return run.labels.empty() || run.labels.front() == run.labels.back();
    });
    return runs;
}

}  // namespace exquad::auditing
