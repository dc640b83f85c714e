#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace epl::proofs {

/// The keys under which obligations were proved. A key must hold all that the proofs depend on. It is compared whole,
/// so no two are ever taken for one.
class ProofCache {
 public:
  ProofCache() : slots_(least_slots) {}

  /// How many obligations were proved under the key; 0 if none. With a fixed length, this compiles to no loop over it.
  template <std::size_t length>
  [[nodiscard]] unsigned recall(std::span<const std::uint64_t, length> key) const {
    for (std::size_t at = home_of(key); slots_[at].obligations != 0; at = next_to(at)) {
      if (slots_[at].length != key.size()) continue;
      std::uint64_t difference = 0;
      const std::uint64_t* known = &words_[slots_[at].first];
#pragma GCC unroll 16
      for (const std::uint64_t word : key) difference |= word ^ *known++;
      if (difference == 0) return slots_[at].obligations;
    }
    return 0;
  }

  /// The key must be new.
  void remember(std::span<const std::uint64_t> key, unsigned obligations);

 private:
  struct Slot {
    std::size_t first = 0;  ///< of its words
    std::uint32_t length = 0;
    unsigned obligations = 0;  ///< 0 in an empty slot
  };
  static constexpr std::size_t least_slots = 1024;

  template <std::size_t length>
  [[nodiscard]] std::size_t home_of(std::span<const std::uint64_t, length> key) const {
    constexpr std::uint64_t golden = 0x9E3779B97F4A7C15U;
    std::uint64_t hash = 0;
#pragma GCC unroll 16
    for (const std::uint64_t word : key) hash = (hash + word) * golden;
    return (hash >> 40U) & (slots_.size() - 1);
  }
  [[nodiscard]] std::size_t next_to(std::size_t at) const { return (at + 1) & (slots_.size() - 1); }
  void place(Slot slot);

  std::vector<Slot> slots_;
  std::vector<std::uint64_t> words_;
  std::size_t keys_ = 0;
};

}  // namespace epl::proofs
