#include "io/text.hpp"

#include "io/unicode.hpp"

namespace exquad::io {
namespace {

constexpr char case_bit = 'a' - 'A';

}  // namespace

std::string lower_case(std::string_view text) {
    std::string result(text);
    for (char& c : result) c = is_letter(c) ? static_cast<char>(c | case_bit) : c;
    return result;
}

std::string upper_case(std::string_view text) {
    std::string result(text);
    for (char& c : result) c = is_letter(c) ? static_cast<char>(c & ~case_bit) : c;
    return result;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
    std::string result;
    for (const std::string& part : parts) {
        if (&part != parts.data()) result += separator;
        result += part;
    }
    return result;
}

std::string counted(long count, std::string_view one, std::string_view many) {
    return std::to_string(count) + " " + std::string(count == 1 ? one : many);
}

std::string in_quotes(std::string_view text) {
    constexpr std::size_t longest = 60;
    const std::u32string start = characters(text.substr(0, 4 * (longest + 1)));
    std::string result = "'";
    for (const char32_t c : start.substr(0, longest)) {
        append_utf8(result, is_control(c) ? U'?' : c);
    }
    return result + (start.size() > longest ? "...'" : "'");
}

}  // namespace exquad::io
