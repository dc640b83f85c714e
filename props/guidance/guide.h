// The guided generator. It picks a point that few programs of the batch have covered, and breeds from the swarm of the
// last one that did. It learns from the true translator alone, so what is being tested changes no program.
#pragma once

#include <unordered_map>

#include "props/generator/swarm.h"
#include "props/guidance/coverage.h"

namespace epl::props {

/// Guidance starts afresh after this many programs, so that threads and shards need not wait for each other.
inline constexpr std::uint64_t guided_batch_size = 256;

class Guide {
 public:
  Guide(const Language& language, const Setting& setting);

  /// It depends on the arguments of this call and of the earlier ones.
  ast::Program next(std::uint64_t seed, int size);

 private:
  class Census {
   public:
    void add(const std::vector<Point>& points, std::size_t swarm);
    /// The swarm behind the rarest of a few points that are drawn.
    [[nodiscard]] std::optional<std::size_t> rare(Random& random) const;

   private:
    struct Entry {
      std::size_t programs;
      std::size_t last_swarm;
    };
    std::unordered_map<Point, std::size_t> places_;
    std::vector<Entry> entries_;  ///< in the order of their first coverage, which is the same on every toolchain
  };

  Language language_;
  Setting true_translator_;
  std::vector<Swarm> swarms_;
  Census templates_;
  Census behaviour_;
};

}  // namespace epl::props
