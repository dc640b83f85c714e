#include "props/research/json_fields.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/json_text.h"
#include "support/source.h"
#include "support/text.h"

namespace epl::experiments {

Json parse_json(std::string_view text, std::size_t offset) {
  // Copying and comparing JSON recurse, and none of our formats nests deeply.
  constexpr int deepest = 32;
  const auto shallow = [&](int depth, Json::parse_event_t /*event*/, const Json& /*value*/) {
    if (depth > deepest) throw InputError("this JSON is nested deeper than the limit of 32", position_at(offset));
    return true;
  };
  try {
    return Json::parse(with_plain_blanks(text), shallow, true, true);
  } catch (const Json::parse_error& error) {
    std::size_t at = std::min(std::max<std::size_t>(error.byte, 1) - 1, text.size());
    while (at > 0 && at < text.size() && !starts_character(text[at])) --at;
    const std::string found = at < text.size() ? "cannot go on with " + quote_character(text.substr(at)) : "ends early";
    throw InputError("this is not valid JSON: it " + found, position_at(offset + at));
  } catch (const Json::out_of_range&) {
    throw InputError("this JSON has a number that is too large", position_at(offset));
  }
}

std::string json_line(const Json& value) { return value.dump(-1, ' ', true, Json::error_handler_t::replace) + "\n"; }

Fields::Fields(const Json& object) : object_(&object) {
  if (!object.is_object()) throw InputError("expected a JSON object");
}

bool Fields::has(const std::string& key) const { return object_->contains(key) && !object_->at(key).is_null(); }

std::vector<std::string> Fields::keys() const {
  std::vector<std::string> names;
  for (const auto& entry : object_->items()) names.push_back(entry.key());
  return names;
}

const Json& Fields::member(const std::string& key, bool (Json::*fits)() const noexcept,
                           std::string_view expected) const {
  if (!has(key)) throw InputError(fmt::format("'{}' is missing", key));
  if (!(object_->at(key).*fits)()) throw InputError(fmt::format("'{}' must be {}", key, expected));
  return object_->at(key);
}

std::uint64_t Fields::count(const std::string& key) const {
  // As in 1e6, or the 10.0 that a data frame writes.
  constexpr double exact_up_to = 0x1p53;
  const double real = has(key) && object_->at(key).is_number_float() ? object_->at(key).get<double>() : -1;
  if (real >= 0 && real <= exact_up_to && real == std::floor(real)) return static_cast<std::uint64_t>(real);
  return member(key, &Json::is_number_unsigned, "a whole number, and not negative").get<std::uint64_t>();
}

double Fields::amount(const std::string& key) const {
  const auto value = member(key, &Json::is_number, "a number").get<double>();
  if (value < 0) throw InputError(fmt::format("'{}' must not be negative", key));
  return value;
}

bool Fields::truth(const std::string& key) const { return member(key, &Json::is_boolean, "true or false").get<bool>(); }

std::string Fields::text(const std::string& key) const {
  return member(key, &Json::is_string, "a text").get<std::string>();
}

Fields Fields::object(const std::string& key) const { return Fields(member(key, &Json::is_object, "an object")); }

const Json& Fields::list(const std::string& key) const { return member(key, &Json::is_array, "a list"); }

std::vector<std::string> Fields::words(const std::string& key) const {
  std::vector<std::string> found;
  const bool single = has(key) && object_->at(key).is_primitive();
  // To iterate over a single value is to visit it once.
  for (const Json& word : single ? object_->at(key) : list(key)) {
    if (!word.is_string() && !word.is_number_integer())
      throw InputError(fmt::format("'{}' must be a list of texts or whole numbers", key));
    found.push_back(word.is_string() ? word.get<std::string>() : word.dump());
  }
  return found;
}

void Fields::require_version(std::string_view format, std::uint64_t known) const {
  const std::uint64_t version = count("format_version");
  if (version == 0) throw InputError("'format_version' must be above 0");
  if (version <= known) return;
  throw InputError(
      fmt::format("this is {} of format version {}, but this epl reads up to version {}", format, version, known));
}

std::optional<std::string> Fields::difference_from(const Fields& wanted) const {
  constexpr std::size_t longest = 80;
  std::vector<std::string> all = wanted.keys();
  std::ranges::copy(keys(), std::back_inserter(all));
  for (const std::string& key : all) {
    const std::string own(trim(json_line(object_->value(key, Json()))));
    const std::string other(trim(json_line(wanted.object_->value(key, Json()))));
    if (own == other) continue;
    if (own.size() + other.size() > longest) return fmt::format("it differs in '{}'", key);
    return fmt::format("its '{}' is {}, not {}", key, own, other);
  }
  return std::nullopt;
}

}  // namespace epl::experiments
