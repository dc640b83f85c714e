// Reads and writes a dialect as JSON, by the table of keys.
#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <set>

#include "support/json_text.h"
#include "support/match.h"
#include "support/text.h"
#include "syntax/dialects/keys.h"

namespace epl::forms {
namespace {

using Json = nlohmann::json;
constexpr std::int64_t dialect_version = 1;

std::string json_text(const Value& value) {
  // What a command printed need not be UTF-8.
  const auto in_quotes = [](const std::string& text) {
    return Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
  };
  return match(
      value, [](std::monostate) -> std::string { return "null"; },
      [&](const std::string& text) { return in_quotes(text); },
      [&](std::vector<std::string> texts) {
        for (std::string& text : texts) text = in_quotes(text);
        return "[" + join(texts, ", ") + "]";
      },
      [](bool flag) { return fmt::format("{}", flag); }, [](std::int64_t number) { return std::to_string(number); });
}

Value value_of(const Json& json) {
  if (json.is_null()) return {};
  if (json.is_boolean()) return json.get<bool>();
  if (json.is_string()) return json.get<std::string>();
  if (json.is_number()) {
    const std::optional<std::int64_t> number = to_integer(json.dump());
    if (!number) throw InputError(fmt::format("{} is not a whole number of 64 bits", json.dump()));
    return *number;
  }
  if (json.is_object()) throw InputError("it cannot be an object");
  std::vector<std::string> texts;
  for (const Json& element : json) {
    if (!element.is_string()) throw InputError("a list can hold only texts");
    texts.push_back(element.get<std::string>());
  }
  return texts;
}

Json parsed_object(std::string_view text) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  if (text.starts_with(byte_order_mark)) text.remove_prefix(byte_order_mark.size());
  std::set<std::string> seen;
  const auto check = [&](int depth, Json::parse_event_t event, const Json& part) {
    constexpr int deepest = 8;
    if (depth > deepest) throw InputError("the dialect is nested too deeply");
    if (event == Json::parse_event_t::key && depth == 1 && !seen.insert(part.get<std::string>()).second)
      throw InputError(fmt::format("the dialect has the key '{}' twice", part.get<std::string>()));
    return true;
  };
  try {
    Json json = Json::parse(with_plain_blanks(text), check);
    if (!json.is_object())
      throw InputError("a dialect is a JSON object, such as {\"format_version\": 1, \"form\": \"pl0\"}");
    return json;
  } catch (const Json::exception& error) {
    const std::string_view what = error.what();
    throw InputError(fmt::format("the dialect is not JSON: {}", what.substr(what.find("] ") + 2)));
  }
}

template <class Read>
void read_key(const Json& json, const std::string& key, Read read) {
  if (!json.contains(key)) return;
  try {
    read(value_of(json.at(key)));
  } catch (const InputError& error) {
    throw InputError(fmt::format("the dialect's key '{}' is wrong: {}", key, error.what()));
  }
}

Form form_of(const Json& json, std::optional<Form> wanted) {
  std::vector<std::string> names = syntax::form_names();
  std::erase_if(names, [](const std::string& name) { return !has_dialects(syntax::form_named(name)); });
  std::optional<Form> form = wanted;
  read_key(json, "form", [&](const Value& value) {
    form = syntax::form_named(names.at(choice_among(names, value)));
    if (wanted && form != wanted)
      throw InputError(fmt::format("it is \"{}\", but the form is {}", name_of(*form), name_of(*wanted)));
  });
  if (!form) throw InputError("the dialect needs the key 'form', which is one of " + join(names, ", "));
  return *form;
}

/// Keys that belong together must not be left half changed.
void settle(const Json& json, Dialect& dialect) {
  // Oberon's `In.Open` and the commands for texts go with the standard's way to read and to print.
  const Spelling standard = standard_spelling(dialect.form);
  Output& output = dialect.spelling.output;
  if (output.line != standard.output.line) {
    Output known;
    for (const Output& each : known_outputs(dialect.form)) known = each.line == output.line ? each : known;
    if (!json.contains("output_number")) output.number = known.number;
    if (!json.contains("output_text")) output.text = known.text;
    if (!json.contains("output_newline")) output.newline = known.newline;
    if (!json.contains("output_variable")) output.variable = known.variable;
    if (!json.contains("output_start")) output.start = known.start;
  }
  if (dialect.spelling.input.read != standard.input.read && !json.contains("input_start"))
    dialect.spelling.input.start.clear();
  if (!json.contains("wide_bits")) dialect.wide_bits = std::max(dialect.wide_bits, dialect.int_bits);
  if (!json.contains("with") || !json.contains("without")) return;
  for (const Json& name : json.at("with")) {
    if (!dialect.has(construct_named(name.get<std::string>())))
      throw InputError(fmt::format("the dialect has {} in both 'with' and 'without'", name.dump()));
  }
}

}  // namespace

std::string print_dialect(const Dialect& dialect, bool on_one_line) {
  std::vector<std::string> pairs{fmt::format("\"format_version\": {}", dialect_version),
                                 fmt::format("\"form\": \"{}\"", name_of(dialect.form))};
  for (const Key& key : keys_of(dialect.form))
    pairs.push_back(fmt::format("\"{}\": {}", key.name, json_text(key.get(dialect))));
  return on_one_line ? "{" + join(pairs, ", ") + "}" : "{\n  " + join(pairs, ",\n  ") + "\n}\n";
}

Dialect read_dialect(std::string_view json, std::optional<Form> form) {
  const Json object = parsed_object(json);
  read_key(object, "format_version", [](const Value& value) {
    if (value != Value{dialect_version})
      throw InputError(
          fmt::format("the file has version {}, and this epl reads version {}", json_text(value), dialect_version));
  });
  Dialect dialect = standard_dialect(form_of(object, form));
  std::vector<std::string> known{"format_version", "form"};
  for (const Key& key : keys_of(dialect.form)) {
    known.push_back(key.name);
    read_key(object, key.name, [&](const Value& value) { key.set(dialect, value); });
  }
  for (const auto& item : object.items()) {
    if (std::ranges::find(known, item.key()) == known.end()) {
      throw InputError(fmt::format("a dialect of {} has no key '{}'{}", name_of(dialect.form), item.key(),
                                   suggestion(item.key(), known)));
    }
  }
  settle(object, dialect);
  return dialect;
}

}  // namespace epl::forms
