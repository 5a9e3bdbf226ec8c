// Along an arithmetic progression a rational function is a quotient of small integers, and those
// come from additions alone, by forward differences. Terms are added exactly while their common
// denominator is short, and each such batch costs one long division, in fixed point.
#include "numeric/balls/quotient_sum.hpp"

namespace exquad {
namespace {

/// The values of an integer polynomial at 0, 1, 2, ...
class Differences {
  public:
    explicit Differences(const IntegerPolynomial& p) {
        for (int j = 0; j <= std::max(p.degree(), 0); ++j) rows_.push_back(p(Integer(j)));
        for (std::size_t order = 1; order < rows_.size(); ++order) {
            checkpoint();
            for (std::size_t j = rows_.size() - 1; j >= order; --j) rows_[j] -= rows_[j - 1];
        }
    }

    const Integer& value() const { return rows_.front(); }
    void advance() {
        for (std::size_t k = 0; k + 1 < rows_.size(); ++k) rows_[k] += rows_[k + 1];
    }

  private:
    std::vector<Integer> rows_;
};

/// Longer batches spare divisions, but building one takes time quadratic in its length.
std::size_t batch_limbs(long precision) { return std::clamp<long>(precision / 128, 4, 256); }

}  // namespace

Ball sum_of_values(const Quotient& f, const Rational& start, const Rational& step, long count,
                   long precision) {
    if (f.top.is_zero()) return {};
    const PolynomialOver<Rational> top = f.top.substituted(start, step);
    const PolynomialOver<Rational> bottom = f.bottom.substituted(start, step);
    const IntegerPolynomial whole_top = primitive_part(top);
    const IntegerPolynomial whole_bottom = primitive_part(bottom);
    const Rational scale =
        top.leading() / whole_top.leading() * whole_bottom.leading() / bottom.leading();

    Differences a(whole_top);
    Differences b(whole_bottom);
    const long fraction_bits =
        precision + std::max(0L, bit_length(b.value()) - bit_length(a.value()));
    const std::size_t batch = batch_limbs(precision);
    Integer sum;
    Integer numerator;
    Integer denominator = 1;
    std::uint64_t divisions = 0;
    for (long j = 0; j < count; ++j, a.advance(), b.advance()) {
        if (b.value() == 0) return Ball::indeterminate();
        numerator *= b.value();
        add_product(numerator, denominator, a.value());
        denominator *= b.value();
        if (mpz_size(denominator.get_mpz_t()) < batch && j + 1 < count) continue;
        checkpoint();
        numerator <<= fraction_bits;
        sum += numerator /= denominator;
        numerator = 0;
        denominator = 1;
        ++divisions;
    }
    return Ball::dyadic(sum, -fraction_bits, precision)
               .widened(Magnitude(divisions, -fraction_bits)) *
           Ball(scale, precision);
}

}  // namespace exquad
