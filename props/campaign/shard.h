// One of several parts of a campaign or an experiment, which can run on different machines.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace epl::props {

inline constexpr std::uint64_t most_shards = 100'000;

struct Shard {
  std::uint64_t index = 0;
  std::uint64_t count = 1;

  /// Where its stretch of `0..total` starts. The stretches follow each other, and differ by one in length at most.
  [[nodiscard]] std::uint64_t first_of(std::uint64_t total) const {
    return total / count * index + total % count * index / count;
  }
  [[nodiscard]] std::uint64_t end_of(std::uint64_t total) const { return Shard{index + 1, count}.first_of(total); }
  bool operator==(const Shard&) const = default;
};

/// As in `0/3`.
std::string name_of(Shard shard);
Shard shard_named(std::string_view text);

struct ShardFile {
  std::string name;
  Shard shard;
};

/// Refuses the files unless they are the shards of one split, each once.
void require_each_shard_once(const std::vector<ShardFile>& files);

}  // namespace epl::props
