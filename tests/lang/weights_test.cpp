// Weights that are typed as formulas, or given by masses or moments.
#include <vector>

#include "exquad/support/settings.hpp"
#include "lang/session.hpp"

using namespace exquad;
using namespace exquad::test;

namespace {

/// The last node and its weight, to 20 digits.
std::string last_point_of(const std::string& rule) {
    return output("Q = " + rule + "; N([nodes(Q)[-1], weights(Q)[-1]], 20)");
}

std::string digits_of_rule(const std::string& rule) {
    return output("Q = " + rule + "; N([nodes(Q), weights(Q), gamma(Q)], 25); degree(Q)");
}

std::string warnings_from(const std::string& code) {
    std::string heard;
    const ScopedSettings settings({.on_warning = [&](std::string_view text) { heard += text; }});
    output(code);
    return heard;
}

}  // namespace

// PARI/GP solved the Hankel systems at 80 digits, from moments in gamma and zeta functions or by
// intnum.
TEST_CASE("Gauss rules for weights of the literature have the digits that PARI gives") {
    const std::vector<Case> cases{
        {"1/(1 + exp(t)), on=[0, inf]", "[9.5070936620765041150, 4.8158964877438215036e-4]"},
        {"sqrt(t)/(exp(t) - 1), on=[0, inf]", "[9.8263797805661409745, 0.0011332828494761346029]"},
        {"exp(-5*t)/sqrt(t), on=[0, 1]", "[0.85875485756108518929, 0.0047204929224193839414]"},
        {"exp(-t^2/2), on=[-1, 3]", "[2.3843875949395340423, 0.067319293623855274285]"},
        {"abs(t - 1/3)*exp(t), on=[0, 1]", "[0.94744213484949628937, 0.21071784888214600852]"},
        {"exp(-log(t)^2/2)/t, on=[0, inf]", "[923.66288109981570702, 1.8221509255921406835e-10]"},
        {"log(t)^2, on=[0, 1]", "[0.76559064656357801008, 0.019974729260536545948]"},
        {"discrete(range(6), [exp(-k) for k in range(6)])",
         "[4.7229011919050542514, 0.015049306220471345924]"},
    };
    for (const Case& one : cases) {
        INFO(one.code);
        CHECK(last_point_of("gauss(4, weight=" + one.code + ")") == one.expected);
    }
    check_outputs({{"N(nodes(patterson(7, weight=exp(t)))[-1], 20)", "0.89634686771303340092"}});
    check_failures({{"patterson(15, weight=exp(t))", "2 of its 8 new nodes are complex"}});
}

TEST_CASE("in every family, a weight that only the integrator sees gives the exact rule's digits") {
    const std::string hidden = "*(sin(t)^2 + cos(t)^2))";
    for (const std::string family :
         {"gauss(5", "radau(4", "radau(3, side=right", "lobatto(5", "kronrod(7", "patterson(7",
          "extend(lobatto(3), 2", "clenshaw_curtis(8", "fejer1(7", "newton_cotes(11"}) {
        for (const char* weight : {"(2 + t^2)", "(3 + t)"}) {
            const std::string call = family + ", on=[-2, 2], weight=" + weight;
            INFO(call);
            CHECK(digits_of_rule(call + hidden) == digits_of_rule(call + ")"));
        }
    }
    const std::string half_line = "radau(4, on=[-inf, 1], side=right, weight=exp(2*t)";
    CHECK(digits_of_rule(half_line + hidden) == digits_of_rule(half_line + ")"));
}

TEST_CASE("a classical weight in disguise stays exact, and means the function as typed") {
    check_outputs({
        {"weights(gauss(2, weight=1/sqrt(t), on=[0, 1]))", "[1 + sqrt(30)/18, 1 - sqrt(30)/18]"},
        {"weights(gauss(1, weight=t^(-1/3), on=[0, 1]))", "[3/2]"},
        {"weights(gauss(1, weight=jacobi(0, -1/2), on=[0, 1]))", "[sqrt(2)]"},
        {"gauss(7, weight=1/sqrt(1 - t^2)) == gauss(7, weight=chebyshev1())", "true"},
        {"gauss(4, weight=-log(t), on=[0, 1]) == gauss(4, weight=log_weight())", "true"},
        {"weights(gauss(3, weight=exp(-(t - 3)^2/8)/sqrt(8*pi), on=[-inf, inf]))",
         "[1/6, 2/3, 1/6]"},
        // Laplace's distribution has the variance 2.
        {"nodes(gauss(2, weight=exp(-abs(t - 1)), on=[-inf, inf]))", "[1 - sqrt(2), 1 + sqrt(2)]"},
        {"recurrence(3, weight=exp(-pi*t^2), on=[-inf, inf])", "[[0, 0, 0], [1, 1/(2*pi), 1/pi]]"},
        // For Chebyshev's weight, the Kronrod rule is the Lobatto rule.
        {"Q = kronrod(5, weight=1/sqrt(t*(pi - t)), on=[0, pi]); [nodes(Q)[0], weights(Q)[0], "
         "degree(Q)]",
         "[0, pi/8, 7]"},
    });
}

TEST_CASE("recurrences have their known closed forms") {
    check_outputs({
        // Meixner and Pollaczek: k^2 / 4. The logistic density: (pi k^2)^2 / (4 k^2 - 1).
        {"N(recurrence(4, weight=1/cosh(pi*t), on=[-inf, inf]), 6)",
         "[[0, 0, 0, 0], [1.00000, 0.250000, 1.00000, 2.25000]]"},
        {"N(recurrence(4, weight=exp(t)/(1 + exp(t))^2, on=[-inf, inf])[1][3]*35/pi^2, 20)",
         "81.000000000000000000"},
        // Krawtchouk: k (5 - k) / 4.
        {"recurrence(5, weight=discrete(range(5), [1, 4, 6, 4, 1]))",
         "[[2, 2, 2, 2, 2], [16, 1, 3/2, 3/2, 1]]"},
        // The discrete Chebyshev polynomials, in balls: k^2 (50^2 - k^2) / (4 (4 k^2 - 1)).
        {"N(recurrence(41, weight=discrete(range(50), [1 for k in range(50)]))[1][40]*6399, 20)",
         "360000.00000000000000"},
        {"recurrence(3, weight=t*exp(-t), on=[0, inf])", "[[2, 4, 6], [1, 2, 6]]"},
    });
}

TEST_CASE("symmetry proves the zeros that digits cannot") {
    check_outputs({
        {"nodes(gauss(3, weight=t/sinh(t), on=[-inf, inf]))[1]", "0"},
        {"nodes(gauss(3, weight=t*log((1 + t)/(1 - t))))[1]", "0"},
        {"apply(gauss(3, weight=sin(t), on=[0, pi]), cos(t))", "0"},
        {"degree(mean(gauss(3, weight=1/(1 + t^2)), lobatto(4, weight=1/(1 + t^2))))", "7"},
    });
}

TEST_CASE("a heavy tail allows the rules whose moments converge") {
    // Student's distribution with 4 degrees of freedom, scaled to the variance 1/2.
    const std::string student = "weight=(1 + t^2)^(-5/2), on=[-inf, inf])";
    check_outputs(
        {{"Q = gauss(2, " + student + "; [N(nodes(Q)[1]^2, 9), degree(Q)]", "[0.500000000, 3]"}});
    check_failures({{"gauss(3, " + student, "moment of order 4 diverges"}});
}

TEST_CASE("a weight may have endless waves, or an end that is all but divergent") {
    check_outputs({
        // The moments of orders 0 and 2 are 11 pi / 20 and pi / 4.
        {"N(22*nodes(gauss(2, weight=(sin(t)/t)^6, on=[-inf, inf]))[1]^2, 12)", "10.0000000000"},
        // The mean is 1/2 - log(2) E1(log(2)).
        {"N(nodes(gauss(1, weight=1/(t*log(t)^2), on=[0, 1/2]))[0], 12)", "0.237525234143"},
    });
}

TEST_CASE("a weight that has no such rule is refused with the cause") {
    check_failures({
        {"gauss(3, weight=sin(t))", "changes sign"},
        {"recurrence(3, weight=1/(1 + t^2) - 0.500001)", "changes sign"},
        {"lobatto(3, weight=log(t), on=[0, 1])", "is negative"},
        {"gauss(3, weight=sqrt(t)^2)", "not real"},
        {"gauss(3, weight=1/t, on=[0, 1])", "diverges"},
        {"gauss(3, weight=floor(t), on=[0, 1])", "is zero all over"},
        {"gauss(3, weight=exp(a*t))", "holds the symbol a"},
        {"gauss(3, weight=exp(t), on=[0, h])", "ends are numbers"},
        {"gauss(3, weight=hermite(), on=[0, inf])", "type its formula"},
        {"gauss(3, weight=discrete([0, 1, 1, 2], [1, 1, -1, 1]))", "too few: 2"},
        {"gauss(2, weight=discrete([0, 1, 2], [1, -1, 1]))", "its mass at 1 is negative"},
        {"gauss(1, weight=discrete([0, 2], [1, 1]), on=[0, 1])", "outside the interval"},
    });
}

TEST_CASE("a list of moments claims no more than it knows") {
    // The half-range Gaussian has its first node at 0.3001939310608.
    const std::string rounded = "gauss(2, weight=moments([0.88622693, 0.5, 0.44311346, 0.5]))";
    CHECK(warnings_from(rounded).find("only about 6 digits") != std::string::npos);
    CHECK(output("N(nodes(" + rounded + ")[0], 6)") == "0.300194");
    CHECK(warnings_from("gauss(2, weight=moments([1, 0.5, 0.375, 0.3125]))").empty());
    CHECK(output("gauss(2, weight=moments([1, 1, 2, 6]))").find("[-1, 1]") == std::string::npos);
}
