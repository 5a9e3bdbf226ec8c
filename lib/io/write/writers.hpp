#pragma once

#include <string>

#include "io/write/table_source.hpp"

// Each format has one function. The options have been checked, and for source code they always say
// how to round.
namespace exquad::io {

/// The source's arrays in a format's notation. See `Speller` for `home`.
std::vector<Array> spelled_arrays(const TableSource& source, const TableOptions& options,
                                  Notation notation = {},
                                  std::optional<FloatType> home = std::nullopt);

std::string write_text(const TableSource& source, const TableOptions& options);
std::string write_csv(const TableSource& source, const TableOptions& options);
std::string write_json(const TableSource& source, const TableOptions& options);
std::string write_markdown(const TableSource& source, const TableOptions& options);
std::string write_latex(const TableSource& source, const TableOptions& options);

std::string write_c(const TableSource& source, const TableOptions& options);
std::string write_cpp(const TableSource& source, const TableOptions& options);
std::string write_fortran(const TableSource& source, const TableOptions& options);
std::string write_python(const TableSource& source, const TableOptions& options);
std::string write_julia(const TableSource& source, const TableOptions& options);
std::string write_rust(const TableSource& source, const TableOptions& options);

/// The layout of our JSON. A release that changes what a key means raises it.
constexpr int json_version = 1;

}  // namespace exquad::io
