#pragma once

#include <map>

#include "audit/points/layouts.hpp"

namespace exquad::auditing {

/// A symmetric table repeats its values. So a literal that stands alone, one slip from one that
/// is repeated around it, gives itself away before anything is known of the rule.
class Twins {
  public:
    Twins() = default;
    explicit Twins(const Source& source);

    /// The rows with a stand-in for each such literal, which has its index and the digits of its
    /// twin. Empty if they have none.
    CellRows mended(const CellRows& rows) const;

  private:
    std::map<const Cell*, Cell> stand_ins_;
};

}  // namespace exquad::auditing
