#pragma once

#include "exquad/io/wording.hpp"
#include "io/text.hpp"

namespace exquad::lang {

using wording::hanging;
using wording::in_quotes;
using wording::nearest;
using wording::printable;
using wording::width;

}  // namespace exquad::lang
