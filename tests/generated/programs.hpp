#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <random>
#include <string>
#include <string_view>
#include <vector>

// Seeded, well-formed programs that aim at the edges: nested functions, extreme constants, odd
// integrands. Random bytes almost never parse, so a fuzzer of bytes alone rarely gets this far.
namespace exquad::test {

struct Formula {
    /// A decimal literal, "t", "pi", one of + - * / ^, or the name of a function.
    std::string head;
    std::vector<Formula> operands = {};

    bool is_operator() const { return head.size() == 1 && operands.size() == 2; }

    std::string text() const {
        if (operands.empty()) return head.front() == '-' ? "(" + head + ")" : head;
        if (is_operator()) return "(" + operands[0].text() + head + operands[1].text() + ")";
        return head + "(" + operands[0].text() +
               (operands.size() > 1 ? ", " + operands[1].text() : "") + ")";
    }
};

/// A constant to be rounded, or an integral over [ends[0], ends[2]] that can be cut at ends[1].
struct Program {
    Formula formula;
    std::optional<std::array<Formula, 3>> ends;
    int digits = 0;

    std::string value(int wanted_digits) const {
        return ends ? integral(0, 2, wanted_digits)
                    : "N(" + formula.text() + ", " + std::to_string(wanted_digits) + ")";
    }
    std::string integral(int from, int to, int wanted_digits) const {
        return "integrate(" + formula.text() + ", on=[" + (*ends)[from].text() + ", " +
               (*ends)[to].text() + "], digits=" + std::to_string(wanted_digits) + ")";
    }
};

/// A seed gives the same program on every platform. Braces fix the order of the draws.
class ProgramGenerator {
  public:
    explicit ProgramGenerator(std::uint64_t seed) : engine_(seed) {}

    Program constant() { return {formula(1 + below(4), false), std::nullopt, digits()}; }

    Program integral() {
        const Formula low = below(3) == 0 ? Formula{"0"} : below(8) == 0 ? extreme() : plain();
        const std::string length = one_of({"1", "1", "2", "0.5", "6.3", "20", "1e-9"});
        const auto beyond = [&](const std::string& share) {
            return Formula{"+", {low, {"*", {{share}, {length}}}}};
        };
        return {formula(1 + below(3), true),
                {{low, beyond(one_of({"0.5", "0.3"})), beyond("1")}},
                digits()};
    }

  private:
    int below(int bound) { return static_cast<int>(engine_() % bound); }
    std::string one_of(std::initializer_list<std::string_view> choices) {
        return std::string(choices.begin()[below(static_cast<int>(choices.size()))]);
    }
    int digits() { return below(2) == 0 ? 1 + below(4) : 5 + below(25); }

    Formula plain() {
        if (below(6) == 0) return {"/", {{"pi"}, {one_of({"1", "2", "3", "4", "7", "100"})}}};
        return {
            one_of({"1", "2", "3", "-1", "-2", "0.5", "-0.5", "0.3", "0.1", "7", "10", "-0.7"})};
    }

    /// A number that is huge, tiny, or very close to an extremum, a pole or the edge of a domain.
    Formula extreme() {
        const auto scaled = [&](const std::string& sign) {
            const std::string mantissa = one_of({"1", "3", "2.5", "-1", "-7"});
            return Formula{mantissa + "e" + sign +
                           one_of({"3", "9", "10", "17", "19", "21", "38", "300"})};
        };
        switch (below(5)) {
            case 0:
                return scaled("");
            case 1:
                return scaled("-");
            case 2:
                return {"+", {scaled(""), plain()}};
            case 3:
                return {"+", {plain(), scaled("-")}};
            default:
                return {one_of({"1.5707963267948966191", "1.5707963267948966193",
                                "3.14159265358979323846", "4.71238898038468985769",
                                "0.69314718055994530942", "0"})};
        }
    }

    std::string function() {
        return one_of({"sin",   "cos",   "tan",   "exp", "log",  "sqrt",  "atan", "sinh",
                       "cosh",  "tanh",  "abs",   "sin", "cos",  "exp",   "asin", "acos",
                       "asinh", "acosh", "atanh", "erf", "erfc", "floor", "ceil", "sign"});
    }

    Formula formula(int depth, bool in_t) {
        if (depth == 0) {
            if (in_t)
                return below(2) == 0 ? Formula{"t"}
                                     : Formula{one_of({"*", "-"}), {{"t"}, formula(0, false)}};
            return below(3) == 0 ? extreme() : plain();
        }
        switch (below(8)) {
            case 0:
            case 1:
                return {one_of({"+", "-", "*", "/", "min", "max"}),
                        {formula(depth - 1, in_t), second_operand(depth, in_t)}};
            case 2:
                return {"^",
                        {formula(depth - 1, in_t),
                         {one_of({"2", "3", "-1", "-2", "0.5", "-0.5", "1.5", "0.1"})}}};
            case 3:
                return identity(formula(depth - 1, in_t));
            default:
                return {function(), {formula(depth - 1, in_t)}};
        }
    }

    Formula second_operand(int depth, bool in_t) {
        const bool keeps_t = in_t && below(3) > 0;
        return formula(below(depth), keeps_t);
    }

    /// Something that simplifies, which may hide a gap in the domain or a total cancellation.
    Formula identity(const Formula& x) {
        const auto square = [](const Formula& y) { return Formula{"^", {y, {"2"}}}; };
        switch (below(5)) {
            case 0:
                return square({"sqrt", {x}});
            case 1:
                return {"sqrt", {square(x)}};
            case 2:
                return {"exp", {{"log", {x}}}};
            case 3:
                return {"*", {{"sin", {x}}, {"cos", {{"sin", {x}}}}}};
            default:
                return {"+", {square({"sin", {x}}), square({"cos", {x}})}};
        }
    }

    std::mt19937_64 engine_;
};

}  // namespace exquad::test
