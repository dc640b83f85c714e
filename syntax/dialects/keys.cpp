#include "syntax/dialects/keys.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/match.h"
#include "support/text.h"

namespace epl::forms {
namespace {

using Texts = std::vector<std::string>;
constexpr std::int64_t largest_number = std::numeric_limits<std::int64_t>::max();

template <class T>
const T& value_as(const Value& value, std::string_view wanted) {
  const T* held = std::get_if<T>(&value);
  if (held == nullptr) throw InputError(fmt::format("it must be {}", wanted));
  return *held;
}

std::int64_t number_within(const Value& value, std::int64_t least, std::int64_t most) {
  const std::string wanted = most == largest_number ? fmt::format("a whole number of at least {}", least)
                                                    : fmt::format("a whole number from {} to {}", least, most);
  const std::int64_t number = value_as<std::int64_t>(value, wanted);
  if (number < least || number > most) throw InputError(fmt::format("it must be {}, not {}", wanted, number));
  return number;
}

template <class T>
Key optional_key(std::string name, const Member<std::optional<T>>& member, std::int64_t least) {
  return {
      std::move(name),
      [=](Dialect dialect) { return member(dialect) ? Value{static_cast<std::int64_t>(*member(dialect))} : Value{}; },
      [=](Dialect& dialect, const Value& value) {
        member(dialect).reset();
        if (!is<std::monostate>(value)) member(dialect) = static_cast<T>(number_within(value, least, largest_number));
      }};
}

/// The file holds how the constructs differ from the standard's: those that it adds, or those that it takes away.
Key constructs_key(Form form, bool adds) {
  const Constructs standard = standard_dialect(form).constructs;
  return {adds ? "with" : "without",
          [=](const Dialect& dialect) -> Value {
            Texts names;
            for (const Construct each : (adds ? dialect.constructs - standard : standard - dialect.constructs).list())
              names.emplace_back(name_of(each));
            return names;
          },
          [=](Dialect& dialect, const Value& value) {
            for (const std::string& name : value_as<Texts>(value, "a list of the names of constructs")) {
              const Construct construct = construct_named(name);
              if (adds && !possible_constructs(form).has(construct))
                throw InputError(fmt::format("no dialect of {} has '{}'", syntax::name_of(form), name));
              adds ? dialect.constructs.add(construct) : dialect.constructs.remove(construct);
            }
          }};
}

Key trapped_key() {
  Texts kinds;
  for (const ErrorKind kind : checked_errors) kinds.emplace_back(name_of(kind));
  return {"trapped",
          [](const Dialect& dialect) -> Value {
            Texts names;
            for (const ErrorKind kind : checked_errors) {
              if (dialect.trapped.has(kind)) names.emplace_back(name_of(kind));
            }
            return names;
          },
          [=](Dialect& dialect, const Value& value) {
            dialect.trapped = {};
            for (const std::string& name : value_as<Texts>(value, "a list of the names of errors"))
              dialect.trapped.add(checked_errors.at(choice_among(kinds, name)));
          }};
}

enum class Hole : std::uint8_t { none, unless_empty, always };

/// A text that goes into the program. C's `words` stand for a whole way to read or print, and need no `{}`.
Key command_key(std::string name, const Member<std::string>& member, Hole hole, const Texts& words = {}) {
  Key key = text_key(std::move(name), member);
  key.set = [=, set = key.set](Dialect& dialect, const Value& value) {
    const std::string& text = value_as<std::string>(value, "a text");
    if (std::ranges::any_of(text, is_control)) throw InputError("it must be one line with no control character");
    const bool needs_hole = hole == Hole::always || (hole == Hole::unless_empty && !text.empty());
    const std::size_t at = text.find("{}");
    const bool has_one_hole = at != std::string::npos && at == text.rfind("{}");
    if (needs_hole && !has_one_hole && std::ranges::find(words, text) == words.end())
      throw InputError("it must have one {} for the value");
    if (hole == Hole::none && at != std::string::npos) throw InputError("it has no value, so it must have no {}");
    set(dialect, value);
  };
  return key;
}

void add_input_and_output(std::vector<Key>& keys, Form form) {
  const Texts printers = form == Form::c ? Texts{"printf", "putchar"} : Texts{};
  const Texts readers = form == Form::c ? Texts{"scanf", "getchar"} : Texts{};
  const auto output = [&](std::string name, std::string Output::*member, Hole hole) {
    keys.push_back(command_key(
        std::move(name), [=](Dialect & d) -> auto& { return d.spelling.output.*member; }, hole, printers));
  };
  const auto input = [&](std::string name, std::string Input::*member, Hole hole) {
    keys.push_back(command_key(
        std::move(name), [=](Dialect & d) -> auto& { return d.spelling.input.*member; }, hole, readers));
  };
  output("output", &Output::line, Hole::always);
  input("input", &Input::read, Hole::always);
  if (form == Form::pl0) return;
  output("output_number", &Output::number, Hole::unless_empty);
  output("output_text", &Output::text, Hole::unless_empty);
  output("output_newline", &Output::newline, Hole::none);
  if (form != Form::oberon) return;
  output("output_variable", &Output::variable, Hole::none);
  output("output_start", &Output::start, Hole::none);
  input("input_start", &Input::start, Hole::none);
}

std::vector<Key> meaning_keys() {
  const Texts roundings{"toward-zero", "down"};
  return {
      number_key(
          "int_bits", [](Dialect & d) -> auto& { return d.int_bits; }, 8, 64),
      number_key(
          "wide_bits", [](Dialect & d) -> auto& { return d.wide_bits; }, 8, 64),
      enum_key<Rounding>(
          "divide_rounds", [](Dialect & d) -> auto& { return d.division.quotient; }, roundings),
      enum_key<Rounding>(
          "mod_rounds", [](Dialect & d) -> auto& { return d.division.remainder; }, roundings),
      flag_key(
          "divide_negative", [](Dialect & d) -> auto& { return d.negative_divide.dividend; }),
      flag_key(
          "divide_by_negative", [](Dialect & d) -> auto& { return d.negative_divide.divisor; }),
      flag_key(
          "mod_negative", [](Dialect & d) -> auto& { return d.negative_modulo.dividend; }),
      flag_key(
          "mod_by_negative", [](Dialect & d) -> auto& { return d.negative_modulo.divisor; }),
      enum_key<RightSide>("right_side", [](Dialect & d) -> auto& { return d.right_side; },
                          {"evaluated", "skipped", "open"}),
      enum_key<FirstValues>("first_values", [](Dialect & d) -> auto& { return d.first_values; }, {"zero", "undefined"}),
      trapped_key()};
}

std::vector<Key> capacity_keys() {
  const auto limit = [](std::string name, std::optional<std::size_t> Capacities::*member, std::size_t least) {
    return limit_key(
        std::move(name), [=](Dialect & d) -> auto& { return d.capacities.*member; }, least);
  };
  return {limit("name_length", &Capacities::name_length, 1),
          optional_key<std::int64_t>(
              "largest_literal", [](Dialect & d) -> auto& { return d.capacities.largest_literal; }, 1),
          limit("levels", &Capacities::levels, 0),
          limit("expression_depth", &Capacities::expression_depth, 1),
          limit("declared_names", &Capacities::names, 1),
          limit("tokens", &Capacities::tokens, 1),
          limit("source_bytes", &Capacities::source_bytes, 1),
          limit("line_length", &Capacities::line_length, 1),
          limit_key(
              "pack_tokens", [](Dialect & d) -> auto& { return d.pack_tokens; }, 0)};
}

}  // namespace

std::size_t choice_among(const Texts& names, const Value& value) {
  const auto* text = std::get_if<std::string>(&value);
  const auto found = text != nullptr ? std::ranges::find(names, *text) : names.end();
  if (found != names.end()) return static_cast<std::size_t>(found - names.begin());
  throw InputError(fmt::format("it must be one of \"{}\"{}", join(names, "\", \""),
                               text != nullptr ? fmt::format(", not \"{}\"", *text) : ""));
}

Key flag_key(std::string name, const Member<bool>& member) {
  return {std::move(name),
          [=](Dialect dialect) -> Value { return member(dialect); },
          [=](Dialect& dialect, const Value& value) { member(dialect) = value_as<bool>(value, "true or false"); },
          {Value{false}, Value{true}}};
}

Key number_key(std::string name, const Member<std::size_t>& member, std::size_t least, std::size_t most) {
  const auto highest = static_cast<std::int64_t>(std::min<std::size_t>(most, largest_number));
  return {std::move(name), [=](Dialect dialect) -> Value { return static_cast<std::int64_t>(member(dialect)); },
          [=](Dialect& dialect, const Value& value) {
            member(dialect) = static_cast<std::size_t>(number_within(value, static_cast<std::int64_t>(least), highest));
          }};
}

Key limit_key(std::string name, const Member<std::optional<std::size_t>>& member, std::size_t least) {
  return optional_key(std::move(name), member, static_cast<std::int64_t>(least));
}

Key text_key(std::string name, const Member<std::string>& member, const Texts& choices) {
  return {std::move(name),
          [=](Dialect dialect) -> Value { return member(dialect); },
          [=](Dialect& dialect, const Value& value) {
            member(dialect) =
                choices.empty() ? value_as<std::string>(value, "a text") : choices[choice_among(choices, value)];
          },
          {choices.begin(), choices.end()}};
}

Key texts_key(std::string name, const Member<Texts>& member) {
  return {std::move(name), [=](Dialect dialect) -> Value { return member(dialect); },
          [=](Dialect& dialect, const Value& value) { member(dialect) = value_as<Texts>(value, "a list of texts"); }};
}

std::vector<Key> keys_of(Form form) {
  std::vector<Key> keys{constructs_key(form, true), constructs_key(form, false)};
  const auto add = [&](const std::vector<Key>& more) { keys.insert(keys.end(), more.begin(), more.end()); };
  add_input_and_output(keys, form);
  add(spelling_keys(form));
  keys.push_back(
      enum_key<Parentheses>("parentheses", [](Dialect & d) -> auto& { return d.parentheses; }, {"fewest", "all"}));
  add(meaning_keys());
  add(capacity_keys());
  add(answer_keys());
  return keys;
}

}  // namespace epl::forms
