#include "calculus/waves.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "numeric/expr/quantities.hpp"
#include "support/limits.hpp"

namespace exquad {
namespace {

constexpr Limit wave_count{400, "waves in a trigonometric polynomial"};

/// The wave of amplitude 1 that an atom is, if it is one.
std::optional<Wave> atom_as_wave(const Variable& atom) {
    const Quantity& call = quantity(atom);
    if (!call.is_call_of_any({Function::exp, Function::sin, Function::cos})) return std::nullopt;
    const Expr& u = call.argument();
    const auto line = as_polynomial(u, integration_variable());
    if (!line || line->degree() != 1) return std::nullopt;
    if (call.is_call_of(Function::exp)) return Wave{1, u};
    return Wave{1, 0, call.is_call_of(Function::sin) ? u - pi() / 2 : u};
}

void add_wave(std::vector<Wave>& waves, Wave wave) {
    if (is_plain_zero(wave.amplitude)) return;
    if (has_minus_sign(wave.phase)) wave.phase = -wave.phase;
    const auto like = std::find_if(waves.begin(), waves.end(), [&](const Wave& other) {
        return same_form(other.phase, wave.phase) && same_form(other.growth, wave.growth);
    });
    if (like != waves.end()) {
        like->amplitude += wave.amplitude;
    } else {
        waves.push_back(std::move(wave));
        wave_count.check(static_cast<double>(waves.size()));
    }
}

}  // namespace

// Horner's rule in one atom, with 2 cos(a) cos(b) = cos(a + b) + cos(a - b).
std::vector<Wave> as_waves(const Expr& f) {
    for (const Variable& atom : to_function(f).variables()) {
        const std::optional<Wave> factor = atom_as_wave(atom);
        const auto in_atom = factor ? as_polynomial(f, atom) : std::nullopt;
        if (!in_atom) continue;
        std::vector<Wave> sum;
        for (int k = in_atom->degree(); k >= 0; --k) {
            for (const Wave& wave : std::exchange(sum, {})) {
                for (const Expr& phase : {wave.phase + factor->phase, wave.phase - factor->phase}) {
                    add_wave(sum, {wave.amplitude / 2, wave.growth + factor->growth, phase});
                }
            }
            for (const Wave& wave : as_waves((*in_atom)[k])) add_wave(sum, wave);
        }
        return sum;
    }
    return {{f}};
}

}  // namespace exquad
