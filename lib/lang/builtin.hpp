#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "exquad/lang/value.hpp"
#include "lang/arguments.hpp"

// The one table of built-ins. Calls, help, completion and the reference page all come from it.
namespace exquad::lang {

struct Parameter {
    std::string_view name;
    bool is_optional = false;
};

/// The name of all the arguments that `...` takes.
constexpr std::string_view further_arguments = "...";

struct Builtin {
    /// "radau(n, side=left)": shown as help, and the only declaration of the parameters. Those with
    /// `=` are optional, and the text after it is for the reader alone. Any argument may be given
    /// by position or by name. A signature without brackets declares a constant. A last
    /// parameter `...` takes any number of further arguments.
    std::string_view signature;
    /// Whole sentences, with code in backquotes.
    std::string_view summary;
    /// One line of code. Help and the reference page run it and show its output.
    std::string_view example;
    Value (*call)(const Arguments&);

    std::string_view name() const { return signature.substr(0, signature.find('(')); }
    bool is_constant() const { return name() == signature; }
    std::vector<Parameter> parameters() const;
};

struct Topic {
    std::string_view title;
    std::span<const Builtin> builtins;
};

/// In the order of the reference page.
std::span<const Topic> topics();
std::vector<std::string_view> builtin_names();
/// Null if there is none of that name.
const Builtin* find_builtin(std::string_view name);

// Each is defined in the file of its name under builtins/.
Topic rules_topic();
Topic families_topic();
Topic weights_topic();
Topic combination_topic();
Topic properties_topic();
Topic error_theory_topic();
Topic differential_equations_topic();
Topic solving_topic();
Topic cubature_topic();
Topic numbers_topic();
Topic formulas_topic();
Topic lists_topic();
Topic display_topic();

}  // namespace exquad::lang
