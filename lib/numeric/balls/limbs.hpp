#pragma once

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <cstring>

#include "numeric/balls/magnitude.hpp"

// The midpoint of a ball is a string of GMP's limbs, with its point between two of them. Exponents
// are then whole limbs, so that neither a sum nor a product ever shifts bits.
namespace exquad {

static_assert(GMP_NUMB_BITS == 64 && sizeof(long) == 8, "exquad needs a 64-bit platform");

using Limb = mp_limb_t;
constexpr long limb_bits = GMP_NUMB_BITS;

/// The limb that holds a bit, whose position may be negative.
constexpr long limb_of_bit(long bit) { return bit >> 6; }
constexpr long limbs_to_hold(long bits) { return limb_of_bit(bits + limb_bits - 1); }

/// The number ± limbs × 2^(64 × offset), in memory that is owned elsewhere. The least limb comes
/// first. The last is not zero, so zero has no limbs.
struct LimbView {
    const Limb* limbs = nullptr;
    long size = 0;
    long offset = 0;
    bool negative = false;

    static LimbView of(const Integer& n) {
        return {mpz_limbs_read(n.get_mpz_t()), static_cast<long>(mpz_size(n.get_mpz_t())), 0,
                sgn(n) < 0};
    }
    /// A view of limbs that may end in zeros.
    static LimbView trimmed(const Limb* limbs, long size, long offset, bool negative) {
        while (size > 0 && limbs[size - 1] == 0) --size;
        return {limbs, size, offset, negative};
    }

    bool is_zero() const { return size == 0; }
    /// The position of the limb after the last.
    long end() const { return offset + size; }
    /// The least k with |x| < 2^k, for a number that is not zero.
    [[gnu::always_inline]] long top() const {
        return limb_bits * end() - std::countl_zero(limbs[size - 1] | 1);
    }
    /// The limb at any position.
    Limb at(long position) const {
        const auto index = static_cast<unsigned long>(position - offset);
        return index < static_cast<unsigned long>(size) ? limbs[index] : 0;
    }
    /// The number without its limbs below a position: it is cut toward zero.
    [[gnu::always_inline]] LimbView from(long position) const {
        const long dropped = std::clamp(position - offset, 0L, size);
        return {limbs + dropped, size - dropped, offset + dropped, negative};
    }
    LimbView operator-() const { return {limbs, size, offset, !negative}; }

    /// At least, and at most, |x| × 2^shift.
    [[gnu::always_inline]] Magnitude upper_bound(long shift = 0) const {
        if (is_zero()) return {};
        const int spare = std::countl_zero(limbs[size - 1] | 1);
        const bool has_more = size > 2 || (size == 2 && limbs[0] << spare != 0);
        return Magnitude(leading_bits() | Limb{has_more}, top() - limb_bits + shift);
    }
    Magnitude lower_bound(long shift = 0) const {
        if (is_zero()) return {};
        return Magnitude::truncated(leading_bits(), top() - limb_bits + shift);
    }
    /// The first 64 bits of a number that is not zero.
    [[gnu::always_inline]] Limb leading_bits() const {
        const int spare = std::countl_zero(limbs[size - 1] | 1);
        const Limb next = size > 1 ? limbs[size - 2] : 0;
        // The top bit is set already. Saying so lets the compiler skip a second count of zeros.
        return limbs[size - 1] << spare | next >> 1 >> (63 - spare) | Limb{1} << 63;
    }
};

/// The limbs and sign of a midpoint. Short ones are stored in place, with no allocation.
class Mantissa {
  public:
    Mantissa() : in_place_{} {}
    explicit Mantissa(long value)
        : in_place_{}, size_(static_cast<int>(value > 0) - static_cast<int>(value < 0)) {
        in_place_[0] = value < 0 ? -static_cast<Limb>(value) : value;
    }
    Mantissa(const Mantissa& other) : Mantissa() { *this = other; }
    Mantissa(Mantissa&& other) noexcept { take(other); }
    ~Mantissa() { release(); }

    Mantissa& operator=(const Mantissa& other) {
        if (this == &other) return *this;
        if (is_in_place() && other.is_in_place()) {
            std::memcpy(in_place_, other.in_place_, sizeof in_place_);
            size_ = other.size_;
        } else {
            std::copy_n(other.limbs(), other.size(), resize(other.size(), other.size_ < 0));
        }
        return *this;
    }
    Mantissa& operator=(Mantissa&& other) noexcept {
        if (this == &other) return *this;
        release();
        take(other);
        return *this;
    }

    long size() const { return std::abs(size_); }
    int sign() const { return static_cast<int>(size_ > 0) - static_cast<int>(size_ < 0); }
    const Limb* limbs() const { return is_in_place() ? in_place_ : on_heap_; }
    void negate() { size_ = -size_; }
    /// Room for the caller to fill. The old limbs stay where they are unless the size grows.
    [[gnu::always_inline]] Limb* resize(long size, bool negative) {
        if (size > capacity_) grow(size);
        size_ = static_cast<int>(negative ? -size : size);
        return is_in_place() ? in_place_ : on_heap_;
    }

  private:
    /// Enough for 448 bits wherever they start: 100 digits, with guard bits.
    static constexpr int limbs_in_place = 8;

    bool is_in_place() const { return capacity_ == limbs_in_place; }
    void grow(long size);
    void release() {
        if (!is_in_place()) delete[] on_heap_;
    }
    void take(Mantissa& other) {
        std::memcpy(in_place_, other.in_place_, sizeof in_place_);
        size_ = other.size_;
        capacity_ = other.capacity_;
        other.size_ = 0;
        other.capacity_ = limbs_in_place;
    }

    union {
        Limb in_place_[limbs_in_place];
        Limb* on_heap_;
    };
    int size_ = 0;  // Negative for a negative number, as in GMP.
    int capacity_ = limbs_in_place;
};

}  // namespace exquad
