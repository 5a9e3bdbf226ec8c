#include "io/text.hpp"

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

}  // namespace exquad::io
