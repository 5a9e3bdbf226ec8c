// The LaTeX printer of a `PrintTree`. The tree fixes the order of terms and the brackets, so this
// and the plain text cannot disagree.
#include "exquad/io/latex.hpp"

#include <algorithm>
#include <string_view>
#include <vector>

#include "io/text.hpp"
#include "io/typewriter.hpp"
#include "numeric/expr/layout.hpp"
#include "rules/names.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad {

namespace {

using TreeKind = PrintTree::Kind;

/// What stands on each side of the arguments of a function that has a notation of its own.
struct Notation {
    std::string_view function;
    std::string_view opening;
    std::string_view closing = "\\right)";
};

constexpr Notation notations[] = {
    {"sqrt", "\\sqrt{", "}"},
    {"abs", "\\left|", "\\right|"},
    {"floor", "\\left\\lfloor ", "\\right\\rfloor"},
    {"ceil", "\\left\\lceil ", "\\right\\rceil"},
    {"asin", "\\arcsin\\left("},
    {"acos", "\\arccos\\left("},
    {"atan", "\\arctan\\left("},
    {"gamma_function", "\\Gamma\\left("},
};

/// The functions that LaTeX knows by the same name.
constexpr std::string_view operator_names[] = {"exp",  "log",  "sin",  "cos", "tan",
                                               "sinh", "cosh", "tanh", "min", "max"};

std::string typeset(const PrintTree& tree);

std::string in_brackets(const std::string& text) { return "\\left(" + text + "\\right)"; }

/// The tree without the brackets that a fraction bar or an exponent makes needless.
const PrintTree& bare(const PrintTree& tree) {
    return tree.kind() == TreeKind::brackets ? tree[0] : tree;
}

std::string typeset_name(const std::string& name) {
    if (name == "pi") return "\\pi";
    if (name == "inf") return "\\infty";
    if (name.size() == 1) return name;
    if (io::is_digit(name[1])) return name[0] + ("_{" + name.substr(1) + "}");
    std::string text = "\\mathrm{";
    for (const char c : name) text += c == '_' ? "\\_" : std::string(1, c);
    return text + "}";
}

std::string typeset_items(const PrintTree& tree) {
    std::vector<std::string> items;
    for (const PrintTree::Child& item : tree.children()) items.push_back(typeset(item.tree));
    return io::join(items, ", ");
}

std::string typeset_call(const PrintTree& call) {
    const std::string& name = call.text();
    if (name == "root") {
        return "\\mathrm{root}_{" + typeset(call[1]) + "}" + in_brackets(typeset(call[0]));
    }
    if (name == "subs") {
        return "{\\left." + typeset(call[0]) + "\\right|_{" + typeset(call[1]) + " = " +
               typeset(call[2]) + "}}";
    }
    for (const auto& [function, opening, closing] : notations) {
        if (name == function)
            return std::string(opening) + typeset_items(call) + std::string(closing);
    }
    const bool is_known =
        std::count(std::begin(operator_names), std::end(operator_names), name) > 0;
    return (is_known ? '\\' + name : typeset_name(name)) + in_brackets(typeset_items(call));
}

std::string juxtaposed(const std::vector<PrintTree>& factors) {
    std::string text;
    for (const PrintTree& factor : factors) {
        const std::string next = typeset(factor);
        if (!text.empty()) text += io::is_digit(next.front()) ? " \\cdot " : " ";
        text += next;
    }
    return text;
}

std::string typeset_product(const PrintTree& product) {
    std::vector<PrintTree> above;
    std::vector<PrintTree> below;
    for (const auto& [joint, factor] : product.children())
        (joint == '*' ? above : below).push_back(factor);
    if (above.size() > 1 && above.front().text() == "1") above.erase(above.begin());
    if (below.empty()) return juxtaposed(above);
    const auto side = [](const std::vector<PrintTree>& factors) {
        return '{' + (factors.size() == 1 ? typeset(bare(factors[0])) : juxtaposed(factors)) + '}';
    };
    return "\\frac" + side(above) + side(below);
}

/// Adds a term to a sum, with the sign or the operator before it.
void append_term(std::string& sum, char joint, const std::string& term) {
    checkpoint();
    if (!sum.empty()) sum += joint == '-' ? " - " : " + ";
    if (sum.empty() && joint == '-') sum += '-';
    sum += term;
}

std::string typeset(const PrintTree& tree) {
    std::string sum;
    switch (tree.kind()) {
        case TreeKind::number:
            return tree.text();
        case TreeKind::name:
            return typeset_name(tree.text());
        case TreeKind::sum:
            for (const auto& [joint, term] : tree.children())
                append_term(sum, joint, typeset(term));
            return sum;
        case TreeKind::product:
            return typeset_product(tree);
        case TreeKind::power:  // A fraction reads better in an exponent with a slash.
            return typeset(tree[0]) + "^{" + plain(bare(tree[1])) + '}';
        case TreeKind::scientific:
            return typeset(tree[0]) + " \\times 10^{" + typeset(tree[1]) + '}';
        case TreeKind::brackets:
            return in_brackets(typeset(tree[0]));
        case TreeKind::list:
            return "\\left[" + typeset_items(tree) + "\\right]";
        case TreeKind::item:
            return typeset(tree[0]) + typeset(tree[1]);
        case TreeKind::call:
            return typeset_call(tree);
        case TreeKind::option:
            return typeset_name(tree.text()) + " = " + typeset(tree[0]);
        case TreeKind::written:
            break;
    }
    const PrintTree inner = tree.unfolded();
    return inner.kind() == TreeKind::written ? io::typewritten(inner.text()) : typeset(inner);
}

/// Adds one term of Q(f) to the sum.
void append_point(std::string& sum, const Expr& factor, const std::string& node,
                  int derivative = 0) {
    const PrintTree weight = print_tree(factor);
    const bool is_signed = weight.kind() == TreeKind::sum && weight.children().size() == 1;
    const PrintTree& size = is_signed ? weight[0] : weight;
    std::string text =
        typeset(size.kind() == TreeKind::sum ? PrintTree::brackets(size) : size) + " f";
    if (size.text() == "1") text = "f";
    text +=
        derivative <= 3 ? std::string(derivative, '\'') : "^{(" + std::to_string(derivative) + ")}";
    append_term(sum, is_signed ? '-' : '+', text + in_brackets(node));
}

}  // namespace

std::string io::typewritten(const std::string& text) {
    std::string escaped = "\\texttt{";
    for (const char c : text) {
        if (c == '\n') {
            escaped += "} \\\\ \\texttt{";
        } else if (std::string_view("\\{}$&#^_%~").find(c) != std::string_view::npos) {
            escaped += "\\symbol{" + std::to_string(c) + "}";
        } else {
            escaped += c == ' ' ? '~' : c;
        }
    }
    escaped += '}';
    limits::text_bytes.check(static_cast<double>(escaped.size()));
    const bool is_one_line = text.find('\n') == std::string::npos;
    return is_one_line ? escaped : "\\begin{array}{l} " + escaped + " \\end{array}";
}

std::string latex(const Expr& x) { return typeset(print_tree(x)); }

std::string latex(const Decimal& x) { return typeset(print_tree(x)); }

std::string latex(const Weight& weight) { return typeset(name_tree(weight)); }

std::string latex(const Rule& q) {
    std::string sum;
    for (const Point& point : q.points())
        append_point(sum, point.weight, latex(point.node), point.derivative);
    return sum.empty() ? "0" : sum;
}

std::string latex(const Cubature& q) {
    const std::vector<Expr> weights = q.weights();
    auto weight = weights.begin();
    std::string sum;
    for (const Coordinates& node : q.nodes()) {
        std::string coordinates;
        for (const Expr& x : node) coordinates += (coordinates.empty() ? "" : ", ") + latex(x);
        append_point(sum, *weight++, coordinates);
    }
    return sum.empty() ? "0" : sum;
}

std::string latex(const Tableau& method) {
    std::string text = "\\begin{array}{c|" + std::string(method.stages(), 'c') + "} ";
    for (int i = 0; i < method.stages(); ++i) {
        text += latex(method.nodes()[i]);
        for (const Expr& entry : method.matrix()[i]) text += " & " + latex(entry);
        text += " \\\\ ";
        limits::text_bytes.check(static_cast<double>(text.size()));
    }
    text += "\\hline";
    for (const Expr& weight : method.weights()) text += " & " + latex(weight);
    return text + " \\end{array}";
}

}  // namespace exquad
