#include "algebra/variable.hpp"

#include <string_view>
#include <tuple>

namespace exquad {
namespace {

auto natural_key(std::string_view name) {
    const std::size_t digits_start = name.find_last_not_of("0123456789") + 1;
    return std::tuple(name.substr(0, digits_start), name.size(), name);
}

}  // namespace

Variable Variable::symbol(std::string name) {
    return Variable(std::make_shared<Atom>(Atom::Rank::symbol, std::move(name)));
}

std::strong_ordering operator<=>(const Variable& a, const Variable& b) {
    const Atom& first = a.atom();
    const Atom& second = b.atom();
    if (&first == &second) return std::strong_ordering::equal;
    if (first.rank() != second.rank()) return first.rank() <=> second.rank();
    if (first.label() != second.label()) {
        return natural_key(first.label()) <=> natural_key(second.label());
    }
    return a.is_symbol() ? std::strong_ordering::equal : first.text() <=> second.text();
}

}  // namespace exquad
