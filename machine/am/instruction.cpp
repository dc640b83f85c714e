#include "machine/am/instruction.h"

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

Form form_of(Op op) {
  static constexpr std::array<Form, op_count> forms{{
      {"LIT", "c"},     {"ADD", ""},     {"SUB", ""},     {"MULT", ""}, {"DIV", ""},    {"MOD", ""},
      {"NEG", ""},      {"FLOAT", ""},   {"TRUNC", ""},   {"LT", ""},   {"LE", ""},     {"GT", ""},
      {"GE", ""},       {"EQ", ""},      {"NE", ""},      {"NOT", ""},  {"AND", ""},    {"OR", ""},
      {"JMP", "a"},     {"JFALSE", "a"}, {"CALL", "ann"}, {"RET", ""},  {"LOAD", "nn"}, {"STORE", "nn"},
      {"LOAD", ""},     {"STORE", ""},   {"CAB", "zz"},   {"DUP", ""},  {"POP", ""},    {"ADDR", "nn"},
      {"STATIC", "n"},  {"CLEAR", "n"},  {"CAD", ""},     {"CNIL", ""}, {"CTAG", "nn"}, {"SETTAG", "n"},
      {"NORESULT", ""}, {"SETEP", "n"},  {"NEW", ""},     {"FREE", ""}, {"PUTI", ""},   {"PUTB", ""},
      {"PUTR", ""},     {"PUTS", "t"},   {"GET", ""},
  }};
  return forms.at(static_cast<std::size_t>(op));
}

std::string_view name_of(Op op) {
  if (op == Op::load_local) return "LOAD(dif,off)";
  if (op == Op::store_local) return "STORE(dif,off)";
  return form_of(op).mnemonic;
}

}  // namespace epl::am
