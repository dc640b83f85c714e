#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>
#include <type_traits>
#include <variant>

#include "support/small_vector.h"

namespace epl::proofs {

/// All that a proof depends on, as words.
class Key {
 public:
  /// Claims of different targets never share a key.
  explicit Key(std::string_view target) { append(target.data(), target.size()); }

  template <class Plain>
  void add(const Plain& plain) {
    static_assert(std::is_empty_v<Plain> || std::has_unique_object_representations_v<Plain>);
    if constexpr (!std::is_empty_v<Plain>) append(&plain, sizeof plain);
  }
  template <class... Kinds>
  void add(const std::variant<Kinds...>& variant) {
    add(variant.index());
    std::visit([this](const auto& kind) { this->add(kind); }, variant);
  }

  [[nodiscard]] std::span<const std::uint64_t> words() const { return words_; }

 private:
  void append(const void* start, std::size_t bytes) {
    const std::size_t count = (bytes + sizeof(std::uint64_t) - 1) / sizeof(std::uint64_t);
    std::uint64_t* const added = words_.extend(count);
    added[count - 1] = 0;
    std::memcpy(added, start, bytes);
  }

  SmallVector<std::uint64_t, 64> words_;
};

/// The same for a lemma, which depends on its claim alone. Its first word is no start of a target's name.
template <class Claim>
class LemmaKey {
 public:
  LemmaKey(std::size_t kind, const Claim& claim) : words_{kind << 8U} {
    static_assert(std::is_empty_v<Claim> || std::has_unique_object_representations_v<Claim>);
    if constexpr (!std::is_empty_v<Claim>) std::memcpy(&words_[1], &claim, sizeof claim);
  }

  [[nodiscard]] auto words() const { return std::span(words_); }

 private:
  std::array<std::uint64_t, 1 + (sizeof(Claim) + sizeof(std::uint64_t) - 1) / sizeof(std::uint64_t)> words_;
};

}  // namespace epl::proofs
