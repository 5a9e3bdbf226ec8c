#include "rules/tableaux/rooted_trees.hpp"

#include "support/execution.hpp"

namespace exquad {

std::size_t RootedTrees::first_of_order(int order) {
    while (std::ssize(firsts_) <= order) {
        const int n = static_cast<int>(firsts_.size()) - 1;
        for (std::size_t branch = 0; branch < firsts_[n]; ++branch) {
            checkpoint();
            const int rest = n - trees_[branch].order;
            // Within an order, the trees ascend by their highest branch.
            for (std::size_t stock = firsts_[rest];
                 stock < firsts_[rest + 1] && trees_[stock].branch <= branch; ++stock) {
                const long density = trees_[stock].density / rest * trees_[branch].density * n;
                trees_.push_back({stock, branch, n, density});
            }
        }
        firsts_.push_back(trees_.size());
    }
    return firsts_[order];
}

std::string RootedTrees::sum_text(std::size_t number) const {
    char last_index = 'i';
    return "sum b_i" + factors(number, 'i', last_index);
}

std::string RootedTrees::factors(std::size_t number, char index, char& last_index) const {
    int leaves = 0;
    std::string deeper;
    for (; number != 0; number = trees_[number].stock) {
        if (trees_[number].branch == 0) {
            ++leaves;
            continue;
        }
        const char inner = ++last_index;
        deeper +=
            std::string(" a_") + index + inner + factors(trees_[number].branch, inner, last_index);
    }
    if (leaves == 0) return deeper;
    return std::string(" c_") + index + (leaves > 1 ? '^' + std::to_string(leaves) : "") + deeper;
}

}  // namespace exquad
