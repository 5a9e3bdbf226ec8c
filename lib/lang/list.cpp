#include "lang/list.hpp"

#include <algorithm>

#include "algebra/integer.hpp"
#include "lang/kinds.hpp"
#include "numeric/expr/expr_node.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad::detail {
namespace {

long bits_in(const Expr& x) {
    if (const Rational* fraction = as_rational(x)) return bit_length(*fraction);
    constexpr long per_term = 1024;
    const MultiPolynomial& top = as_function(x)->numerator();
    return std::ssize(top.terms()) * (height(top) + per_term);
}

/// Roughly the space that an item takes. A rule computes nothing until it is asked.
long bits_in(const Value& item) {
    switch (item.kind()) {
        case Value::Kind::expr:
            return bits_in(item.to_expr());
        case Value::Kind::decimal:
            return 8 * std::ssize(item.to_decimal().digits);
        case Value::Kind::text:
            return 8 * std::ssize(item.to_string());
        default:
            return 0;
    }
}

}  // namespace

const List& List::of(const Value& value) {
    if (!lang::is_list(value)) lang::refuse_kind("a list", value);
    return *std::get<Value::Shared<List>>(value.content_);
}

Value List::lazy(std::size_t count, std::function<Expr(std::size_t)> make) {
    limits::list_items.check(static_cast<double>(count));
    List list;
    list.unmade_ = std::make_unique<Unmade>();
    list.unmade_->count = count;
    list.unmade_->make = std::move(make);
    list.all_items_ = static_cast<long>(count);
    return std::move(list).finish();
}

const std::vector<Value>& List::items() const {
    if (!unmade_) return items_;
    return unmade_->whole.get([&] { return make_list(size(), unmade_->make); }).items();
}

void List::push(Value item) {
    checkpoint();
    ++all_items_;
    if (const auto* inner = std::get_if<Value::Shared<List>>(&item.content_)) {
        depth_ = std::max(depth_, (*inner)->depth_ + 1);
        all_items_ += (*inner)->all_items_;
        bits_ += (*inner)->bits_;
    } else {
        bits_ += bits_in(item);
    }
    limits::nesting.check(depth_);
    limits::list_items.check(all_items_);
    limits::list_bits.check(bits_);
    items_.push_back(std::move(item));
}

Value List::finish() && {
    Value value;
    value.content_ = std::make_shared<const List>(std::move(*this));
    return value;
}

}  // namespace exquad::detail
