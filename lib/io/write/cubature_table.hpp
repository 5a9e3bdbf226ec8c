#pragma once

#include "exquad/cubature/cubature.hpp"
#include "io/write/table_source.hpp"

namespace exquad::io {

/// The table of a cubature rule: a matrix of points, and the weights.
class CubatureTable : public TableSource {
  public:
    explicit CubatureTable(Cubature q) : q_(std::move(q)) {}

    std::string name() const override { return q_.name(); }
    std::vector<Fact> facts() const override;
    std::vector<Array> arrays(Speller& speller) const override;
    std::optional<Array> region(Speller& speller) const override;
    std::optional<int> default_digits() const override;

  private:
    Cubature q_;
};

}  // namespace exquad::io
