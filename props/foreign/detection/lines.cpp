#include "props/foreign/detection/lines.h"

#include <algorithm>
#include <array>
#include <utility>

#include "support/text.h"

namespace epl::props::detection {
namespace {

using Kind = Piece::Kind;

struct Wildcard {
  std::string_view text;
  Kind kind;
};
constexpr std::array<Wildcard, 3> wildcards{
    {{"{number}", Kind::any_number}, {"{name}", Kind::any_word}, {"{value}", Kind::value}}};

bool is_beyond_ascii(char c) { return static_cast<unsigned char>(c) >= 0x80U; }

/// The bytes of the character beyond ASCII that `text` starts with; 0 unless it is well-formed UTF-8.
std::size_t wide_character(std::string_view text) {
  const auto byte = [&](std::size_t at) { return at < text.size() ? static_cast<unsigned char>(text[at]) : 0U; };
  const unsigned lead = byte(0);
  if (lead < 0xC2U || lead > 0xF4U) return 0;
  const unsigned least = lead == 0xE0U ? 0xA0U : lead == 0xF0U ? 0x90U : 0x80U;
  const unsigned most = lead == 0xEDU ? 0x9FU : lead == 0xF4U ? 0x8FU : 0xBFU;
  if (byte(1) < least || byte(1) > most) return 0;
  const std::size_t size = lead < 0xE0U ? 2 : lead < 0xF0U ? 3 : 4;
  for (std::size_t at = 2; at < size; ++at)
    if ((byte(at) & 0xC0U) != 0x80U) return 0;
  return size;
}

/// Patterns are cut from this text and go into a JSON file, so it must be UTF-8.
std::string cleaned(std::string_view text) {
  std::string clean;
  while (!text.empty()) {
    std::size_t size = 1;
    if (text.starts_with("\x1b[")) {
      size = static_cast<std::size_t>(std::ranges::find_if(text, is_letter) - text.begin()) + 1;
    } else if (!is_beyond_ascii(text.front())) {
      clean += is_control(text.front()) ? ' ' : text.front();
    } else {
      size = wide_character(text);
      clean += size == 0 ? "?" : text.substr(0, size);
    }
    text.remove_prefix(std::clamp<std::size_t>(size, 1, text.size()));
  }
  return clean;
}

/// Such as `-12`, `3.5` or `1e+21`.
std::size_t number_size(std::string_view text, bool may_have_sign) {
  const auto digits_behind = [&](std::size_t at, std::string_view prefix) {
    if (!text.substr(at).starts_with(prefix)) return at;
    const std::size_t end = std::min(text.find_first_not_of("0123456789", at + prefix.size()), text.size());
    return end > at + prefix.size() ? end : at;
  };
  std::size_t size = digits_behind(0, "");
  if (size == 0 && may_have_sign) size = std::max(digits_behind(0, "-"), digits_behind(0, "+"));
  if (size == 0) return 0;
  size = digits_behind(size, ".");
  return std::max(digits_behind(size, "e+"), digits_behind(size, "E+"));
}

Piece first_piece(std::string_view text, bool may_have_sign) {
  if (const std::size_t size = number_size(text, may_have_sign); size > 0)
    return {Kind::number, std::string(text.substr(0, size))};
  // A label in Chinese has no blank before its value.
  const bool is_wide = is_beyond_ascii(text.front());
  if (!is_wide && !is_letter(text.front())) return {Kind::sign, std::string(1, text.front())};
  const auto is_in_word = [&](char c) { return is_wide ? is_beyond_ascii(c) : is_letter(c) || is_digit(c); };
  std::string word(text.begin(), std::ranges::find_if_not(text, is_in_word));
  const std::string lower = lower_case(word);
  return {lower == "nan" || lower == "inf" || lower == "infinity" ? Kind::number : Kind::word, std::move(word)};
}

Pieces pieces_of(std::string_view text, std::span<const Wildcard> known) {
  Pieces pieces;
  bool follows_blank = false;
  while (!text.empty()) {
    if (is_blank(text.front())) {
      follows_blank = true;
      text.remove_prefix(1);
      continue;
    }
    const auto wildcard = std::ranges::find_if(known, [&](const Wildcard& one) { return text.starts_with(one.text); });
    const bool may_have_sign = follows_blank || pieces.empty() || pieces.back().kind != Kind::number;
    pieces.push_back(wildcard != known.end() ? Piece{wildcard->kind, std::string(wildcard->text)}
                                             : first_piece(text, may_have_sign));
    pieces.back().follows_blank = std::exchange(follows_blank, false);
    text.remove_prefix(pieces.back().text.size());
  }
  return pieces;
}

/// False, with no value added, if the line holds anything but these patterns.
bool add_values(const Line& line, const std::vector<Pieces>& patterns, std::vector<const Piece*>& values) {
  const std::size_t before = values.size();
  for (std::span<const Piece> rest = line.pieces; !rest.empty();) {
    const auto pattern = std::ranges::find_if(patterns, [&](const Pieces& p) { return starts_with_pattern(rest, p); });
    if (pattern == patterns.end()) {
      values.resize(before);
      return false;
    }
    for (std::size_t at = 0; at < pattern->size(); ++at)
      if ((*pattern)[at].kind == Kind::value) values.push_back(&rest[at]);
    rest = rest.subspan(pattern->size());
  }
  return true;
}

}  // namespace

std::vector<Line> lines_of(std::string_view text) {
  std::vector<Line> lines;
  for (const std::string_view raw : split(text, '\n')) {
    const std::string clean = cleaned(raw);
    if (!trim(clean).empty()) lines.push_back({std::string(trim(clean)), pieces_of(clean, {})});
  }
  return lines;
}

Words words_of(std::string_view text) {
  Words words;
  for (const Line& line : lines_of(text))
    for (const Piece& piece : line.pieces)
      if (piece.kind == Kind::word) words.insert(lower_case(piece.text));
  return words;
}

std::optional<std::int64_t> int_of(const Piece& piece) {
  const std::size_t point = piece.text.find('.');
  if (point != std::string::npos && piece.text.find_first_not_of('0', point + 1) != std::string::npos)
    return std::nullopt;
  return to_integer(std::string_view(piece.text).substr(0, point));
}

std::string pattern_of(std::span<const Piece> pieces, const Words& names) {
  std::string pattern;
  for (const Piece& piece : pieces) {
    if (piece.follows_blank && !pattern.empty()) pattern += ' ';
    const bool is_name = piece.kind == Kind::word && names.contains(lower_case(piece.text));
    pattern += piece.kind == Kind::number ? "{number}" : is_name ? "{name}" : piece.text;
  }
  return pattern;
}

Pieces read_pattern(std::string_view pattern) { return pieces_of(pattern, wildcards); }

bool starts_with_pattern(std::span<const Piece> pieces, const Pieces& pattern) {
  const auto fits = [](const Piece& wanted, const Piece& piece) {
    if (wanted.kind == Kind::any_number || wanted.kind == Kind::value) return piece.kind == Kind::number;
    return wanted.kind == Kind::any_word ? piece.kind == Kind::word : wanted.text == piece.text;
  };
  return !pattern.empty() && pattern.size() <= pieces.size() &&
         std::equal(pattern.begin(), pattern.end(), pieces.begin(), fits);
}

bool has_pattern(const Line& line, const Pieces& pattern) {
  return line.pieces.size() == pattern.size() && starts_with_pattern(line.pieces, pattern);
}

Transcript::Transcript(const Answer& answer)
    : end(answer.end), output(lines_of(answer.output)), errors(lines_of(answer.errors)) {}

SortedLines sort_lines(const Transcript& transcript, const forms::Answers& frame) {
  std::vector<Pieces> patterns{read_pattern(frame.value)};
  for (const std::string& prompt : frame.prompts) patterns.push_back(read_pattern(prompt));
  std::ranges::stable_sort(patterns, std::greater(), &Pieces::size);

  const std::vector<Line>& lines = transcript.on(frame.values_on);
  const auto is_line = [](const std::string& text) {
    return [pattern = read_pattern(text)](const Line& line) { return has_pattern(line, pattern); };
  };
  // The last of its kind, as it may be one line of a listing.
  const auto first = std::find_if(lines.rbegin(), lines.rend(), is_line(frame.after_line)).base();
  const auto last = std::find_if(first, lines.end(), is_line(frame.before_line));

  SortedLines sorted;
  sorted.lacks_start = !frame.after_line.empty() && first == lines.begin();
  for (auto line = lines.begin(); line != lines.end(); ++line)
    if (line < first || line >= last || !add_values(*line, patterns, sorted.values)) sorted.others.push_back(&*line);
  for (const Line& line : frame.values_on == forms::Stream::output ? transcript.errors : transcript.output)
    sorted.others.push_back(&line);
  return sorted;
}

}  // namespace epl::props::detection
