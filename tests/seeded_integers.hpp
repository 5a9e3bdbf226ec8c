#pragma once

#include <random>

namespace exquad {

/// Seeded integers that are the same with every standard library, as its distributions are not.
template <class Int = long>
class SeededIntegers {
  public:
    explicit SeededIntegers(unsigned seed) : engine_(seed) {}

    /// From low to high, both included.
    Int integer(Int low, Int high) {
        return low + static_cast<Int>(engine_() % static_cast<unsigned long>(high - low + 1));
    }

  private:
    std::mt19937_64 engine_;
};

}  // namespace exquad
