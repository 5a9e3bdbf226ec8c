#include "algebra/surd.hpp"

#include <algorithm>
#include <span>

#include "algebra/integer.hpp"
#include "exquad/support/errors.hpp"
#include "support/execution.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

// After trial division this far, a number below its cube is square-free or a square.
constexpr unsigned long trial_bound = 10'000;
constexpr long square_free_bits = 39;

struct SquareSplit {
    Integer root = 1;
    Integer radicand = 1;
};

/// n = root^2 × radicand, with every square factor that is cheap to find in the root.
SquareSplit split_square(Integer n) {
    SquareSplit split;
    for (unsigned long p = 2; p <= trial_bound && n >= p * p * p; p += p == 2 ? 1 : 2) {
        if (mpz_divisible_ui_p(n.get_mpz_t(), p) == 0) continue;
        const auto count = mpz_remove(n.get_mpz_t(), n.get_mpz_t(), Integer(p).get_mpz_t());
        split.root *= power(p, count / 2);
        if (count % 2 == 1) split.radicand *= p;
    }
    if (is_square(n)) {
        split.root *= sqrt(n);
    } else {
        split.radicand *= n;
    }
    return split;
}

SquareSplit multiply_radicands(const Integer& a, const Integer& b) {
    const Integer common = gcd(a, b);
    return {common, exact_quotient(a, common) * exact_quotient(b, common)};
}

bool same_class(const Integer& a, const Integer& b) {
    if (std::max(bit_length(a), bit_length(b)) <= square_free_bits) return a == b;
    return is_square(a * b);
}

bool has_class(std::span<const Integer> classes, const Integer& radicand) {
    return std::any_of(classes.begin(), classes.end(),
                       [&](const Integer& known) { return same_class(known, radicand); });
}

}  // namespace

Surd Surd::square_root(const Rational& x) {
    if (sign(x) < 0) throw DomainError("the square root of a negative number is not real");
    const SquareSplit top = split_square(x.numerator());
    const SquareSplit bottom = split_square(x.denominator());
    Surd result;
    result.add_root(top.radicand * bottom.radicand,
                    Rational(top.root, bottom.root * bottom.radicand));
    return result;
}

void Surd::add_root(const Integer& radicand, const Rational& coefficient) {
    if (coefficient.is_zero()) return;
    if (is_square(radicand)) {
        rational_ += coefficient * Integer(sqrt(radicand));
        return;
    }
    const auto twin = std::find_if(roots_.begin(), roots_.end(), [&](const Term& term) {
        return same_class(term.radicand, radicand);
    });
    if (twin == roots_.end()) {
        limits::surd_terms.check(roots_.size() + 1);
        const auto place =
            std::partition_point(roots_.begin(), roots_.end(),
                                 [&](const Term& term) { return term.radicand < radicand; });
        roots_.insert(place, {radicand, coefficient});
        return;
    }
    twin->coefficient += coefficient * Rational(sqrt(radicand * twin->radicand), twin->radicand);
    if (twin->coefficient.is_zero()) roots_.erase(twin);
}

Surd& Surd::operator+=(const Surd& other) {
    rational_ += other.rational_;
    for (const Term& term : other.roots_) add_root(term.radicand, term.coefficient);
    return *this;
}

Surd& Surd::operator-=(const Surd& other) { return *this += -other; }

Surd& Surd::operator*=(const Surd& other) {
    if (is_rational() && other.is_rational()) {
        rational_ *= other.rational_;
        return *this;
    }
    Surd product(rational_ * other.rational_);
    for (const Term& b : other.roots_) product.add_root(b.radicand, rational_ * b.coefficient);
    for (const Term& a : roots_) {
        checkpoint();
        product.add_root(a.radicand, a.coefficient * other.rational_);
        for (const Term& b : other.roots_) {
            const SquareSplit split = multiply_radicands(a.radicand, b.radicand);
            product.add_root(split.radicand, a.coefficient * b.coefficient * split.root);
        }
    }
    return *this = std::move(product);
}

/// Changes the sign of one independent root, so that x × conjugate lies in a smaller field.
Surd Surd::conjugate() const {
    std::vector<Integer> radicands;
    radicands.reserve(roots_.size());
    for (const Term& term : roots_) radicands.push_back(term.radicand);
    const std::vector<Integer> classes = square_classes(radicands);
    const auto flipped = std::span(classes).subspan(classes.size() / 2);
    Surd result = *this;
    for (Term& term : result.roots_) {
        if (has_class(flipped, term.radicand)) term.coefficient = -term.coefficient;
    }
    return result;
}

Surd Surd::inverse() const {
    if (is_rational()) return 1 / rational_;
    const Surd partner = conjugate();
    return partner * (*this * partner).inverse();
}

Surd operator-(Surd x) {
    x.rational_ = -std::move(x.rational_);
    for (Surd::Term& term : x.roots_) term.coefficient = -std::move(term.coefficient);
    return x;
}

bool operator==(const Surd& a, const Surd& b) {
    if (a.rational_ != b.rational_ || a.roots_.size() != b.roots_.size()) return false;
    return a.is_rational() || (a - b).is_zero();
}

// A surd that is not zero in form is not zero in value, so the bounds below part from zero.
int sign(const Surd& x) {
    if (x.is_rational()) return sign(x.rational_part());
    for (long bits = 64;; bits *= 2) {
        checkpoint();
        Rational scaled = x.rational_part() * power_of_two(bits);
        Rational slack;
        for (const Surd::Term& term : x.roots()) {
            scaled += term.coefficient * Integer(sqrt(term.radicand << 2 * bits));
            slack += abs(term.coefficient);
        }
        if (abs(scaled) > slack) return sign(scaled);
    }
}

long bit_length(const Surd& x) {
    long bits = bit_length(x.rational_part());
    for (const Surd::Term& term : x.roots()) {
        bits += bit_length(term.radicand) + bit_length(term.coefficient);
    }
    return bits;
}

// sqrt(a ± sqrt(b)) = sqrt((a + n)/2) ± sqrt((a - n)/2), where n^2 = a^2 - b.
std::optional<Surd> denested_square_root(const Surd& x) {
    const Rational& a = x.rational_part();
    if (x.is_rational()) return Surd::square_root(a);
    if (x.roots().size() > 1 || sign(a) <= 0) return std::nullopt;
    const Surd::Term& term = x.roots().front();
    const Rational norm = a * a - term.coefficient * term.coefficient * term.radicand;
    if (!is_square(norm.numerator()) || !is_square(norm.denominator())) return std::nullopt;
    const Rational n(sqrt(norm.numerator()), sqrt(norm.denominator()));
    return Surd::square_root((a + n) / 2) + sign(term.coefficient) * Surd::square_root((a - n) / 2);
}

std::vector<Integer> square_classes(const std::vector<Integer>& radicands) {
    std::vector<Integer> classes{1};
    for (const Integer& radicand : radicands) {
        if (has_class(classes, radicand)) continue;
        const std::size_t known = classes.size();
        limits::surd_terms.check(2 * known - 1);
        for (std::size_t i = 0; i < known; ++i) {
            classes.push_back(multiply_radicands(classes[i], radicand).radicand);
        }
    }
    return classes;
}

}  // namespace exquad
