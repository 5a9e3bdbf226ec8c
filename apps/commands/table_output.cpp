#include "commands/table_output.hpp"

#include "exquad/support/errors.hpp"

namespace exquad::app {

TableOutput::TableOutput(const Invocation& invocation)
    : options{.digits = invocation.integer("--digits"), .name = invocation.value("--name")},
      path(invocation.value("-o")) {
    if (path == "-") path.reset();
    if (const auto type = invocation.value("--type")) options.type = parse_float_type(*type);
    if (const auto format = invocation.value("--format")) {
        options.format = parse_table_format(*format);
    } else if (path) {
        options.format = table_format_of(*path).value_or(TableFormat::text);
    }
    if (options.format == TableFormat::burkardt && !path) {
        throw InputError("the burkardt format is three files: name their common start with -o");
    }
}

std::vector<Option> TableOutput::options_with(const std::vector<Option>& own) {
    std::vector<Option> all{
        {"--format", "F",
         "text, csv, json, markdown, latex, c, cpp, fortran, python, julia, rust or burkardt "
         "(default: by the extension of FILE, else text)"},
        {"--digits", "D", "round to D significant digits"},
        {"--type", "T", "round to float, double, long-double or quad"}};
    all.insert(all.end(), own.begin(), own.end());
    all.push_back({"--name", "N", "start the names in source code with N"});
    all.push_back({"-o", "FILE",
                   "write to FILE; for burkardt, to FILE_x.txt, FILE_w.txt and FILE_r.txt",
                   "--output"});
    return all;
}

}  // namespace exquad::app
