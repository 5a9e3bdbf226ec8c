#include <algorithm>

#include "exquad/lang/display.hpp"
#include "exquad/rules/newton.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

constexpr Limit explained_points{40, "points in a rule that is explained"};

std::string indexed(std::string_view letter, std::size_t i) {
    return std::string(letter) + std::to_string(i);
}

/// "= x", or its rounding where the exact form is a zero of some polynomial and would fill pages.
bool is_unwieldy(const std::string& text) { return text.find("root(") != std::string::npos; }

std::string shown(const Expr& x) {
    std::string text = x.to_string();
    return is_unwieldy(text) && x.is_constant() ? "~" + to_decimal(x, 10).to_string() : text;
}

std::string as_factor(const std::string& text) {
    return text.find(' ') == std::string::npos ? text : "(" + text + ")";
}

/// Appends coefficient*unknown to a sum.
void add_term(std::string& sum, std::string coefficient, const std::string& unknown) {
    if (coefficient == "0") return;
    coefficient = as_factor(coefficient);
    const bool negative = coefficient.starts_with('-');
    if (negative) coefficient.erase(0, 1);
    sum += sum.empty() ? (negative ? "-" : "") : (negative ? " - " : " + ");
    sum += coefficient == "1" ? unknown : coefficient + "*" + unknown;
}

std::string function_at(const Point& point) {
    const std::string order =
        point.derivative == 0 ? "" : "^(" + std::to_string(point.derivative) + ")";
    return "f" + order + "(" + shown(point.node) + ")";
}

std::string terms(const std::vector<Point>& points) {
    std::string text = "Q(f) is the sum of\n";
    for (std::size_t i = 0; i < points.size(); ++i) {
        text += "  " + indexed("w", i) + "*" + function_at(points[i]) + "\n";
    }
    return text;
}

std::string basis(const std::vector<Expr>& nodes) {
    std::string text = "1. The Newton basis\n  Psi0 = 1\n";
    for (std::size_t j = 1; j < nodes.size(); ++j) {
        std::string factor = "t";
        add_term(factor, shown(-nodes[j - 1]), "");
        if (factor.ends_with('*')) factor.pop_back();
        if (factor.ends_with(' ')) factor += '1';
        text += "  " + indexed("Psi", j) + " = " +
                (j == 1 ? factor : indexed("Psi", j - 1) + "*" + as_factor(factor)) + "\n";
    }
    return text;
}

using System = std::vector<std::vector<std::string>>;

std::string basis_moments(const System& system) {
    std::string text = "2. Its moments\n";
    for (std::size_t j = 0; j < system.size(); ++j) {
        text += "  I(" + indexed("Psi", j) + ") = " + system[j].back() + "\n";
    }
    return text;
}

std::string equations(const System& system) {
    std::string text = "3. The triangular system, Q(Psi_j) = I(Psi_j)\n";
    for (const std::vector<std::string>& row : system) {
        std::string sum;
        for (std::size_t i = 0; i + 1 < row.size(); ++i) add_term(sum, row[i], indexed("w", i));
        text += "  " + sum + " = " + row.back() + "\n";
    }
    return text;
}

std::string derivation(const std::vector<Expr>& nodes, const Measure& measure) {
    System system;
    for (const std::vector<Expr>& row : newton_system(nodes, measure)) {
        system.emplace_back(row.size());
        std::transform(row.begin(), row.end(), system.back().begin(), shown);
    }
    return basis(nodes) + "\n" + basis_moments(system) + "\n" + equations(system) +
           "\n4. The weights, from the last row up\n";
}

std::string degree(const Rule& q) {
    const int m = q.degree();
    const std::string power = pow(symbol("t"), m + 1).to_string();
    std::string text = m < 0 ? "  Q misses the constants"
                             : "  Q is exact up to " + pow(symbol("t"), m).to_string();
    text += ", so its degree is " + std::to_string(m) + ".\n";
    text += "  I(" + power + ") = " + shown(q.measure().moment(m + 1)) + "\n";
    text += "  Q(" + power + ") = " + shown(q.moment(m + 1)) + "\n";
    const Expr gamma = q.gamma();
    text += "  gamma = I - Q = " + shown(gamma);
    if (gamma.is_constant()) text += sign(gamma) > 0 ? ": a positive rule" : ": a negative rule";
    return text + "\n";
}

/// Whether the weights are the only ones that these nodes allow at the rule's degree.
bool is_interpolatory(const Rule& q, const std::vector<Point>& points) {
    for (std::size_t i = 0; i < points.size(); ++i) {
        const int below =
            i > 0 && points[i - 1].node == points[i].node ? points[i - 1].derivative : -1;
        if (points[i].derivative != below + 1) return false;
    }
    return !points.empty() && q.degree() >= std::ssize(points) - 1;
}

}  // namespace

std::string explain(const Rule& q) {
    explained_points.check(static_cast<double>(q.panels()));
    const std::vector<Point> points = q.points();
    explained_points.check(static_cast<double>(points.size()));
    const bool derived = is_interpolatory(q, points);

    std::string text = "Q = " + q.name() + "\nI(f) is the integral over " +
                       q.measure().to_string() + ", and " + terms(points) + "\n";
    text += derived ? derivation(q.nodes(), q.measure())
                    : "The weights are given or combined: the nodes alone do not fix them.\n";
    for (std::size_t i = 0; i < points.size(); ++i) {
        text += "  " + indexed("w", i) + " = " + shown(points[i].weight) + "\n";
    }
    return text + (derived ? "\n5. The degree\n" : "\nThe degree\n") + degree(q);
}

}  // namespace exquad
