// Small operations on UTF-8 text.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace epl {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
constexpr bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_control(char c) { return static_cast<unsigned char>(c) < 0x20U || c == '\x7f'; }
constexpr bool starts_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; }

std::size_t count_characters(std::string_view text);

/// The bytes of white space at the front of `text`: 0, or those of one blank, no-break space or the like.
std::size_t leading_space(std::string_view text);

/// The first character of `text` in quotes, with its code point unless it is plain ASCII.
std::string quote_character(std::string_view text);

std::string lower_case(std::string_view text);
std::string_view trim(std::string_view text);
std::string join(const std::vector<std::string>& parts, std::string_view separator);
std::vector<std::string_view> split(std::string_view text, char separator);

/// `text` with `prefix` before each line.
std::string indent(std::string_view text, std::string_view prefix);

/// "1 run", "2 runs".
std::string counted(std::uint64_t count, std::string_view noun);

/// A whole decimal with an optional sign, if it fits 64 bits.
std::optional<std::int64_t> to_integer(std::string_view text);

/// "; did you mean 'x'?" for the candidate nearest to `word`, or nothing if none is near.
std::string suggestion(std::string_view word, const std::vector<std::string>& candidates);

/// Where `name` stands in the list. Throws an InputError that says which `what`s there are.
std::size_t place_among(std::span<const std::string_view> names, std::string_view name, std::string_view what);

}  // namespace epl
