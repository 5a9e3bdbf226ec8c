#include "exquad/lang/interpreter.hpp"

#include <algorithm>
#include <optional>

#include "exquad/lang/display.hpp"
#include "lang/builtin.hpp"
#include "lang/evaluator.hpp"
#include "lang/parser.hpp"

namespace exquad {
namespace {

using lang::blaming;
using lang::Statement;

/// Gives the value that was shown, if any. Variables change last, when nothing can fail.
std::optional<Value> execute(const Statement& statement, std::string_view code,
                             lang::Variables& variables,
                             const std::function<void(const Value&)>& show) {
    const auto value = [&] { return lang::Evaluator(code, variables).value_of(statement.value); };
    if (statement.kind == Statement::Kind::assignment) {
        blaming(statement.name_span, [&] { lang::check_assignable(statement.name); });
        variables.insert_or_assign(std::string(statement.name), value());
        return std::nullopt;
    }
    if (statement.kind == Statement::Kind::help) {
        Value text =
            blaming(statement.name_span, [&] { return Value::text(help(statement.name)); });
        show(text);
        return text;
    }
    Value result = value();
    // Rules are lazy, so printing one may fail where making it did not.
    blaming(statement.value.span, [&] { show(result); });
    if (result.kind() != Value::Kind::text) variables.insert_or_assign("ans", result);
    return result;
}

std::optional<Value> execute_all(std::string_view code, const Origin& origin,
                                 lang::Variables& variables,
                                 const std::function<void(const Value&)>& show) {
    try {
        std::optional<Value> last;
        lang::Parser parser(code);
        while (const auto statement = parser.next())
            last = execute(*statement, code, variables, show);
        return last;
    } catch (const lang::Fault& fault) {
        lang::report(fault, code, origin);
    }
}

}  // namespace

void Interpreter::run(std::string_view code, const std::function<void(const Value&)>& show,
                      const Origin& origin) {
    execute_all(code, origin, variables_, show);
}

Value Interpreter::evaluate(std::string_view code, const Origin& origin) {
    std::optional<Value> last = execute_all(code, origin, variables_, [](const Value&) {});
    if (!last) throw InputError("the code has no value: it is empty, or ends with an assignment");
    return std::move(*last);
}

void Interpreter::assign(const std::string& name, Value value) {
    lang::check_assignable(name);
    variables_.insert_or_assign(name, std::move(value));
}

std::vector<std::string> Interpreter::names() const {
    std::vector<std::string> names;
    for (const std::string_view name : lang::builtin_names()) names.emplace_back(name);
    for (const auto& variable : variables_) names.push_back(variable.first);
    std::sort(names.begin(), names.end());
    names.erase(std::unique(names.begin(), names.end()), names.end());
    return names;
}

Value evaluate(std::string_view code, const Origin& origin) {
    return Interpreter().evaluate(code, origin);
}

std::string read_statements(
    const std::function<std::optional<std::string>(bool continued)>& read_line) {
    // Parsing after each line finds a slip at once, but would be quadratic for a long list.
    constexpr int lines_parsed = 100;
    std::string code;
    long open_brackets = 0;
    for (int lines = 1; const auto line = read_line(!code.empty()); ++lines) {
        code += *line + "\n";
        open_brackets += lang::bracket_balance(*line);
        if (open_brackets <= 0 || (lines <= lines_parsed && !lang::is_unfinished(code))) break;
    }
    return code;
}

}  // namespace exquad
