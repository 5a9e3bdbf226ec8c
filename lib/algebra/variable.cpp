#include "algebra/variable.hpp"

#include <string_view>

#include "algebra/print_tree.hpp"

namespace exquad {
namespace {

// The libc++ of LLVM 14 has no <=> for strings.
std::strong_ordering alphabetical(std::string_view a, std::string_view b) {
    return a.compare(b) <=> 0;
}

/// Alphabetical, except that digits at the end compare as a number.
std::strong_ordering natural_order(std::string_view a, std::string_view b) {
    const auto stem = [](std::string_view name) {
        while (!name.empty() && '0' <= name.back() && name.back() <= '9') name.remove_suffix(1);
        return name;
    };
    if (const auto order = alphabetical(stem(a), stem(b)); std::is_neq(order)) return order;
    return a.size() != b.size() ? a.size() <=> b.size() : alphabetical(a, b);
}

}  // namespace

PrintTree Atom::print_tree() const { return PrintTree::name(label_); }

std::string Atom::text() const { return plain(print_tree()); }

Variable Variable::symbol(std::string name) {
    return Variable(std::make_shared<Atom>(Atom::Rank::symbol, std::move(name)));
}

std::strong_ordering operator<=>(const Variable& a, const Variable& b) {
    const Atom& first = a.atom();
    const Atom& second = b.atom();
    if (&first == &second) return std::strong_ordering::equal;
    if (first.rank() != second.rank()) return first.rank() <=> second.rank();
    if (first.label() != second.label()) return natural_order(first.label(), second.label());
    return first.break_tie(second);
}

}  // namespace exquad
