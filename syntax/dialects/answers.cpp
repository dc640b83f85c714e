#include "syntax/dialects/answers.h"

#include "support/match.h"
#include "support/source.h"
#include "syntax/dialects/keys.h"

namespace epl::forms {
namespace {

/// An exit status or a signal, or null.
Key status_key(std::string name, std::optional<std::int64_t> Answers::*member) {
  return {std::move(name),
          [=](const Dialect& dialect) { return dialect.answers.*member ? Value(*(dialect.answers.*member)) : Value(); },
          [=](Dialect& dialect, const Value& value) {
            const auto* number = std::get_if<std::int64_t>(&value);
            if (number == nullptr ? !is<std::monostate>(value) : *number < 0 || *number > 255)
              throw InputError("expected a number from 0 to 255, or null");
            dialect.answers.*member = number == nullptr ? std::nullopt : std::optional(*number);
          }};
}

template <class T>
Member<T> of_answers(T Answers::*member) {
  return [=](Dialect& dialect) -> T& { return dialect.answers.*member; };
}

Key value_pattern_key() {
  Key key = text_key("value", of_answers(&Answers::value));
  key.set = [set = key.set](Dialect& dialect, const Value& value) {
    set(dialect, value);
    const std::string& pattern = dialect.answers.value;
    const std::size_t first = pattern.find("{value}");
    if (first == std::string::npos || first != pattern.rfind("{value}"))
      throw InputError("the pattern must hold {value} once");
  };
  return key;
}

}  // namespace

std::vector<Key> answer_keys() {
  return {enum_key<Stream>("values_on", of_answers(&Answers::values_on), {"stdout", "stderr"}),
          value_pattern_key(),
          texts_key("prompts", of_answers(&Answers::prompts)),
          text_key("after_line", of_answers(&Answers::after_line)),
          text_key("before_line", of_answers(&Answers::before_line)),
          status_key("good_status", &Answers::good_status),
          status_key("error_signal", &Answers::error_signal),
          flag_key("errors_look_good", of_answers(&Answers::errors_look_good)),
          texts_key("error_words", of_answers(&Answers::error_words)),
          texts_key("harmless_lines", of_answers(&Answers::harmless_lines)),
          flag_key("has_other_lines", of_answers(&Answers::has_other_lines)),
          flag_key("loses_output", of_answers(&Answers::loses_output))};
}

}  // namespace epl::forms
