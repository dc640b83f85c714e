#include "machine/am/cell.h"

#include <array>
#include <charconv>
#include <cmath>

namespace epl::am {

std::string to_text(const Cell& cell) {
  if (is_int(cell)) return std::to_string(int_of(cell));
  const double value = real_of(cell);
  const bool plain = value == 0 || (std::abs(value) >= 1e-4 && std::abs(value) < 1e16);
  std::array<char, 40> buffer{};
  const auto written = std::to_chars(buffer.begin(), buffer.end(), value,
                                     plain ? std::chars_format::fixed : std::chars_format::scientific);
  const std::string text(buffer.begin(), written.ptr);
  const std::size_t e = text.find('e');
  const std::string digits = text.substr(0, e) + (text.find('.') == std::string::npos ? ".0" : "");
  return plain ? digits : digits + "e" + std::to_string(std::stoi(text.substr(e + 1)));
}

}  // namespace epl::am
