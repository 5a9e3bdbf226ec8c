#pragma once

#include <exception>
#include <string>
#include <string_view>

// All that the program prints goes through here, so that it never collides with the progress line.
namespace exquad::app {

enum class Stream { input, output, error };
enum class Style { bold, dim, red, green, yellow };

bool is_terminal(Stream stream);
/// The text in colour if the stream is a terminal and NO_COLOR is not set; else as it is.
std::string styled(std::string_view text, Style style, Stream stream = Stream::output);

/// Writes to standard output at once. Throws `FileError` if that fails.
void print(std::string_view text);
void print_line(std::string_view text);

// These write to standard error.
void print_aside(std::string_view text);
void print_note(std::string_view message);
void print_warning(std::string_view message);
/// With the place, if the error has one.
void print_error(const std::exception& error);
/// Shows the text on a line that the next output erases; empty text erases it now.
void show_status(std::string_view text);

}  // namespace exquad::app
