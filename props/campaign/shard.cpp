#include "props/campaign/shard.h"

#include <fmt/core.h>

#include <map>

#include "support/source.h"
#include "support/text.h"

namespace epl::props {

std::string name_of(Shard shard) { return fmt::format("{}/{}", shard.index, shard.count); }

Shard shard_named(std::string_view text) {
  const std::size_t stroke = text.find('/');
  const std::int64_t index = to_integer(trim(text.substr(0, stroke))).value_or(-1);
  const std::int64_t count = stroke == text.npos ? 0 : to_integer(trim(text.substr(stroke + 1))).value_or(0);
  if (index < 0 || index >= count || static_cast<std::uint64_t>(count) > most_shards) {
    throw InputError(
        fmt::format("expected a shard I/N with I in 0..N-1 and N in 1..{}, found '{}'", most_shards, text));
  }
  return {static_cast<std::uint64_t>(index), static_cast<std::uint64_t>(count)};
}

void require_each_shard_once(const std::vector<ShardFile>& files) {
  const ShardFile& first = files.at(0);
  std::map<std::uint64_t, std::string> names;
  for (const ShardFile& file : files) {
    if (file.shard.count != first.shard.count) {
      throw InputError(fmt::format("'{}' is shard {}, but '{}' is shard {} of another split", first.name,
                                   name_of(first.shard), file.name, name_of(file.shard)));
    }
    if (const auto [earlier, is_new] = names.emplace(file.shard.index, file.name); !is_new) {
      throw InputError(
          fmt::format("shard {} is repeated: in '{}' and in '{}'", name_of(file.shard), earlier->second, file.name));
    }
  }
  constexpr std::size_t most_named = 20;
  std::vector<std::string> missing;
  for (std::uint64_t index = 0; index < first.shard.count && missing.size() <= most_named; ++index) {
    if (!names.contains(index))
      missing.push_back(missing.size() < most_named ? name_of(Shard{index, first.shard.count}) : "…");
  }
  if (missing.empty()) return;
  throw InputError(
      fmt::format("{} missing: {}", missing.size() == 1 ? "a shard is" : "shards are", join(missing, ", ")));
}

}  // namespace epl::props
