#pragma once

#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "paper/parts.hpp"

// Runs a script, and judges its values.
namespace exquad::app {

/// `checked` is for a value that the paper lacks, and `shown` for one that is not compared at all.
enum class Verdict { agrees, misprint, disproved, not_reproducible, checked, shown, failed };

std::string_view name_of(Verdict verdict);

struct Prose {
    std::string text;
};

/// A statement without a value.
struct Definition {
    std::string code;
};

struct Finding {
    std::string label;
    std::string derived;
    /// Empty if the paper has no such value.
    std::string printed = {};
    /// Empty unless the verdict is `failed`.
    std::string expected = {};
    Verdict verdict = Verdict::shown;
};

/// The heading is the first row, and the finding's label is the title.
struct Table {
    std::string file;
    Finding finding;
    std::vector<std::vector<std::string>> rows;
};

/// A picture or an exact table, which is made only if it is to be written.
struct Attachment {
    std::string file;
    std::string caption;
    std::function<std::string()> content;
};

using Entry = std::variant<Prose, Definition, Finding, Table, Attachment>;

struct Derivation {
    Part part;
    std::vector<Entry> entries;

    long count(Verdict verdict) const;
};

Derivation derive(const Part& part);

}  // namespace exquad::app
