#include "paper/parts.hpp"

namespace exquad::app {
namespace {

constexpr const char* example7 = R"(
# First the last row of (28), for k = 2: the factor of a2, and the right side.
a2 = symmetric_coefficients([0, t1, t2])[2]
r = apply(gauss(3), t^2*(t^2 - t1^2))/2
[r/a2, r]                   # printed: [t1^2*t2^2 + t2^4, t1^2/3 + 1/5]
                            # expected: [t2^4 - t1^2*t2^2, 1/5 - t1^2/3]
# Now the rule W3 of (29) and (30).
ts = [0, 1/2, 1/3, 1/4]; W3 = symmetric(ts)
symmetric_coefficients(ts)  # printed: [-4426/105, 5344/315, -5589/49, 309248/2205]
sum(ans)                    # printed: 1
degree(W3)                  # printed: 7
gamma(W3)                   # printed: 1817/15120
)";

constexpr const char* pair_of_degree_11 = R"(
ts = [41349881/277750224, 26322066/60734531, 209827923/308838634,
      130457471/150806838, 272617463/279921589]
W5 = symmetric(join([0], ts)); V5 = symmetric(join([1], ts))
g = 2/(1 + t^2)
)";

constexpr const char* example8 = R"(
# W5 starts from the midpoint rule, and V5, the paper's W5 with a tilde, from the
# trapezoid. The ts are near the nodes of a Gauss rule.
degree(gauss(10))           # printed: 17   # expected: 19
gaps = abs(ts - nodes(gauss(10))[range(5, 10)])
len([d for d in gaps if d > 1e-16])     # printed: 0    # expected: 4
N(max(gaps), 2)             # expected: 1.9e-15
# The exact coefficients are fractions of many digits, which --out writes in full.
a = symmetric_coefficients(join([0], ts))
b = symmetric_coefficients(join([1], ts))
[[i, N(a[i], 25), N(b[i], 25)] for i in range(6)]
    # table: figure4 | Figure 4: the coefficients a_i | i | W5 | V5
N([a[0], b[0]], 8)          # expected: [-9.6364649e-15, 2.3714738e-15]
[degree(W5), degree(V5)]    # printed: [11, 11]
N(gamma(W5), 4)             # printed: 2.105e-17    # expected: 2.104e-17
N(gamma(V5), 4)             # printed: -5.243e-18
companions(W5, V5)          # printed: true
[join([n], [N(pi - apply(composite(Q, n), g), 5) for Q in [W5, V5]])
    for n in 2^range(1, 11)]
    # table: tables4-5 | Tables 4 and 5: pi minus the rule on n panels | n | W5 | V5
    # expected: [[2, -2.5305e-13, -2.5305e-13], [32, -5.4449e-40, 1.2551e-40],
    #            [1024, -4.5519e-61, 1.1240e-61]]
w = apply(composite(W5, 1024), g); v = apply(composite(V5, 1024), g)
floor(-log(abs(pi - w))/log(10))    # label: digits of pi in w  # printed: 60
v < pi < w                  # printed: true
N(pi - v, 3)                # printed: 1.12e-61
# The paper says that it rounds v to 61 decimals, and prints these 60.
N(v, 61)    # printed: 3.141592653589793238462643383279502884197169399375105820974944
# weights: w5 W5
# weights: v5 V5
# figure: figure4 rule W5
# figure: example8-errors convergence W5 V5
)";

constexpr const char* example9 = R"(
# The paper draws 76 nodes from Mathematica's generator and does not print them.
# This is another draw by the same recipe, so its digits must differ.
W75 = symmetric(random_nodes(76, seed=2020)); g = 2/(1 + t^2)
degree(W75)                 # printed: 151
N(gamma(W75), 4)            # unreproducible: 3.151e-22     # expected: 8.084e-24
[[n, N(pi - apply(composite(W75, n), g), 5)] for n in 2^range(1, 11)]
    # table: table6 | Table 6: pi minus the rule on n panels | n | W75
    # expected: [[2, -2.4858e-78], [32, 3.6887e-256], [1024, 7.0231e-509]]
# The rule magnifies noise by this factor, so it is useless in floating point.
N(condition(W75), 4)        # expected: 5.430e37
# In exact arithmetic, its value on 1024 panels gives these digits of pi.
w = apply(composite(W75, 1024), g)
floor(-log(abs(pi - w))/log(10))
    # label: digits of pi in w  # unreproducible: 507   # expected: 508
N(w, 501)                   # expected: N(pi, 501)
# weights: w75 W75
# figure: example9-weights rule W75
# figure: example9-errors convergence W75
)";

constexpr const char* claims = R"(
# 1. Equations (1) and (19) take 2/(m + 2) for the integral of t^(m+1), which is 0
# when m is even. For the rules of Example 3, (19) does not raise the degree.
A = rule([-15/16, -7/8, -3/4]); B = rule([3/4, -7/8, -3/4])
m = degree(A); a = A(t^3); b = B(t^3)
W = (((m + 2)*b - 2)*A + (2 - (m + 2)*a)*B)/((m + 2)*(b - a))
W(t^3)                      # claimed: 0        # expected: 1/2
degree(W) > m               # claimed: true     # expected: false
degree(mean(A, B)) > m      # expected: true
# 2. Proposition 2 fails for two rules that agree on t^(m+1).
A = rule([-1/2, 1/2]); B = rule([-1/4, 1])
[A(t^2), B(t^2)]            # expected: [1/2, 1/2]
degree((A + B)/2) > degree(A)   # claimed: true     # expected: false
# 3. Example 8 infers that companions bracket the integral. On 1 to 16 panels its
# own pair errs on one side.
)";

constexpr const char* more_claims = R"(
sides = [[sign(pi - apply(composite(Q, n), g)) for Q in [W5, V5]]
         for n in 2^range(11)]
[2^i for i in range(11) if sum(sides[i]) != 0]
    # label: panels with no bracket     # claimed: []   # expected: [1, 2, 4, 8, 16]
# 4. Proposition 3 gives W_k on rational nodes the degree 2k + 1. It is at least
# that, and for k = 4 it can be more.
degree(symmetric([0, 1/3, 9/11, 133/167, 109/123]))     # claimed: 9    # expected: 11
)";

constexpr const char* brackets = R"(
# Companions do bracket the integral if both are definite, which means that their
# Peano kernels keep one sign, and if the integrand's derivative keeps one too.
M = midpoint(); T = trapezoid()
[definite(M), definite(T)]  # expected: [true, true]
bracket(M, T, exp(t))       # expected: "proved"
# The pair of Example 8 is not definite, and gamma flatters it by ten orders.
)";

constexpr const char* more_brackets = R"(
[definite(W5), definite(V5)]    # expected: [false, false]
bracket(W5, V5, g)          # expected: "not proved"
N(error_constant(W5), 3)    # expected: 4.39e-26
N(error_bound(W5), 5)       # expected: 3.0175e-16
# Its kernel still gives an interval that is proved to hold the integral.
ends = enclose(composite(W5, 1024), g)
ends
ends[0] < pi < ends[1]      # expected: true
ends[1] - ends[0] < 1e-40   # expected: true
# figure: w5-kernel kernel W5
)";

}  // namespace

std::vector<Part> high_degree_parts() {
    const std::string pair = pair_of_degree_11;
    return {{"example7", "Example 7. Degree 7 from four rules of degree 1", example7},
            {"example8", "Example 8. Degree 11, and 60 digits of pi", pair + example8},
            {"claims", "Four claims that are false", claims + pair + more_claims},
            {"brackets", "When two rules bracket the integral", brackets + pair + more_brackets},
            {"example9", "Example 9. Degree 151, and 500 digits of pi", example9}};
}

}  // namespace exquad::app
