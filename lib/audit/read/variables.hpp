#pragma once

#include "audit/read/frame.hpp"

namespace exquad::auditing {

/// Carries out the assignments of a text. A value joins the block of its name, and later formulas
/// may mention it.
class Variables {
  public:
    Variables(BlockMaker& blocks, Language language)
        : blocks_(blocks),
          language_(language),
          bindings_(
              NameOrder{language == Language::fortran || language == Language::fixed_fortran}) {}

    const Bindings& bindings() const { return bindings_; }
    void assign(const Target& target, const Cells& row, bool is_list);
    void forget(const Name& name) { bindings_.erase(name); }

  private:
    void bind(Name name, const Cell* cell);

    BlockMaker& blocks_;
    Language language_;
    Bindings bindings_;
};

}  // namespace exquad::auditing
