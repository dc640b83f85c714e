#include "machine/register/listing.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>

#include "machine/empty_listing.h"
#include "machine/listing_version.h"
#include "support/match.h"
#include "support/source.h"
#include "support/text.h"

namespace epl::reg {
namespace {

/// A letter for each operand: Register, Immediate or Store. A branch with none is `B`.
std::string format_of(const Instruction& instruction) {
  std::string format;
  for (const Operand& operand : {instruction.first, instruction.second}) {
    format += is<Regno>(operand) ? "R" : is<Int>(operand) ? "I" : is<StoreRef>(operand) ? "S" : "";
  }
  return format.empty() ? "B" : format;
}

std::vector<std::string> formats_of(Op op) {
  if (op == Op::jump) return {"B"};
  if (op == Op::move || op == Op::moveb) return {"SS"};
  if (op == Op::loadb || op == Op::store || op == Op::storeb) return {"RS"};
  if (op == Op::add || op == Op::sub) return {"RR", "RI", "RS", "SI"};
  if (op == Op::align) return {"RI"};
  const bool unary =
      op == Op::neg || op == Op::logical_not || op == Op::getptr || op == Op::setptr || op == Op::reserve;
  if (unary || op == Op::bfalse || op == Op::btrue) return {"R"};
  return {"RR", "RI", "RS"};
}

std::string print_register(Regno number) { return fmt::format("r{}", static_cast<int>(number)); }

std::string print_operand(const Operand& operand) {
  return match(
      operand, [](std::monostate) { return std::string(); }, [](Regno number) { return ", " + print_register(number); },
      [](Int value) { return fmt::format(", {}", value); },
      [](const StoreRef& ref) {
        std::vector<std::string> registers;
        for (const std::optional<Regno> each : {ref.base, ref.index}) {
          if (each) registers.push_back(print_register(*each));
        }
        return fmt::format(", {}{}", ref.displacement, registers.empty() ? "" : "(" + join(registers, ",") + ")");
      });
}

class Reader {
 public:
  explicit Reader(std::string_view text) : text_(text), rest_(text) {}

  Code run() {
    Code code;
    for (skip(); !rest_.empty(); skip()) {
      if (accept(";")) continue;
      if (is_digit(rest_.front())) {
        const std::string_view at = rest_;
        if (number() != std::ssize(code) + 1)
          fail(fmt::format("this is instruction {}, but its label says otherwise", code.size() + 1), at);
        expect(":");
      }
      code.push_back(instruction());
    }
    if (code.empty()) throw EmptyListing();
    return code;
  }

 private:
  [[noreturn]] void fail(const std::string& message, std::string_view at) const {
    throw InputError(message, position_at(text_.size() - at.size()));
  }

  void skip() {
    while (leading_space(rest_) > 0 || rest_.starts_with('%') || rest_.starts_with("//")) {
      const std::size_t length =
          leading_space(rest_) > 0 ? leading_space(rest_) : std::min(rest_.size(), rest_.find('\n'));
      if (rest_.starts_with('%'))
        refuse_later_version(rest_.substr(1, length - 1), position_at(text_.size() - rest_.size()));
      rest_.remove_prefix(length);
    }
  }

  bool accept(std::string_view mark) {
    skip();
    if (!rest_.starts_with(mark)) return false;
    rest_.remove_prefix(mark.size());
    return true;
  }

  void expect(std::string_view mark) {
    if (!accept(mark)) fail(fmt::format("expected '{}'", mark), rest_);
  }

  std::string word() {
    skip();
    const std::string_view found(rest_.begin(),
                                 std::ranges::find_if_not(rest_, [](char c) { return is_letter(c) || is_digit(c); }));
    rest_.remove_prefix(found.size());
    return lower_case(found);
  }

  Int number() {
    const std::string sign = accept("-") || accept("−") ? "-" : "";
    const std::string_view at = rest_;
    const std::optional<std::int64_t> value = to_integer(sign + word());
    if (!value || *value < std::numeric_limits<Int>::min() || *value > std::numeric_limits<Int>::max())
      fail("expected an int of 32 bits", at);
    return static_cast<Int>(*value);
  }

  Regno register_number() {
    skip();
    const std::string_view at = rest_;
    const std::string name = word();
    const std::optional<std::int64_t> value = name.starts_with('r') ? to_integer(name.substr(1)) : std::nullopt;
    if (!value || *value >= static_cast<std::int64_t>(most_registers)) fail("expected a register, r0 to r255", at);
    return static_cast<Regno>(*value);
  }

  Operand operand(char letter) {
    expect(",");
    if (letter == 'R') return register_number();
    if (letter == 'I') return number();
    StoreRef ref{number()};
    if (!accept("(")) return ref;
    ref.base = register_number();
    if (accept(",")) ref.index = register_number();
    expect(")");
    return ref;
  }

  Instruction instruction() {
    const std::string written_format = word();
    expect("(");
    skip();
    const std::string_view at = rest_;
    const std::string name = word();
    std::vector<std::string> known;
    while (known.size() < op_count && lower_case(name_of(static_cast<Op>(known.size()))) != name) {
      known.emplace_back(name_of(static_cast<Op>(known.size())));
    }
    if (known.size() == op_count) fail(fmt::format("there is no operation '{}'{}", name, suggestion(name, known)), at);
    Instruction made{static_cast<Op>(known.size())};
    const std::vector<std::string> formats = formats_of(made.op);
    const auto format = std::ranges::find(formats, written_format, lower_case);
    if (format == formats.end())
      fail(fmt::format("{} comes in the formats {}", name_of(made.op), join(formats, ", ")), at);
    if (*format != "B") made.first = operand(format->front());
    if (format->size() == 2) made.second = operand(format->back());
    if (is_branch(made.op)) made.target = std::get<Int>(operand('I'));
    expect(")");
    return made;
  }

  std::string_view text_;
  std::string_view rest_;
};

}  // namespace

std::string_view name_of(Op op) {
  constexpr std::array names{"LOAD", "LOADB",  "STORE", "STOREB", "MOVE",  "MOVEB",  "ADD",    "SUB",   "MUL",
                             "DIV",  "MOD",    "LT",    "LE",     "GT",    "GE",     "EQ",     "NE",    "AND",
                             "OR",   "NEG",    "NOT",   "SPAN",   "SCALE", "GETPTR", "SETPTR", "ALIGN", "RESERVE",
                             "JUMP", "BFALSE", "BTRUE", "BLT",    "BLE",   "BGT",    "BGE",    "BEQ",   "BNE"};
  static_assert(names.size() == op_count);
  return names.at(static_cast<std::size_t>(op));
}

std::size_t registers_used(const Code& code) {
  std::size_t count = 0;
  const auto note = [&](std::optional<Regno> number) {
    count = std::max(count, number ? static_cast<std::size_t>(*number) + 1 : 0);
  };
  for (const Instruction& instruction : code) {
    for (const Operand* operand : {&instruction.first, &instruction.second}) {
      if (const auto* number = std::get_if<Regno>(operand)) note(*number);
      if (const auto* ref = std::get_if<StoreRef>(operand)) note(std::max(ref->base, ref->index));
    }
  }
  return count;
}

std::string print(const Instruction& instruction) {
  return fmt::format("{}({}{}{}{})", format_of(instruction), name_of(instruction.op), print_operand(instruction.first),
                     print_operand(instruction.second),
                     is_branch(instruction.op) ? fmt::format(", {}", instruction.target) : "");
}

std::string print(const Code& code) {
  std::string text = version_line('%');
  for (std::size_t i = 0; i < code.size(); ++i) text += fmt::format("{} : {};\n", i + 1, print(code[i]));
  return text;
}

Code read_listing(std::string_view text) { return Reader(text).run(); }

}  // namespace epl::reg
