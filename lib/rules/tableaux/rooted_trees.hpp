#pragma once

#include <string>
#include <vector>

namespace exquad {

/// The rooted trees, numbered by ascending order, which is the number of vertices. Tree 0 is the
/// single vertex, and any other is an earlier tree with one more branch grafted onto its root.
class RootedTrees {
  public:
    struct Tree {
        std::size_t stock = 0;
        /// The highest-numbered of its branches, which makes each tree arise once.
        std::size_t branch = 0;
        int order = 1;
        /// Its order condition asks for 1 over this.
        long density = 1;
    };

    const Tree& operator[](std::size_t number) const { return trees_[number]; }
    /// The number of the first tree of this order: the one whose branches are all single vertices.
    /// Those of the order end where those of the next begin.
    std::size_t first_of_order(int order);
    /// The left side of its condition, such as "sum b_i c_i a_ij c_j".
    std::string sum_text(std::size_t number) const;

  private:
    std::string factors(std::size_t number, char index, char& last_index) const;

    std::vector<Tree> trees_{Tree()};
    /// By order, from 1.
    std::vector<std::size_t> firsts_{0, 0, 1};
};

}  // namespace exquad
