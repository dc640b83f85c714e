#include "machine/am/instruction.h"

namespace epl::am {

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
  static_assert(!forms.back().mnemonic.empty(), "an instruction has no form");
  return forms.at(static_cast<std::size_t>(op));
}

std::string_view name_of(Op op) {
  if (op == Op::load_local) return "LOAD(dif,off)";
  if (op == Op::store_local) return "STORE(dif,off)";
  return form_of(op).mnemonic;
}

}  // namespace epl::am
