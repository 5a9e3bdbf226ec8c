#include "cubature/tables/visible_changes.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/execution.hpp"

namespace exquad::elements {

VisibleChanges::VisibleChanges(const Matrix& effects, std::size_t rank)
    : basis_(independent_rows(transposed(effects), rank).basis) {}

Vector VisibleChanges::operator()(const Vector& change) const {
    Vector visible(change.size());
    for (const Vector& v : basis_) add_multiple(visible, dot(v, change), v);
    for (const Vector& v : freed_) add_multiple(visible, -dot(v, change), v);
    return visible;
}

void VisibleChanges::set_free(std::size_t unknown) {
    Vector direction(basis_[0].size());
    direction[unknown] = 1;
    direction = (*this)(direction);
    const double size = length(direction);
    if (size < visible_part) return;
    for (double& entry : direction) entry /= size;
    freed_.push_back(std::move(direction));
}

std::size_t VisibleChanges::likeliest_slip(const Vector& visible) const {
    Vector scores(visible.size());
    for (std::size_t j = 0; j < scores.size(); ++j) {
        double share = 0;
        for (const Vector& v : basis_) share += v[j] * v[j];
        for (const Vector& v : freed_) share -= v[j] * v[j];
        scores[j] = visible[j] * visible[j] / std::max(share, visible_part);
    }
    return std::max_element(scores.begin(), scores.end()) - scores.begin();
}

// Matching pursuit. It may pick wrong unknowns and the errors may add up, so both are given room.
bool needs_many_changes(Matrix effects, Vector misses, std::size_t slips, double allowed) {
    constexpr std::size_t room = 4;
    constexpr double collapse = 100;
    double squares = 0;
    for (const Vector& effect : effects) squares += dot(effect, effect);
    const double rest = std::max(room * allowed * std::sqrt(squares), length(misses) / collapse);
    for (std::size_t count = 0; count < room * slips && length(misses) > rest; ++count) {
        checkpoint();
        Vector* best = nullptr;
        double most = 0;
        for (Vector& effect : effects) {
            const double size = length(effect);
            const double explained = size > 0 ? std::abs(dot(effect, misses)) / size : 0;
            if (!(explained > most)) continue;
            best = &effect;
            most = explained;
        }
        if (best == nullptr) return false;
        const Vector freed = std::exchange(*best, {});
        const double square = dot(freed, freed);
        add_multiple(misses, -dot(misses, freed) / square, freed);
        for (Vector& effect : effects) add_multiple(effect, -dot(effect, freed) / square, freed);
    }
    return length(misses) > rest;
}

}  // namespace exquad::elements
