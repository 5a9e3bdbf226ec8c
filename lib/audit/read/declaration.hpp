#pragma once

#include "audit/read/source.hpp"

namespace exquad::auditing {

/// What the statement under way says of the type of its numbers. Where it says nothing, they are
/// doubles, so a type that is declared elsewhere excuses no digit.
class Declaration {
  public:
    Declaration(Source& source, const Tokens& tokens) : source_(source), tokens_(tokens) {}

    /// The token may name a type.
    void heed(std::size_t at);
    /// Gives the cell its type, unless its suffix has done so.
    void apply_to(Cell& cell) const;
    void end() { is_single_ = false; }

  private:
    bool names_single(std::size_t at) const;
    /// The numbers before this argument, in the same call, are singles.
    void retype_call(std::size_t argument);

    Source& source_;
    const Tokens& tokens_;
    std::size_t last_retyped_ = 0;
    bool is_single_ = false;
};

}  // namespace exquad::auditing
