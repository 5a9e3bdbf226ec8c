#include "lang/builtin.hpp"

namespace exquad::lang {
namespace {

template <Weight (*weight)()>
Value fixed(const Arguments& /*args*/) {
    return weight();
}

constexpr Builtin weights_builtins[] = {
    {"jacobi(a, b)", "The weight (1 - t)^a (1 + t)^b on [-1, 1], for fractions a, b > -1.",
     "nodes(gauss(2, weight=jacobi(1, 0)))",
     [](const Arguments& args) -> Value {
         const Rational a = args.rational("a");
         return jacobi(a, args.rational("b"));
     }},
    {"chebyshev1()", "The weight 1/sqrt(1 - t^2) on [-1, 1].",
     "weights(gauss(3, weight=chebyshev1()))", fixed<chebyshev1>},
    {"chebyshev2()", "The weight sqrt(1 - t^2) on [-1, 1].",
     "weights(gauss(3, weight=chebyshev2()))", fixed<chebyshev2>},
    {"laguerre(a=0)", "The weight t^a exp(-t) on [0, inf), for a fraction a > -1.",
     "nodes(gauss(2, weight=laguerre()))",
     [](const Arguments& args) -> Value {
         return laguerre(args.has("a") ? args.rational("a") : 0);
     }},
    {"hermite()", "The weight exp(-t^2) on the real line.", "weights(gauss(3, weight=hermite()))",
     fixed<hermite>},
    {"normal()", "The standard normal density.", "nodes(gauss(3, weight=normal()))", fixed<normal>},
    {"log_weight()", "The weight -log(t) on [0, 1].", "nodes(gauss(2, weight=log_weight()))",
     fixed<log_weight>},
    {"moments(values)",
     "The weight whose integrals of 1, t, t^2, ... are given: fractions, times one common factor.",
     "nodes(gauss(2, weight=moments([2, 0, 2/3, 0])))",
     [](const Arguments& args) -> Value { return moments(args.exprs("values")); }},
    {"discrete(points, masses)",
     "The weight that has these masses at these points. Its interval runs from the first point to "
     "the last.",
     "nodes(gauss(2, weight=discrete([0, 1, 2, 3], [1, 3, 3, 1])))",
     [](const Arguments& args) -> Value {
         const std::vector<Expr> points = args.exprs("points");
         return discrete(points, args.exprs("masses"));
     }},
    {"recurrence(n, on=[a, b], weight=W)",
     "The lists `[alphas, betas]`, n of each, for the weight's monic orthogonal polynomials: "
     "p(k+1) = (t - alpha_k) p(k) - beta_k p(k-1). The first beta is the mass.",
     "recurrence(3, weight=laguerre())",
     [](const Arguments& args) -> Value {
         const int n = args.integer("n");
         const RecurrenceTerms terms = recurrence(n, args.measure());
         return std::vector<Value>{terms.alphas, terms.betas};
     }},
    {"true_moment(j, on=[a, b], weight=W)",
     "The integral of `t^j` times the weight. Here and everywhere, any formula in `t` also serves "
     "as a weight.",
     "true_moment(2, on=[0, 1], weight=1 - t)",
     [](const Arguments& args) -> Value {
         const int j = args.integer("j");
         return args.measure().moment(j);
     }},
};

}  // namespace

Topic weights_topic() { return {"Weight functions", weights_builtins}; }

}  // namespace exquad::lang
