// The one table of a dialect's keys. It drives the reader and the writer of dialect files, and it gives the closed list
// of each choice to whoever wants to try them all.
#pragma once

#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "syntax/dialects/dialect.h"

namespace epl::forms {

/// What a key can hold: JSON's null, a Boolean, an integer, a string or a list of strings.
using Value = std::variant<std::monostate, bool, std::int64_t, std::string, std::vector<std::string>>;

struct Key {
  std::string name;
  std::function<Value(const Dialect&)> get;
  /// Throws InputError with the cause. The reader adds the key's name.
  std::function<void(Dialect&, const Value&)> set;
  std::vector<Value> choices{};  ///< the closed list; empty if there is none
};

/// The keys that the form has, in the order of the file.
std::vector<Key> keys_of(Form form);
/// The keys of the `Spelling` that have more than one choice in this form. Output and input are not among them.
std::vector<Key> spelling_keys(Form form);
/// The keys of the `Answers`.
std::vector<Key> answer_keys();

/// Where a key's value lives, such as `[](Dialect& d) -> auto& { return d.int_bits; }`.
template <class T>
using Member = std::function<T&(Dialect&)>;

Key flag_key(std::string name, const Member<bool>& member);
Key number_key(std::string name, const Member<std::size_t>& member, std::size_t least, std::size_t most);
/// null means no limit.
Key limit_key(std::string name, const Member<std::optional<std::size_t>>& member, std::size_t least);
/// With no choices, it takes any text.
Key text_key(std::string name, const Member<std::string>& member, const std::vector<std::string>& choices = {});
Key texts_key(std::string name, const Member<std::vector<std::string>>& member);

/// The place of `value` among `names`. Throws InputError, which lists them.
std::size_t choice_among(const std::vector<std::string>& names, const Value& value);

/// `names` are in the order of the enum.
template <class Enum>
Key enum_key(std::string name, const Member<Enum>& member, const std::vector<std::string>& names) {
  return {
      std::move(name),
      [=](Dialect dialect) -> Value { return names.at(static_cast<std::size_t>(member(dialect))); },
      [=](Dialect& dialect, const Value& value) { member(dialect) = static_cast<Enum>(choice_among(names, value)); },
      {names.begin(), names.end()}};
}

}  // namespace epl::forms
