#pragma once

#include <string>

#include "exquad/io/table.hpp"

// One function a format. The options have been checked, and those of source code say how to round.
namespace exquad::io {

std::string write_text(const Rule& q, const TableOptions& options);
std::string write_csv(const Rule& q, const TableOptions& options);
std::string write_json(const Rule& q, const TableOptions& options);
std::string write_markdown(const Rule& q, const TableOptions& options);
std::string write_latex(const Rule& q, const TableOptions& options);

std::string write_c(const Rule& q, const TableOptions& options);
std::string write_cpp(const Rule& q, const TableOptions& options);
std::string write_fortran(const Rule& q, const TableOptions& options);
std::string write_python(const Rule& q, const TableOptions& options);
std::string write_julia(const Rule& q, const TableOptions& options);
std::string write_rust(const Rule& q, const TableOptions& options);

/// The layout of our JSON. A release that changes what a key means raises it.
constexpr int json_version = 1;

}  // namespace exquad::io
