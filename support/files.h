// The one way in and the one way out for files.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "support/source.h"

namespace epl {

inline constexpr std::size_t file_size_limit = std::size_t{32} << 20U;

/// UTF-8 with `\n` line ends, from UTF-8, UTF-16 or Windows-1252 with any line ends. Refuses bytes that are no text.
std::string decode(std::string_view bytes);

/// CRLF and CR become `\n`.
std::string with_plain_line_ends(std::string_view text);

/// All of it, for a program to read: as UTF-8 if it is text, with its line ends as they are.
std::string read_standard_input();

/// The bytes of a file, under the name that messages give it; `-` is standard input.
Source read_undecoded(const std::string& path);
Source decoded(const Source& bytes);
/// Both of these.
Source read_source(const std::string& path);

bool is_text(std::string_view bytes);
/// With escapes for whatever a terminal or a JSON reader should not get.
std::string printable(std::string_view bytes);

/// Refuses a folder that cannot be written to, or made. It does not make it.
void require_writable_folder(const std::filesystem::path& folder);

/// Writes the file whole or not at all, as `STEM.EXTENSION`. If other contents have that name, it takes
/// `STEM-2.EXTENSION` and so on. Returns the path.
std::filesystem::path write_new_file(const std::filesystem::path& wanted, std::string_view contents);

}  // namespace epl
