#include "exquad/cubature/cubature.hpp"

#include <algorithm>

#include "cubature/element_form.hpp"
#include "exquad/support/errors.hpp"
#include "lang/any_rule.hpp"
#include "lang/builtin.hpp"
#include "rules/names.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad::lang {
namespace {

/// Converts each item of a list, and points at the argument if one is of the wrong kind.
template <class Convert>
auto items_as(const Arguments& args, std::string_view name, const Convert& convert) {
    std::vector<std::invoke_result_t<Convert, Value>> items;
    for (const Value& item : args.items(name)) {
        try {
            items.push_back(std::invoke(convert, item));
        } catch (const InputError& error) {
            args.refuse(name, std::string("in this list, ") + error.what());
        }
    }
    return items;
}

Element element_of(const Arguments& args) {
    if (!args.has("on")) throw InputError("name the element, as in on=triangle()");
    const auto* element = args.value("on").get_if<Element>();
    if (element == nullptr) {
        args.refuse("on", "expected an element, such as triangle(), but found " +
                              describe(args.value("on")));
    }
    return *element;
}

template <Element (*make)(const std::vector<Coordinates>&)>
Value make_element(const Arguments& args) {
    if (!args.has("vertices")) return make({});
    if (args.items("vertices").empty()) args.refuse("vertices", "the list of vertices is empty");
    return make(items_as(args, "vertices", &Value::to_exprs));
}

Value make_tensor(const Arguments& args) {
    const bool is_one_list = is_list(args.value("Q1")) && !args.has(further_arguments);
    return tensor(is_one_list ? items_as(args, "Q1", &Value::to_rule) : args.all_rules());
}

constexpr Builtin cubature_builtins[] = {
    {"triangle(vertices=[...])",
     "The triangle with the corners (0, 0), (1, 0) and (0, 1), or with the given ones, for `on`.",
     "triangle([[0, 0], [2, 0], [1, h]])", make_element<triangle>},
    {"tetrahedron(vertices=[...])",
     "The tetrahedron on the origin and the unit points, or on the given corners.",
     "nodes(cubature(1, on=tetrahedron()))", make_element<tetrahedron>},
    {"square(vertices=[...])", "The square [0, 1]^2, or the parallelogram with the given corners.",
     "apply(cubature(3, on=square()), x^2*y)", make_element<square>},
    {"cube(vertices=[...])", "The cube [0, 1]^3, or the parallelepiped with the given corners.",
     "apply(cubature(3, on=cube()), x*y*z)", make_element<cube>},
    {"prism(vertices=[...])",
     "The unit triangle times [0, 1], or an affine image of it with the given corners.",
     "apply(cubature(2, on=prism()), x*z)", make_element<prism>},
    {"pyramid(vertices=[...])",
     "The pyramid with the apex (0, 0, 1) over [0, 1]^2, or an affine image of it with the given "
     "corners.",
     "nodes(cubature(1, on=pyramid()))", make_element<pyramid>},
    {"cubature(degree, on=E)",
     "The smallest rule that we have of at least that degree on an element, with positive weights "
     "and points "
     "inside. It is fully symmetric on the triangle up to degree 20, and on the tetrahedron up to "
     "10.",
     "cubature(2, on=triangle())",
     [](const Arguments& args) -> Value {
         const int degree = args.integer("degree");
         return cubature(degree, element_of(args));
     }},
    {"find_cubature(degree, on=E, seed=0)",
     "Searches for a small, fully symmetric rule with positive weights and points inside, and "
     "proves it. "
     "Another seed may find a smaller one.",
     "len(find_cubature(5, on=prism()))",
     [](const Arguments& args) -> Value {
         const int degree = args.integer("degree");
         const Element element = element_of(args);
         return find_cubature(degree, element, args.seed());
     }},
    {"conical(n, on=E)",
     "The product of n Gauss-Jacobi points in each direction of an element, of degree 2n - 1.",
     "degree(conical(4, on=pyramid()))",
     [](const Arguments& args) -> Value {
         const int n = args.integer("n");
         return conical(n, element_of(args));
     }},
    {"grundmann_moeller(s, on=E)",
     "The rule of degree 2s + 1 on rational points of a triangle or a tetrahedron. Some weights "
     "are negative.",
     "weights(grundmann_moeller(1, on=triangle()))",
     [](const Arguments& args) -> Value {
         const int s = args.integer("s");
         return grundmann_moeller(s, element_of(args));
     }},
    {"tensor(Q1, ...)",
     "The product of rules on intervals, or of a list of them. The last coordinate changes "
     "fastest.",
     "weights(tensor(simpson(), trapezoid()))", make_tensor},
    {"sparse_grid(rules, dimension)",
     "Smolyak's combination of a list of rules on one interval, from coarse to fine. Beyond three "
     "dimensions, "
     "integrands are formulas in `x1`, `x2` and so on.",
     "len(sparse_grid([patterson(1), patterson(3), patterson(7)], 10))",
     [](const Arguments& args) -> Value {
         const std::vector<Rule> levels = items_as(args, "rules", &Value::to_rule);
         return sparse_grid(levels, args.integer("dimension"));
     }},
};

}  // namespace

Topic cubature_topic() { return {"Rules in several variables", cubature_builtins}; }

bool asks_for_cubature(const Arguments& args) {
    return is_cubature(args.value("nodes")) ||
           (args.has("on") && args.value("on").get_if<Element>() != nullptr);
}

Value make_cubature_rule(const Arguments& args) {
    if (args.has("weight")) args.refuse("weight", "a rule on an element takes no weight function");
    if (is_cubature(args.value("nodes"))) {
        if (args.has("weights"))
            args.refuse("weights", "a rule that is moved keeps its own weights");
        return to_cubature(args.value("nodes")).moved_to(element_of(args));
    }
    const std::vector<Coordinates> nodes = items_as(args, "nodes", &Value::to_exprs);
    if (!args.has("weights")) throw InputError("a rule on an element needs its weights as well");
    const std::vector<Expr> weights = args.exprs("weights");
    return cubature_with_weights(nodes, weights, element_of(args));
}

Value apply_cubature(const Value& q, const Expr& f) {
    const int dimension = to_cubature(q).element().dimension();
    const std::vector<Expr> found = f.symbols();
    const auto holds = [&](const Expr& x) { return std::count(found.begin(), found.end(), x) > 0; };
    const std::vector<Expr> own = elements::coordinate_symbols(dimension);
    if (holds(symbol("t")) && std::none_of(own.begin(), own.end(), holds)) {
        throw InputError("the variables of a cubature rule are x, y and z, not t");
    }
    const std::vector<Expr> numbered =
        elements::coordinate_symbols(limits::cubature_dimension.most);
    const auto stray =
        std::find_if(numbered.begin() + (dimension > 3 ? dimension : 0), numbered.end(), holds);
    // The vertices of a triangle may well be called x1 and x2.
    if (stray != numbered.end() && (dimension > 3 || std::none_of(own.begin(), own.end(), holds))) {
        warn(stray->to_string() + " is a constant, since the rule's variables are " +
             list_text(own));
    }
    if (dimension == 2 && holds(symbol("z")))
        warn("the rule is in x and y alone, so z is a constant");
    return to_cubature(q).apply(f);
}

}  // namespace exquad::lang
