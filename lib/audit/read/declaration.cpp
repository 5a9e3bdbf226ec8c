#include "audit/read/declaration.hpp"

namespace exquad::auditing {

bool Declaration::names_single(std::size_t at) const {
    const std::string_view word = tokens_[at].text;
    // Python's float is a double.
    if (word == "float") return has_c_syntax(source_.language);
    if (word != "real" && word != "REAL") return is_among(word, " f32 float32 Float32 ");
    // Fortran has real*4, real(4) and real(kind=4).
    const std::size_t kind = at + (tokens_[at + 3].is("=") ? 4 : 2);
    return is_fortran(source_.language) && tokens_[at + 1].is("*(") &&
           is_among(lower_case(tokens_[kind].text), " 4 real32 c_float ");
}

void Declaration::heed(std::size_t at) {
    const std::string_view word = tokens_[at].text;
    // Most words are ruled out at once.
    if (!tokens_[at].is_word() || !is_one_of(word.front(), "dfFrR")) return;
    if (is_among(word, " double f64 float64 Float64 ")) is_single_ = false;
    is_single_ = is_single_ || names_single(at);
    // NumPy names the type after the values.
    if (word == "dtype" && tokens_[at + 1].is("=") &&
        names_single(at + (tokens_[at + 3].is(".") ? 4 : 2)))
        retype_call(at);
}

void Declaration::retype_call(std::size_t argument) {
    std::size_t start = argument;
    for (long depth = 0; depth >= 0 && start > last_retyped_;) {
        const Token& token = tokens_[--start];
        depth += token.is(closers) ? 1 : token.is(openers) ? -1 : 0;
    }
    last_retyped_ = argument;
    for (auto cell = source_.numbers.rbegin();
         cell != source_.numbers.rend() && cell->text.data() > tokens_[start].text.data(); ++cell)
        cell->type = FloatType::binary32;
}

void Declaration::apply_to(Cell& cell) const {
    if (!cell.type && !cell.number.has_kind && source_.language != Language::unknown)
        cell.type = is_single_ ? FloatType::binary32 : FloatType::binary64;
}

}  // namespace exquad::auditing
