#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

namespace exquad::elements {

/// A point or a direction in space. In the plane its last coordinate is zero.
template <class T>
using Triple = std::array<T, 3>;

template <class T, class From, class Convert>
Triple<T> converted(const Triple<From>& p, const Convert& convert) {
    return {convert(p[0]), convert(p[1]), convert(p[2])};
}

/// The map p -> origin + p[0] axes[0] + p[1] axes[1] + p[2] axes[2]. A map of the plane leaves the
/// last axis alone.
template <class T>
struct Affine {
    Triple<T> origin{T(0), T(0), T(0)};
    Triple<Triple<T>> axes{{{T(1), T(0), T(0)}, {T(0), T(1), T(0)}, {T(0), T(0), T(1)}}};

    template <class U>
    Triple<U> of_direction(const Triple<U>& v) const {
        Triple<U> image;
        for (int i = 0; i < 3; ++i) {
            image[i] = U(axes[0][i]) * v[0] + U(axes[1][i]) * v[1] + U(axes[2][i]) * v[2];
        }
        return image;
    }

    template <class U>
    Triple<U> operator()(const Triple<U>& p) const {
        Triple<U> image = of_direction(p);
        for (int i = 0; i < 3; ++i) image[i] += U(origin[i]);
        return image;
    }

    T cofactor(int i, int j) const {
        const Triple<T>& a = axes[(i + 1) % 3];
        const Triple<T>& b = axes[(i + 2) % 3];
        return a[(j + 1) % 3] * b[(j + 2) % 3] - a[(j + 2) % 3] * b[(j + 1) % 3];
    }

    T determinant() const {
        return axes[0][0] * cofactor(0, 0) + axes[0][1] * cofactor(0, 1) +
               axes[0][2] * cofactor(0, 2);
    }

    Affine inverse() const {
        const T scale = determinant();
        Affine result;
        for (int i = 0; i < 3; ++i) {
            for (int j = 0; j < 3; ++j) result.axes[j][i] = cofactor(i, j) / scale;
        }
        result.origin = converted<T>(result.of_direction(origin), [](const T& x) { return -x; });
        return result;
    }

    /// The map that applies `first`, and then this one.
    Affine after(const Affine& first) const {
        Affine result{(*this)(first.origin)};
        for (int i = 0; i < 3; ++i) result.axes[i] = of_direction(first.axes[i]);
        return result;
    }

    template <class U, class Convert>
    Affine<U> to(const Convert& convert) const {
        Affine<U> result{converted<U>(origin, convert)};
        for (int i = 0; i < 3; ++i) result.axes[i] = converted<U>(axes[i], convert);
        return result;
    }

    friend bool operator==(const Affine&, const Affine&) = default;
};

/// The affine maps that take the vertices `from` onto the vertices `to`, up to `most` of them.
/// Those that keep the order of the vertices best come first. `from` must hold the origin and the
/// unit point of each axis, whose images fix a map.
template <class T>
std::vector<Affine<T>> maps_between(const std::vector<Triple<int>>& from,
                                    const std::vector<Triple<T>>& to, int dimension,
                                    std::size_t most) {
    std::vector<Affine<T>> maps;
    Affine<T> map;
    const auto lands_on_vertex = [&](const Triple<int>& vertex) {
        const Triple<T> image = map(converted<T>(vertex, [](int x) { return T(x); }));
        return std::find(to.begin(), to.end(), image) != to.end();
    };
    const auto choose_axis = [&](const auto& self, int axis) -> void {
        if (axis == dimension) {
            if (map.determinant() != T(0) &&
                std::all_of(from.begin(), from.end(), lands_on_vertex)) {
                maps.push_back(map);
            }
            return;
        }
        for (const Triple<T>& vertex : to) {
            if (maps.size() == most) return;
            for (int i = 0; i < 3; ++i) map.axes[axis][i] = vertex[i] - map.origin[i];
            self(self, axis + 1);
        }
    };
    for (const Triple<T>& vertex : to) {
        map.origin = vertex;
        choose_axis(choose_axis, 0);
    }
    return maps;
}

}  // namespace exquad::elements
