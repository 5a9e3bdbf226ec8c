// One reader for every language and data format. It assumes no grammar but what they all share:
// brackets nest, commas and spaces part values, `=` and `:` name them, and statements end at a
// semicolon or with the line. What it cannot read becomes a word, so it never fails, and every long
// literal is recorded even where its place in a table is not understood.

#include "audit/read/source.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "audit/read/declaration.hpp"
#include "audit/read/formula.hpp"
#include "audit/read/variables.hpp"

namespace exquad::auditing {
namespace {

constexpr std::string_view operators = "+-*/^.<>?%";

class Reader {
  public:
    explicit Reader(Source& source)
        : source_(source), tokens_(source.text, source.language), blocks_(source) {}

    void run() {
        Frame whole;
        read_until_closer(whole);
        end_statement(whole);
        end_line(whole);
        blocks_.close_lines();
        blocks_.close_arrays();
        std::stable_sort(source_.blocks.begin(), source_.blocks.end(),
                         [](const Block& a, const Block& b) {
                             return first_number(a.cells).index < first_number(b.cells).index;
                         });
    }

  private:
    const Token& token() const { return tokens_[at_]; }
    const Token& previous() const { return tokens_[at_ - 1]; }

    /// The name that starts at this word. Each way to read a word asks for it.
    const NameInText& name_here() {
        if (std::exchange(name_start_, at_) != at_) name_ = read_name(tokens_, at_);
        return name_;
    }

    void read_until_closer(Frame& frame) {
        while (at_ < tokens_.size() && (frame.is_whole_text() || !token().is(closers))) {
            if (token().starts_line) start_line(frame);
            if (token().is(",|&") || token().is(closers)) {
                end_item(frame);
                if (!frame.is_whole_text() && token().is(",")) end_statement(frame);
                ++at_;
            } else if (token().is(";")) {
                read_semicolon(frame);
            } else if (!read_repeated_value(frame) && !read_target(frame) && !read_value(frame) &&
                       !read_list(frame)) {
                skip(frame);
            }
        }
        end_item(frame);
    }

    void start_line(Frame& frame) {
        const bool awaits_value =
            !frame.targets.empty() && frame.pieces.size() == frame.value_start;
        if (awaits_value && (previous().is("=") || token().is(openers))) return;
        if (token().is("*/") && !frame.is_whole_text()) return;
        const bool goes_on = previous().is(",") || (token().is("-") && !source_.numbers.empty() &&
                                                    source_.numbers.back().lacks_comma);
        if (goes_on && !frame.is_whole_text()) return;
        if (frame.is_whole_text() || frame.has_value) end_item(frame);
        if ((frame.is_whole_text() || !frame.targets.empty()) && !previous().is(","))
            declaration_.end();
        end_statement(frame);
        if (frame.is_whole_text()) end_line(frame);
        frame.starts_row = true;
    }

    void read_semicolon(Frame& frame) {
        end_item(frame);
        if (!frame.targets.empty()) {
            end_statement(frame);
        } else if (frame.opener == '{' ||
                   (frame.is_whole_text() && has_c_syntax(source_.language))) {
            add_array(std::exchange(frame.pieces, {}), frame.name);
        }
        frame.starts_row = true;
        if (frame.opener != '[') declaration_.end();
        // A brace that closes a branch or a function ends the tables that were assigned in it.
        if (tokens_[++at_].is("}")) blocks_.close_arrays();
    }

    void add_array(std::vector<Piece> pieces, const Name& name) {
        if (auto row = blocks_.gather(std::move(pieces), name)) blocks_.add_array(*row, name);
    }

    void add_piece(Frame& frame, Cells cells, bool is_list) {
        frame.pieces.push_back({std::move(cells), is_list, std::exchange(frame.starts_row, false)});
    }

    /// Unread tokens leave a word in the place of a value. In a list of code, those before a value
    /// are its type or the like.
    void end_unread(Frame& frame, bool is_item) {
        if (frame.unread.empty()) return;
        if (is_item || frame.is_row() || (resembles_number(frame.unread) && !frame.has_value)) {
            add_piece(frame, {blocks_.word(frame.unread, frame.unread_line)}, false);
        }
        frame.unread = {};
    }

    void end_item(Frame& frame) {
        end_unread(frame, !frame.has_value);
        frame.has_value = false;
    }

    void end_line(Frame& frame) {
        std::vector<Piece> pieces = std::exchange(frame.pieces, {});
        Cells line;
        std::size_t lists = 0;
        for (const Piece& piece : pieces) {
            line.insert(line.end(), piece.cells.begin(), piece.cells.end());
            lists += piece.is_list && has_fractions(piece.cells) ? 1 : 0;
        }
        const auto is_word = [](const Cell* cell) { return cell->is_word(); };
        const auto is_spoiled = [](const Cell* cell) { return resembles_number(cell->text); };
        if (lists > 1) {
            add_array(std::move(pieces), {});
        } else if (!std::all_of(line.begin(), line.end(), is_word) ||
                   (!line.empty() && std::all_of(line.begin(), line.end(), is_spoiled))) {
            blocks_.add_line(std::move(line));
        } else if (!line.empty()) {
            blocks_.close_lines();
        }
    }

    void end_statement(Frame& frame) {
        if (frame.targets.empty()) return;
        const std::vector<Target> targets = std::exchange(frame.targets, {});
        const auto start = frame.pieces.begin() + frame.value_start;
        std::vector<Piece> value;
        std::move(start, frame.pieces.end(), std::back_inserter(value));
        frame.pieces.erase(start, frame.pieces.end());
        // Words beside a list belong to the code around it.
        const auto is_list = [](const Piece& piece) { return piece.is_list; };
        const bool has_list = std::any_of(value.begin(), value.end(), is_list);
        if (has_list) std::erase_if(value, [](const Piece& piece) { return !piece.is_list; });
        const std::optional<Cells> row = blocks_.gather(std::move(value), targets.front().name);
        for (const Target& target : targets) {
            variables_.forget(target.name);
            if (row) variables_.assign(target, *row, has_list || row->size() > 1);
        }
        if (frame.is_whole_text()) blocks_.close_lines();
    }

    bool read_target(Frame& frame) {
        const Token& first = token();
        if (!first.is_word() && first.kind != Token::Kind::string) return false;
        declaration_.heed(at_);
        if (first.is_word()) heed_keyword(first.text);
        const NameInText found = first.is_word() ? name_here() : NameInText{{first.text}, at_ + 1};
        std::size_t sign = found.end;
        if (tokens_[sign].is("?")) variables_.forget(found.name);
        // Go writes the type after the name.
        if (previous().text == "var" && tokens_[sign].is_word()) ++sign;
        if (!tokens_[sign].is("=:") || tokens_[sign].starts_line) return false;
        if (tokens_[sign].is(":")) {
            if (previous().text == "case" || is_among(first.text, " default else try "))
                return false;
            if (const std::size_t equals = end_of_type(tokens_, sign)) sign = equals;
        }
        const bool is_declared =
            !first.starts_line && (previous().is_word() || previous().is(">*&.,"));
        const bool is_chained = !frame.targets.empty() && previous().is("=");
        if (frame.is_row()) {
            frame.unread = {};
            end_line(frame);
        }
        if (!is_chained) end_statement(frame);
        for (std::size_t at = found.end; at < sign; ++at) declaration_.heed(at);
        const bool has_brackets = found.end > found.end_of_words && first.is_word();
        frame.targets.push_back({found.name,
                                 (has_brackets || found.name.has_subscripts()) &&
                                     (!is_declared || !has_list_after(sign)),
                                 tokens_[sign].is(":"), found.is_symbolic});
        if (found.is_symbolic) {
            frame.targets.back().name = found.name.array();
            if (found.name.has_subscripts()) frame.targets.back().running = found.name;
        }
        frame.value_start = frame.pieces.size();
        frame.unread = {};
        frame.has_value = false;
        at_ = sign + 1;
        return true;
    }

    bool has_list_after(std::size_t sign) const { return tokens_[sign + 1].is(openers); }

    void heed_keyword(std::string_view word) {
        if (word.size() < 2 || word.size() > 10) return;  // Most words are ruled out at once.
        if (is_keyword_between_tables(word)) blocks_.close_arrays();
    }

    Cell* add_number(Cell cell) {
        cell.index = source_.numbers.size();
        declaration_.apply_to(cell);
        return &source_.numbers.emplace_back(std::move(cell));
    }

    /// The long literals in a constant that ends before this token.
    void add_parts(Cell& whole, std::size_t end) {
        for (std::size_t at = at_; at < end; ++at) {
            if (tokens_[at].kind != Token::Kind::decimal) continue;
            if (Cell part = read_literal(tokens_[at]); part.is_long())
                whole.parts.push_back(add_number(std::move(part)));
        }
    }

    /// The copies are references, so that the literal is counted and mended once.
    bool read_repeated_value(Frame& frame) {
        constexpr double most_copies = 32;
        if (tokens_[at_ + 1].sign != repeat_sign) return false;
        const double count = read_literal(token()).rough;
        at_ += 2;
        // What follows may be a label, which is no value.
        const std::size_t pieces = frame.pieces.size();
        if (!read_value(frame) || frame.pieces.size() == pieces || count > most_copies) return true;
        const Cell* first = frame.pieces.back().cells.front();
        for (int k = 1; k < count && !first->is_word(); ++k) {
            source_.numbers[first->index].is_repeated = true;
            Cell copy = *first;
            copy.is_reference = true;
            if (!first->is_reference) copy.origin = first;
            add_piece(frame, {add_number(std::move(copy))}, false);
        }
        return true;
    }

    bool read_value(Frame& frame) {
        const Token& first = token();
        const bool stands_apart = first.starts_line || (first.follows_space && frame.is_row());
        if (previous().is(operators) && !stands_apart) return false;
        const bool is_returned = previous().text == "return" && first.is("+-");
        if (!frame.unread.empty() && first.is("+-(") && !stands_apart && !is_returned) return false;
        if (first.is_word() ? !may_start_constant(name_here(), tokens_, variables_.bindings())
                            : !first.is_number() && !first.is("+-~("))
            return false;
        std::size_t end = at_;
        std::optional<Cell> cell =
            read_constant(tokens_, end, variables_.bindings(), frame.is_row());
        if (!cell) return false;
        const Token& next = tokens_[end];
        const bool is_parted =
            next.starts_line || (next.follows_space && next.is("+-") &&
                                 (frame.is_row() || !tokens_[end + 1].follows_space));
        if ((next.is(operators) && !is_parted) || (next.is("([") && !next.follows_space))
            return false;
        if (next.is(":") && !frame.is_whole_text()) {  // A label, or the key of a dictionary.
            at_ = end + 1;
            return true;
        }
        // As a statement, `weights.add(0.5)` is no cast: it says where the value goes.
        const bool is_call = first.is_word() && tokens_[end - 1].is(")") && cell->is_literal();
        if (is_call && frame.targets.empty() && (next.is(";") || frame.is_whole_text()))
            return false;
        // In a data file, a number in round brackets may be an accountant's negative one.
        if (frame.is_row() && first.is("(") && end == at_ + 3) {
            add_piece(frame,
                      {blocks_.word(spanning(first.text, tokens_[end - 1].text), first.line)},
                      false);
        } else {
            end_unread(frame, false);
            Cell* added = add_number(std::move(*cell));
            if (added->is_reference) add_parts(*added, end);
            add_piece(frame, {added}, false);
        }
        frame.has_value = true;
        at_ = end;
        return true;
    }

    bool read_list(Frame& frame) {
        constexpr int deepest = 200;
        Name callee;
        std::size_t open = at_;
        if (token().is_word()) {
            const NameInText found = name_here();
            callee = found.name;
            // In a list, `Point(0, 1)` is a row, though it looks like an element of an array.
            const bool is_row = !frame.is_whole_text() && tokens_[found.end_of_words].is("(") &&
                                tokens_[found.end].is(",)]}") && !found.is_symbolic &&
                                found.name.subscripts[1] != Name::no_subscript;
            open = is_row || has_named_values(found, tokens_, variables_.bindings())
                       ? found.end_of_words
                       : found.end;
            if (tokens_[open].follows_space && frame.is_row() &&
                source_.language == Language::unknown && !tokens_[open].is("{")) {
                return false;
            }
            if (tokens_[open].is("{") && tokens_[open - 1].is(")")) callee = {};
        }
        if (!tokens_[open].is(openers) || depth_ == deepest) return false;
        if (open > at_ && tokens_[open].starts_line) return false;
        // The size in Go's `[3]float64{`.
        if (token().is("[") && tokens_[at_ + 2].is("]") && !tokens_[at_ + 3].follows_space &&
            (tokens_[at_ + 3].is_word() || tokens_[at_ + 3].is("["))) {
            at_ += 3;
            return true;
        }
        const bool is_operand = previous().is(operators) && !token().starts_line;
        end_unread(frame, false);
        // The types in the head of a function are not those of its body.
        if (tokens_[open].is("{") && tokens_[open - 1].is(")")) declaration_.end();

        const bool is_unassigned =
            frame.targets.empty() && (frame.is_whole_text() || frame.opener == '{');
        Frame inner{tokens_[open].sign, frame.targets.empty() && frame.name.head.empty()
                                            ? callee.array()
                                            : frame.current_name()};
        const std::size_t blocks_before = blocks_.count();
        at_ = open + 1;
        ++depth_;
        read_until_closer(inner);
        --depth_;
        const bool is_cut_off = at_++ >= tokens_.size();
        end_statement(inner);
        std::optional<Cells> row = blocks_.gather(std::move(inner.pieces), inner.name);
        const bool holds_blocks = blocks_.count() > blocks_before;
        frame.has_value = frame.has_value || holds_blocks;
        if (!row) return true;

        if (std::all_of(row->begin(), row->end(),
                        [](const Cell* cell) { return cell->is_word(); }) ||
            (is_operand && inner.opener == '(' && callee.head.empty() && row->size() == 1)) {
            if (frame.unread.empty()) frame.unread_line = tokens_[open].line;
            frame.unread = tokens_[open].text;
        } else if (holds_blocks || is_cut_off) {
            blocks_.add_array(*row, inner.name);
            source_.blocks.back().is_cut_off = is_cut_off;
        } else if (is_unassigned && !callee.head.empty() &&
                   (frame.is_whole_text() || token().is(";"))) {
            if (inner.opener == '{') {
                blocks_.add_array(*row, callee);
            } else if (has_fractions(*row) || !is_among(callee.last_word(), " resize reserve ")) {
                blocks_.add_element(*row, callee.array());
            }
            frame.has_value = true;
        } else {
            add_piece(frame, *row, true);
            frame.has_value = true;
        }
        return true;
    }

    /// Passes a token that is no constant, or a whole name.
    void skip(Frame& frame) {
        const Token& first = token();
        if (first.follows_space && frame.is_row()) end_unread(frame, true);
        const std::size_t end =
            first.is_word() && !(frame.is_row() && tokens_[at_ + 1].follows_space) ? name_here().end
                                                                                   : at_ + 1;
        if (first.kind == Token::Kind::decimal) {
            if (Cell cell = read_literal(first); cell.is_long()) add_number(std::move(cell));
        }
        // A spreadsheet keeps all the digits of a number as ="0.5".
        if (!first.is("=:") && !first.text.empty()) {
            if (frame.unread.empty()) frame.unread_line = first.line;
            frame.unread =
                spanning(frame.unread.empty() ? first.text : frame.unread, tokens_[end - 1].text);
        }
        at_ = end;
    }

    Source& source_;
    const Tokens tokens_;
    BlockMaker blocks_;
    Variables variables_{blocks_, source_.language};
    Declaration declaration_{source_, tokens_};
    std::size_t at_ = 0;
    int depth_ = 0;
    NameInText name_;
    std::size_t name_start_ = -1;
};

}  // namespace

Source::Source(std::string_view text, Language language) : text(text), language(language) {
    Reader(*this).run();
}

std::string_view Source::line_before(const Cell& cell) const {
    const std::string_view before = text.substr(0, cell.text.data() - text.data());
    return before.substr(before.rfind('\n') + 1);
}

}  // namespace exquad::auditing
