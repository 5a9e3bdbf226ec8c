#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace exquad {

/// How a value is laid out in print: its terms and factors in order, and its brackets. Values build
/// this tree, and each notation has a printer for it: `plain` here, and LaTeX in the io layer.
/// A tree is immutable and cheap to copy.
class PrintTree {
  public:
    enum class Kind {
        number,      // 12 or 0.5, with no sign
        name,        // t0, pi
        sum,         // children joined by + and -; only a minus shows before the first
        product,     // children joined by * and /
        power,       // child 0 ^ child 1, where the exponent is an integer or a bracketed fraction
        scientific,  // child 0 × 10 ^ child 1
        brackets,    // (child 0)
        list,        // [children]
        item,        // child 0 followed by child 1, a list of its index
        call,        // text(children)
        option,      // text=child 0
        written,     // a tree whose plain text is at hand, and whose structure is built on demand
    };
    struct Child;

    static PrintTree number(std::string digits);
    static PrintTree number(std::size_t count) { return number(std::to_string(count)); }
    static PrintTree name(std::string text);
    /// A sum takes in the terms of a sum that is added to it, and a product likewise. Either is
    /// just its one child if it has no operator to show, and is 0 or 1 if it has no child.
    static PrintTree sum(std::vector<Child> terms);
    static PrintTree product(std::vector<Child> factors);
    static PrintTree power(PrintTree base, PrintTree exponent);
    static PrintTree scientific(PrintTree mantissa, long exponent);
    static PrintTree brackets(PrintTree inside);
    static PrintTree list(const std::vector<PrintTree>& items);
    static PrintTree item(PrintTree of, std::size_t index) {
        return item(std::move(of), number(index));
    }
    static PrintTree item(PrintTree of, PrintTree index);
    static PrintTree call(std::string function, const std::vector<PrintTree>& arguments);
    static PrintTree option(std::string keyword, PrintTree value);
    /// For a long call or argument that is printed often. `text` is the plain text of `build()`.
    /// With no `build`, the text has no structure, and every notation shows it as it is.
    static PrintTree written(std::string text, std::function<PrintTree()> build = nullptr);
    PrintTree(std::string text) : PrintTree(written(std::move(text))) {}

    Kind kind() const;
    const std::string& text() const;
    const std::vector<Child>& children() const;
    const PrintTree& operator[](std::size_t child) const;
    /// The structure of a written tree; any other tree as it is.
    PrintTree unfolded() const;

  private:
    struct Node;
    PrintTree(Kind kind, std::string text, std::vector<Child> children,
              std::function<PrintTree()> build = nullptr);
    static PrintTree chain(Kind kind, char usual_joint, std::vector<Child> children);

    std::shared_ptr<const Node> node_;
};

struct PrintTree::Child {
    /// The mark before the child: + or - in a sum, * or / in a product, ^, e, or else a comma.
    char joint;
    PrintTree tree;
};

/// One line that the language reads back.
std::string plain(const PrintTree& tree);

}  // namespace exquad
