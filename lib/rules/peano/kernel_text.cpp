#include "rules/peano/kernel_text.hpp"

#include "support/execution.hpp"

namespace exquad {

// The kernel is the sum of weight × (node - t)^e / e! over the nodes to the left of t, and minus
// that over those to the right. The ends count as nodes with an antiderivative for their datum.
std::vector<std::string> unexpanded_pieces(const Rule& q, int order,
                                           const std::vector<KernelPiece>& pieces) {
    std::vector<Point> points = q.points();
    if (const PointDerivative* target = q.functional().as_derivative()) {
        points.push_back({target->at, -1, target->order});
    } else {
        const Interval on = q.measure().interval();
        points.insert(points.begin(), {{on.low(), 1, -1}, {on.high(), -1, -1}});
    }
    std::vector<std::string> terms;
    for (const auto& [node, weight, derivative] : points) {
        const int power = order - 1 - derivative;
        std::string& term = terms.emplace_back();
        if (derivative >= 0) term = '(' + weight.to_string() + ")*";
        term += '(' + node.to_string() + " - t)^" + std::to_string(power) + '/' +
                Integer(Integer::factorial(power)).get_str();
    }
    std::vector<std::string> texts(pieces.size());
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const bool from_left = 2 * i < pieces.size();
        for (std::size_t j = 0; j < points.size(); ++j) {
            checkpoint();
            if ((points[j].node <= pieces[i].from) != from_left) continue;
            const bool is_added = from_left == (points[j].derivative >= 0 || points[j].weight == 1);
            texts[i] += texts[i].empty() ? (is_added ? "" : "-") : (is_added ? " + " : " - ");
            texts[i] += terms[j];
        }
    }
    return texts;
}

}  // namespace exquad
