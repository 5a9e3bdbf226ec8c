#include "support/limits.hpp"

#include <string>

#include "exquad/support/errors.hpp"

namespace exquad {

void Limit::refuse() const {
    std::string figure = std::to_string(most);
    for (auto comma = std::ssize(figure) - 3; comma > 0; comma -= 3) figure.insert(comma, ",");
    throw LimitError("past the limit of " + figure + " " + std::string(what));
}

}  // namespace exquad
