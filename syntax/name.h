// Names, and maps from them. Every pass looks names up all the time, so comparing two takes one instruction.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

namespace epl {

/// An identifier, which is compared and hashed by one 64-bit word. A name of up to eight characters is packed into that
/// word. For a longer one the word is a hash, and the text is kept beside it.
class Name {
 public:
  Name() = default;
  explicit Name(std::string_view text);

  [[nodiscard]] static bool is_long(std::string_view text) { return text.size() > sizeof word_; }

  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::size_t hash() const { return word_; }

  bool operator==(const Name& other) const {
    return word_ == other.word_ && (long_text_ == other.long_text_ || has_the_long_text_of(other));
  }

 private:
  [[nodiscard, gnu::pure]] bool has_the_long_text_of(const Name& other) const;

  std::uint64_t word_ = 0;
  std::shared_ptr<const std::string> long_text_;
};

/// For a `std::unordered_map` of names.
struct NameHash {
  std::size_t operator()(const Name& name) const { return name.hash(); }
};

/// A map from names, which keeps them in the order of their adding. A small one allocates no hash table.
template <class T>
class NameMap {
 public:
  void reserve(std::size_t count) { entries_.reserve(count); }

  /// The name must be new.
  template <class Given = T>
  void add(const Name& name, Given&& value) {
    entries_.emplace_back(name, std::forward<Given>(value));
    if (entries_.size() > few) return add_wide_slot();
    slot_of(name, slots_) = static_cast<Number>(entries_.size());
  }

  [[nodiscard]] const T* find(const Name& name) const { return find_in(*this, name); }
  [[nodiscard]] T* find(const Name& name) { return find_in(*this, name); }

  [[nodiscard]] auto begin() const { return entries_.begin(); }
  [[nodiscard]] auto end() const { return entries_.end(); }

 private:
  // The hash table is an array of slots, whose length is a power of two. A slot holds the number of an entry, from 1.
  // `std::unordered_map` scatters its nodes over the heap, which made large programs slow.
  enum class Number : std::uint8_t { none };
  enum class WideNumber : std::uint32_t { none };
  static constexpr std::size_t few = 40;

  /// The name's slot, or the empty one where it belongs.
  template <class Slots>
  auto& slot_of(const Name& name, Slots& slots) const {
    for (std::size_t at = name.hash();; ++at) {
      auto& slot = slots[at & (slots.size() - 1)];
      const auto number = static_cast<std::size_t>(slot);
      if (number == 0 || entries_[number - 1].first == name) return slot;
    }
  }

  template <class Self>
  static auto* find_in(Self& self, const Name& name) {
    const std::size_t number =
        self.wide_slots_.empty() ? static_cast<std::size_t>(self.slot_of(name, self.slots_)) : self.wide_number(name);
    return number != 0 ? &self.entries_[number - 1].second : nullptr;
  }

  [[nodiscard, gnu::noinline]] std::size_t wide_number(const Name& name) const {
    return static_cast<std::size_t>(slot_of(name, wide_slots_));
  }

  [[gnu::noinline]] void add_wide_slot() {
    std::size_t first = entries_.size() - 1;
    if (2 * entries_.size() > wide_slots_.size()) {
      wide_slots_.assign(std::bit_ceil(3 * entries_.size()), WideNumber::none);
      first = 0;
    }
    for (std::size_t at = first; at < entries_.size(); ++at) {
      slot_of(entries_[at].first, wide_slots_) = static_cast<WideNumber>(at + 1);
    }
  }

  std::vector<std::pair<Name, T>> entries_;
  std::array<Number, 64> slots_{};
  std::vector<WideNumber> wide_slots_;  ///< in place of the slots, once there are more than a few
};

}  // namespace epl
