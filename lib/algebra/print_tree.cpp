#include "algebra/print_tree.hpp"

#include <algorithm>

#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad {

struct PrintTree::Node {
    Kind kind;
    std::string text;
    std::vector<Part> parts;
    std::function<PrintTree()> build;
};

namespace {

std::vector<PrintTree::Part> with_commas(const std::vector<PrintTree>& items) {
    std::vector<PrintTree::Part> parts;
    parts.reserve(items.size());
    for (const PrintTree& item : items) parts.push_back({',', item});
    return parts;
}

void append_plain(std::string& out, const PrintTree& tree) {
    using enum PrintTree::Kind;
    const PrintTree::Kind kind = tree.kind();
    out += tree.text();
    if (kind == number || kind == name || kind == written) return;
    if (kind == call || kind == brackets) out += '(';
    if (kind == list) out += '[';
    if (kind == option) out += '=';
    for (const PrintTree::Part& part : tree.parts()) {
        if (&part == tree.parts().data()) {
            if (part.joint == '-') out += '-';
        } else if (kind == sum) {
            checkpoint();
            out += part.joint == '-' ? " - " : " + ";
        } else if (kind != item) {
            out += part.joint;
            if (part.joint == ',') out += ' ';
        }
        append_plain(out, part.tree);
    }
    if (kind == call || kind == brackets) out += ')';
    if (kind == list) out += ']';
    limits::text_bytes.check(static_cast<double>(out.size()));
}

}  // namespace

PrintTree::PrintTree(Kind kind, std::string text, std::vector<Part> parts,
                     std::function<PrintTree()> build)
    : node_(std::make_shared<const Node>(
          Node{kind, std::move(text), std::move(parts), std::move(build)})) {}

PrintTree PrintTree::chain(Kind kind, char usual_joint, std::vector<Part> parts) {
    if (parts.empty()) return number(kind == Kind::sum ? "0" : "1");
    if (parts.size() == 1 && parts[0].joint == usual_joint) return parts[0].tree;
    const auto is_spliced = [&](const Part& part) {
        return part.joint == usual_joint && part.tree.kind() == kind;
    };
    if (std::none_of(parts.begin(), parts.end(), is_spliced)) return {kind, "", std::move(parts)};
    std::vector<Part> flat;
    for (const Part& part : parts) {
        const std::vector<Part>& inner = is_spliced(part) ? part.tree.parts() : std::vector{part};
        flat.insert(flat.end(), inner.begin(), inner.end());
    }
    return {kind, "", std::move(flat)};
}

PrintTree PrintTree::number(std::string digits) { return {Kind::number, std::move(digits), {}}; }

PrintTree PrintTree::name(std::string text) { return {Kind::name, std::move(text), {}}; }

PrintTree PrintTree::sum(std::vector<Part> terms) {
    return chain(Kind::sum, '+', std::move(terms));
}

PrintTree PrintTree::product(std::vector<Part> factors) {
    return chain(Kind::product, '*', std::move(factors));
}

PrintTree PrintTree::power(PrintTree base, PrintTree exponent) {
    return {Kind::power, "", {{',', std::move(base)}, {'^', std::move(exponent)}}};
}

PrintTree PrintTree::scientific(PrintTree mantissa, long exponent) {
    const PrintTree size = number(std::to_string(std::abs(exponent)));
    const PrintTree signed_size = sum({{exponent < 0 ? '-' : '+', size}});
    return {Kind::scientific, "", {{',', std::move(mantissa)}, {'e', signed_size}}};
}

PrintTree PrintTree::brackets(PrintTree inside) {
    return {Kind::brackets, "", {{',', std::move(inside)}}};
}

PrintTree PrintTree::list(const std::vector<PrintTree>& items) {
    return {Kind::list, "", with_commas(items)};
}

PrintTree PrintTree::item(PrintTree of, std::size_t index) {
    return {Kind::item, "", with_commas({std::move(of), list({number(std::to_string(index))})})};
}

PrintTree PrintTree::call(std::string function, const std::vector<PrintTree>& arguments) {
    return {Kind::call, std::move(function), with_commas(arguments)};
}

PrintTree PrintTree::option(std::string keyword, PrintTree value) {
    return {Kind::option, std::move(keyword), {{',', std::move(value)}}};
}

PrintTree PrintTree::written(std::string text, std::function<PrintTree()> build) {
    return {Kind::written, std::move(text), {}, std::move(build)};
}

PrintTree::Kind PrintTree::kind() const { return node_->kind; }

const std::string& PrintTree::text() const { return node_->text; }

const std::vector<PrintTree::Part>& PrintTree::parts() const { return node_->parts; }

const PrintTree& PrintTree::operator[](std::size_t part) const { return parts().at(part).tree; }

PrintTree PrintTree::unfolded() const { return node_->build ? node_->build().unfolded() : *this; }

std::string plain(const PrintTree& tree) {
    std::string text;
    append_plain(text, tree);
    return text;
}

}  // namespace exquad
