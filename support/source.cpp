#include "support/source.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"

namespace epl {

Source::Source(std::string name, std::string text) : name_(std::move(name)), text_(std::move(text)), line_starts_{0} {
  for (std::size_t end = text_.find('\n'); end != std::string::npos; end = text_.find('\n', end + 1)) {
    line_starts_.push_back(end + 1);
  }
}

std::size_t Source::line_number(Position at) const {
  return static_cast<std::size_t>(std::ranges::upper_bound(line_starts_, at.offset) - line_starts_.begin());
}

std::size_t Source::column(Position at) const {
  const std::size_t start = line_starts_[line_number(at) - 1];
  return 1 + count_characters(std::string_view(text_).substr(start, at.offset - start));
}

std::string_view Source::line(Position at) const {
  const std::string_view rest = std::string_view(text_).substr(line_starts_[line_number(at) - 1]);
  return rest.substr(0, rest.find('\n'));
}

std::string Source::render(const Diagnostic& diagnostic, std::string_view severity) const {
  if (!diagnostic.at) return fmt::format("{}: {}: {}\n", name_, severity, diagnostic.message);
  // Of a very long line, only the part around the caret is shown.
  constexpr std::size_t margin = 100;
  const std::size_t caret = column(*diagnostic.at);
  std::string shown;
  std::string pointer;
  std::size_t seen = 0;
  for (const char byte : line(*diagnostic.at)) {
    if (starts_character(byte)) ++seen;
    if (seen + margin < caret || seen > caret + margin) continue;
    shown += is_control(byte) && byte != '\t' ? '?' : byte;
    if (seen < caret && starts_character(byte)) pointer += byte == '\t' ? '\t' : ' ';
  }
  return fmt::format("{}:{}:{}: {}: {}\n  {}\n  {}^\n", name_, line_number(*diagnostic.at), caret, severity,
                     diagnostic.message, shown, pointer);
}

}  // namespace epl
