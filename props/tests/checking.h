#pragma once

#include <cstdlib>

#include "props/campaign/campaign.h"
#include "support/text.h"
#include "syntax/reader.h"

namespace epl::props {

inline std::uint64_t from_environment(const char* name, std::int64_t otherwise) {
  const char* given = std::getenv(name);
  const std::optional<std::int64_t> value = given != nullptr ? to_integer(given) : otherwise;
  if (!value || *value < 0) throw InputError(std::string(name) + " must be a whole number");
  return static_cast<std::uint64_t>(*value);
}

inline std::uint64_t test_seed() { return from_environment("EPL_SEED", 1); }
inline std::uint64_t test_count() { return from_environment("EPL_COUNT", 500); }

inline Setting on_am(Options options = {}) { return {&target_named("am"), std::move(options)}; }

inline Checked check_text(const std::string& text, const Setting& setting = on_am(), const Input& input = {}) {
  return check(syntax::parse(text).program, setting, {&input, 1}, nullptr);
}

}  // namespace epl::props
