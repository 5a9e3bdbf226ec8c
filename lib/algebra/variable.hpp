#pragma once

#include <compare>
#include <memory>
#include <string>

namespace exquad {

class PrintTree;

/// What polynomials treat as an indeterminate: a symbol, or a quantity that a higher layer defines,
/// such as pi or exp(t).
class Atom {
  public:
    /// The order of the factors in a printed product: pi*t*exp(t).
    enum class Rank { constant, symbol, function_of_symbols };

    /// Atoms of one rank are sorted by label, so that products print in alphabetical order. Equal
    /// atoms have equal labels: a symbol's is its name, and a long atom's may be a summary.
    Atom(Rank rank, std::string label) : rank_(rank), label_(std::move(label)) {}
    Atom(const Atom&) = delete;
    Atom& operator=(const Atom&) = delete;
    virtual ~Atom() = default;

    Rank rank() const { return rank_; }
    const std::string& label() const { return label_; }
    virtual PrintTree print_tree() const;
    std::string text() const;
    /// The order among atoms of the same label, which need not be equal if it is a summary.
    virtual std::strong_ordering break_tie(const Atom& /*other*/) const {
        return std::strong_ordering::equal;
    }

  private:
    Rank rank_;
    std::string label_;
};

/// A handle on an atom. The order is the same on every run, and puts t2 before t10.
class Variable {
  public:
    explicit Variable(std::shared_ptr<const Atom> atom) : atom_(std::move(atom)) {}
    static Variable symbol(std::string name);

    const Atom& atom() const { return *atom_; }
    bool is_symbol() const { return atom_->rank() == Atom::Rank::symbol; }
    bool is_constant() const { return atom_->rank() == Atom::Rank::constant; }
    /// The atom, if it is a Kind.
    template <class Kind>
    const Kind* as() const {
        return dynamic_cast<const Kind*>(atom_.get());
    }

    friend std::strong_ordering operator<=>(const Variable& a, const Variable& b);
    friend bool operator==(const Variable& a, const Variable& b) { return std::is_eq(a <=> b); }

  private:
    std::shared_ptr<const Atom> atom_;
};

}  // namespace exquad
