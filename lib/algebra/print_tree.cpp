#include "algebra/print_tree.hpp"

#include <algorithm>

#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad {

struct PrintTree::Node {
    Kind kind;
    std::string text;
    std::vector<Child> children;
    std::function<PrintTree()> build;
};

namespace {

std::vector<PrintTree::Child> with_commas(const std::vector<PrintTree>& items) {
    std::vector<PrintTree::Child> children;
    children.reserve(items.size());
    for (const PrintTree& item : items) children.push_back({',', item});
    return children;
}

void append_plain(std::string& out, const PrintTree& tree) {
    using enum PrintTree::Kind;
    const PrintTree::Kind kind = tree.kind();
    out += tree.text();
    if (kind == number || kind == name || kind == written) return;
    if (kind == call || kind == brackets) out += '(';
    if (kind == list) out += '[';
    if (kind == option) out += '=';
    for (const PrintTree::Child& child : tree.children()) {
        if (&child == tree.children().data()) {
            if (child.joint == '-') out += '-';
        } else if (kind == sum) {
            checkpoint();
            out += child.joint == '-' ? " - " : " + ";
        } else if (kind != item) {
            out += child.joint;
            if (child.joint == ',') out += ' ';
        }
        append_plain(out, child.tree);
    }
    if (kind == call || kind == brackets) out += ')';
    if (kind == list) out += ']';
    limits::text_bytes.check(static_cast<double>(out.size()));
}

}  // namespace

PrintTree::PrintTree(Kind kind, std::string text, std::vector<Child> children,
                     std::function<PrintTree()> build)
    : node_(std::make_shared<const Node>(
          Node{kind, std::move(text), std::move(children), std::move(build)})) {}

PrintTree PrintTree::chain(Kind kind, char usual_joint, std::vector<Child> children) {
    if (children.empty()) return number(kind == Kind::sum ? "0" : "1");
    if (children.size() == 1 && children[0].joint == usual_joint) return children[0].tree;
    const auto is_spliced = [&](const Child& child) {
        return child.joint == usual_joint && child.tree.kind() == kind;
    };
    if (std::none_of(children.begin(), children.end(), is_spliced))
        return {kind, "", std::move(children)};
    std::vector<Child> flat;
    for (const Child& child : children) {
        const std::vector<Child>& inner =
            is_spliced(child) ? child.tree.children() : std::vector{child};
        flat.insert(flat.end(), inner.begin(), inner.end());
    }
    return {kind, "", std::move(flat)};
}

PrintTree PrintTree::number(std::string digits) { return {Kind::number, std::move(digits), {}}; }

PrintTree PrintTree::name(std::string text) { return {Kind::name, std::move(text), {}}; }

PrintTree PrintTree::sum(std::vector<Child> terms) {
    return chain(Kind::sum, '+', std::move(terms));
}

PrintTree PrintTree::product(std::vector<Child> factors) {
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

PrintTree PrintTree::item(PrintTree of, PrintTree index) {
    return {Kind::item, "", with_commas({std::move(of), list({std::move(index)})})};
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

const std::vector<PrintTree::Child>& PrintTree::children() const { return node_->children; }

const PrintTree& PrintTree::operator[](std::size_t child) const {
    return children().at(child).tree;
}

PrintTree PrintTree::unfolded() const { return node_->build ? node_->build().unfolded() : *this; }

std::string plain(const PrintTree& tree) {
    std::string text;
    append_plain(text, tree);
    return text;
}

}  // namespace exquad
