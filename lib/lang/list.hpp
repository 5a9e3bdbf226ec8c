#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "exquad/lang/value.hpp"
#include "support/lazy.hpp"

namespace exquad::detail {

/// The items of a list. It counts its size as if nothing in it were shared, and refuses an item
/// that would take it past a limit. So any list that exists can be printed, compared and destroyed.
class List {
  public:
    /// Throws `InputError` if the value is not a list.
    static const List& of(const Value& value);
    /// The list of the numbers `make(i)` for each i below `count`, made only when they are needed.
    /// Its length, or a few of its items, then cost little however long it is.
    static Value lazy(std::size_t count, std::function<Expr(std::size_t)> make);

    void push(Value item);
    Value finish() &&;

    std::size_t size() const { return unmade_ ? unmade_->count : items_.size(); }
    Value at(std::size_t i) const { return unmade_ ? unmade_->make(i) : items_[i]; }
    const std::vector<Value>& items() const;

  private:
    struct Unmade {
        std::size_t count = 0;
        std::function<Expr(std::size_t)> make;
        Lazy<Value> whole;
    };

    std::vector<Value> items_;
    std::unique_ptr<Unmade> unmade_;
    long depth_ = 1;
    /// The number of items, with those of inner lists.
    long all_items_ = 0;
    long bits_ = 0;
};

/// The list of `make(i)` for each i below `count`.
template <class Make>
Value make_list(std::size_t count, const Make& make) {
    List list;
    for (std::size_t i = 0; i < count; ++i) list.push(make(i));
    return std::move(list).finish();
}

}  // namespace exquad::detail
