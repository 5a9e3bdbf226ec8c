#pragma once

#include <cstddef>
#include <vector>

#include "exquad/lang/value.hpp"

namespace exquad::detail {

/// The items of a list. It keeps count of its size as if nothing in it were shared, and refuses the
/// item that takes it past a limit: so any list that exists can be printed, compared and destroyed.
class List {
  public:
    void push(Value item);
    const std::vector<Value>& items() const { return items_; }
    Value finish() &&;

  private:
    std::vector<Value> items_;
    long depth_ = 1;
    /// Those of inner lists included.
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
