#include "props/campaign/strategy.h"

#include <fmt/core.h>

#include <array>

#include "support/text.h"

namespace epl::props {
namespace {

constexpr std::array<std::string_view, 4> oracle_names{"result", "retrieve", "addresses", "validation"};
constexpr std::array oracle_choices{&Oracles::result, &Oracles::retrieve, &Oracles::addresses, &Oracles::validation};

}  // namespace

std::string name_of(Oracles oracles) {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < oracle_names.size(); ++i) {
    if (oracles.*oracle_choices.at(i)) names.emplace_back(oracle_names.at(i));
  }
  return join(names, "+");
}

std::string name_of(const Strategy& strategy) {
  return fmt::format("{}/{}/{}", name_of(strategy.generator), name_of(strategy.oracles), strategy.size);
}

Oracles oracles_named(std::string_view names) {
  Oracles oracles{.retrieve = false, .addresses = false};
  std::vector<std::string_view> parts = split(names, '+');
  if (parts.empty()) parts.push_back(names);
  for (const std::string_view name : parts)
    oracles.*oracle_choices.at(place_among(oracle_names, name, "oracle")) = true;
  if (oracles.result && oracles.retrieve) throw InputError("the oracle retrieve includes result; name one of them");
  return oracles;
}

int size_named(std::string_view digits) {
  const std::optional<std::int64_t> size = to_integer(trim(digits));
  if (!size || *size < 1 || *size > largest_size)
    throw InputError(fmt::format("expected a size in 1..{}, found '{}'", largest_size, digits));
  return static_cast<int>(*size);
}

Strategy strategy_named(std::string_view name) {
  const std::vector<std::string_view> parts = split(name, '/');
  if (parts.size() != 3) throw InputError(fmt::format("expected GENERATOR/ORACLES/SIZE, found '{}'", name));
  return {policy_named(parts[0]), oracles_named(parts[1]), size_named(parts[2])};
}

}  // namespace epl::props
