#include "paper/parts.hpp"

namespace exquad::app {
namespace {

constexpr const char* example1 = R"(
M = midpoint(); T = trapezoid()
gamma(M)                    # printed: 2/3
T(t^2)                      # printed: 1      # expected: 2
gamma(T)                    # printed: -1/3   # expected: -4/3
companions(M, T)            # printed: true
mean_coefficients(M, T)     # printed: [2/3, 1/3]
S = combine(M, T)
weights(S)                  # printed: [1, 4, 1]/3
degree(S)                   # printed: 3
gamma(S)                    # printed: -4/15
)";

constexpr const char* example2 = R"(
A = gauss(2); S = simpson()
[gamma(A), gamma(S)]        # printed: [8/45, -4/15]
mean_coefficients(A, S)     # printed: [3/5, 2/5]
Y = combine(A, S)
nodes(Y)                    # printed: [-1, -sqrt(3)/3, 0, sqrt(3)/3, 1]
weights(Y)                  # printed: [2, 9, 8, 9, 2]/15
degree(Y)                   # printed: 5
Y(t^6)                      # printed: 14/45
# The paper's test integrand has the integral pi.
g = 2/(1 + t^2)
[A(g), S(g), Y(g)]          # printed: [3, 10/3, 47/15]
N(pi - [A(g), S(g)], 2)     # printed: [0.14, -0.19]
N(pi - Y(g), 1)             # printed: 0.008
)";

constexpr const char* two_nodes = R"(
Q = rule([t0, t1])
weights(Q)                  # printed: [2*t1/(t1 - t0), -2*t0/(t1 - t0)]
gamma(Q)                    # printed: 2/3 + 2*t0*t1
# Fact (i): both signs occur, and so each fills an open set of the square.
find_point(gamma(Q), [t0, t1], 1)
sign(subs(Q, [t0, t1], ans))    # printed: 1
find_point(gamma(Q), [t0, t1], -1)
sign(subs(Q, [t0, t1], ans))    # printed: -1
# Fact (ii): positive rules are the majority. The negative ones lie in two
# equal corners of the square, beyond the curve t1 = c(t), which leaves it at x.
c = solve(subs(gamma(Q), t0, t), t1)[0]; x = solve(c + 1, t)[0]
share = 2*integrate(c + 1, on=[x, 1])/4
N(share, 5)                 # expected: N(1/3 - log(3)/6, 5)
share < 1/2                 # printed: true
# Fact (iii): on that curve, the hyperbola L2, the degree is 2. The text under
# Figure 1 says 1.
degree(rule([t0, subs(c, t, t0)]))      # printed: 1    # expected: 2
# Fact (iv): degree 3 needs I(Psi_3) = 0 too, the curve L3. Equation (11) has the
# right zeros, but its left side is -I(Psi_3).
m3 = newton_moments([t0, t0, t1])[3]
m3                          # printed: 4*t0/3 + 2*t1/3 + 2*t0^2*t1
                            # expected: -4*t0/3 - 2*t1/3 - 2*t0^2*t1
solve([gamma(Q), m3], [t0, t1])     # printed: [[-1, 1], [1, -1]]*sqrt(3)/3
G = rule(ans[0])
[weights(G), degree(G)]     # printed: [[1, 1], 3]
# figure: figure1 figure1
# figure: figure2 figure2
)";

constexpr const char* three_nodes = R"(
Q = rule([t0, t1, t2]); w = weights(Q)
# The weights are the functions Omega of (14).
w[0]        # printed: 2*(1 + 3*t1*t2)/(3*(t1 - t0)*(t2 - t0))
w[1]        # printed: -2*(1 + 3*t0*t2)/(3*(t1 - t0)*(t2 - t1))
w[2]        # printed: 2*(1 + 3*t0*t1)/(3*(t2 - t0)*(t2 - t1))
# On the way there, (12) divides the numerator of A1 by a factor too many.
(newton_moments([t0])[1] - (t2 - t0)*w[2])/w[1]
            # printed: (t1 - t0)*(t2 - t1)  # expected: t1 - t0
# The polynomial P of (15) gives the sign of the rule.
P = moment(Q, 3)
P           # expected: 2*t0*t1*t2 + 2/3*(t0 + t1 + t2)
gamma(Q) == -P              # printed: true
# figure: figure3 figure3
)";

constexpr const char* example3 = R"(
# A search finds a positive rule where P < 0, and a negative one where P > 0.
ts = [t0, t1, t2]; P = moment(rule(ts), 3)
find_point(P, ts, -1)
sign(rule(ans))             # printed: 1
find_point(P, ts, 1)
sign(rule(ans))             # printed: -1
# The paper's search gave other points. Its text has -3/4 for B's node 3/4.
A = rule([-15/16, -7/8, -3/4]); B = rule([3/4, -7/8, -3/4])
weights(A)                  # printed: 2/9*[760, -1194, 443]
weights(B)                  # printed: [-264, 403, 95]/117
[sign(A), sign(B)]          # printed: [1, -1]
A(t^3)                      # printed: -2257/786    # expected: -2257/768
B(t^3)                      # printed: 2975/19984   # expected: 77/192
mean_coefficients(A, B)     # printed: [2975, 29341]/32316  # expected: [308, 2257]/2565
Y = combine(A, B)
weights(Y)                  # printed: [4522000, -7659522, 3545421, 214415]/290844
                            # expected: [4928/243, -440/13, 401/27, 2257/3159]
degree(Y)                   # printed: 3
gamma(Y)                    # printed: -58075361/220610560  # expected: -1797/5120
# The six points marked in Figure 3 all give this rule, which is Gauss's.
C = rule([0, sqrt(3)/3, -sqrt(3)/3])
degree(C)                   # printed: 3
sign(C)                     # printed: -1   # expected: 1
)";

constexpr const char* example4 = R"(
Q = rule([t0, 0, -t0])
weights(Q)[0]               # printed: 1/(3*t0^2)
weights(Q)[1]               # printed: (3*t0^2 - 1)/(3*t0^2)
                            # expected: 2*(3*t0^2 - 1)/(3*t0^2)
# I, a rule of degree 7, integrates these powers exactly.
I = gauss(4)
[[j, Q(t^j), I(t^j), I(t^j) - Q(t^j)] for j in range(3, 7)]
    # table: table1 | Table 1 | j | Q(t^j) | I(t^j) | gamma_j
    # printed: [[3, 0, 0, 0], [4, 2*t0^2/3, 2/5, 2/15*(3 - 5*t0^2)],
    #           [5, 0, 0, 0], [6, 2*t0^4/3, 2/7, 2/21*(3 - 7*t0^4)]]
# The degree rises where gamma_4 is zero.
solve(gamma(Q), t0)         # printed: [-sqrt(3/5), sqrt(3/5)]
G = subs(Q, t0, ans[0])
weights(G)                  # printed: [5, 8, 5]/9
degree(G)                   # printed: 5
gamma(G)                    # printed: 8/175
G == gauss(3)               # printed: true
)";

constexpr const char* example5 = R"(
W = mean(gauss(2), simpson())
weights(W)                  # printed: [2/15, 3/5, 8/15, 3/5, 2/15]
[degree(W), gamma(W)]       # printed: [5, -8/315]
companions(gauss(3), W)     # printed: true
mean_coefficients(gauss(3), W)      # expected: [5/14, 9/14]
V = mean(gauss(3), W)
nodes(V)    # printed: [-1, -sqrt(3/5), -sqrt(3)/3, 0, sqrt(3)/3, sqrt(3/5), 1]
weights(V)                  # printed: [54, 125, 243, 416, 243, 125, 54]/630
[degree(V), gamma(V)]       # printed: [7, -16/1575]
V(2/(1 + t^2))              # printed: 1321/420
N(pi - ans, 2)              # printed: -0.0036
)";

constexpr const char* least_squares = R"(
# Let two rules give a and b where the integral is m, and let s be the sum of the
# squares of the lower moments. The best x*A + y*B minimises F.
F = s*(x + y - 1)^2 + (a*x + b*y - m)^2
solve([derivative(F, x), derivative(F, y)], [x, y])[0]
    # printed: [(m - b)/(a - b), (a - m)/(a - b)]
# These are the coefficients of (3). So, for the rules of Example 2:
A = gauss(2); S = simpson()
least_squares(A, S)         # printed: [3/5, 2/5]
)";

constexpr const char* example6 = R"(
# The paper's "open Newton-Cotes rule" is the one on the middles of five cells.
A = gauss(3); B = maclaurin(5)
nodes(B)                    # printed: [-4/5, -2/5, 0, 2/5, 4/5]
weights(B)                  # printed: [275, 100, 402, 100, 275]/576
[gamma(A), gamma(B)]        # printed: [8/175, 446/13125]
mean_coefficients(A, B)     # expected: [-223/77, 300/77]
W = mean(A, B)
weights(W)  # printed: [20625, -17840, 7500, 1606, 7500, -17840, 20625]/11088
[degree(W), gamma(W)]       # printed: [7, 16/1125]
# On the test integrand, whose integral is pi:
g = 2/(1 + t^2)
[[Q(g), N(pi - Q(g), 3)] for Q in [A, B, W]]
    # table: table2 | Table 2: A, B and W on g | value | error
    # printed: [[19/6, -0.0251], [3756/1189, -0.0174], [156637/49938, 0.00496]]
[join([n], [N(pi - apply(composite(Q, n), g), 5) for Q in [A, B, W]])
    for n in 2^range(1, 11)]
    # table: table3 | Table 3: pi minus the rule on n panels | n | A | B | W
    # expected: [[2, 5.2451e-4, 3.8383e-4, -2.3624e-5],
    #            [32, 1.7739e-12, 1.3186e-12, 1.0041e-18],
    #            [1024, 1.6521e-21, 1.2281e-21, 8.9186e-34]]
e = pi - apply(composite(W, 1024), g)
floor(-log(abs(e))/log(10))     # label: digits of pi   # printed: 33
# figure: example6-errors convergence A B W
)";

}  // namespace

std::vector<Part> companion_parts() {
    return {
        {"example1", "Example 1. Simpson's rule from the midpoint and trapezoid rules", example1},
        {"example2", "Example 2. Degree 5 from Gauss's and Simpson's rules", example2},
        {"two-nodes", "Section 3.1. Two free nodes: facts (i) to (iv)", two_nodes},
        {"three-nodes", "Section 3.2. Three free nodes: Omega and P", three_nodes},
        {"example3", "Example 3. Two companions of degree 2", example3},
        {"example4", "Example 4. The three-point Gauss rule", example4},
        {"example5", "Example 5. A mean of a mean", example5},
        {"least-squares", "Section 4.1. The mean rule is a least-squares fit", least_squares},
        {"example6", "Example 6. A mean of two positive rules", example6}};
}

}  // namespace exquad::app
