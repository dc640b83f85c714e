#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

namespace epl {

/// An identifier. It has one word to be compared and hashed by, so that no table is needed: its characters, scrambled,
/// if there are at most eight, and otherwise their hash.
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

struct NameHash {
  std::size_t operator()(const Name& name) const { return name.hash(); }
};

/// A map from names that keeps their order. Most hold a handful, and have their index in themselves.
template <class T>
class NameMap {
 public:
  void reserve(std::size_t count) { entries_.reserve(count); }

  /// The name must be new.
  template <class Given = T>
  void add(const Name& name, Given&& value) {
    entries_.emplace_back(name, std::forward<Given>(value));
    if (entries_.size() > few) return extend_index();
    slots_[slot_of(name)] = static_cast<Number>(entries_.size());
  }

  [[nodiscard]] const T* find(const Name& name) const { return find_in(*this, name); }
  [[nodiscard]] T* find(const Name& name) { return find_in(*this, name); }

  [[nodiscard]] auto begin() const { return entries_.begin(); }
  [[nodiscard]] auto end() const { return entries_.end(); }

 private:
  using Index = std::unordered_map<Name, std::size_t, NameHash>;
  enum class Number : std::uint8_t { none };  ///< of an entry, from 1
  static constexpr std::size_t few = 40;

  [[nodiscard]] static std::size_t position(Number number) { return static_cast<std::size_t>(number) - 1; }

  /// The name's slot, or the empty one where it belongs.
  [[nodiscard]] std::size_t slot_of(const Name& name) const {
    std::size_t at = name.hash() % slots_.size();
    while (slots_[at] != Number::none && entries_[position(slots_[at])].first != name) at = (at + 1) % slots_.size();
    return at;
  }

  template <class Self>
  static auto* find_in(Self& self, const Name& name) {
    if (self.index_) [[unlikely]] {
      const std::size_t at = self.indexed(name);
      return at < self.entries_.size() ? &self.entries_[at].second : nullptr;
    }
    const Number number = self.slots_[self.slot_of(name)];
    return number != Number::none ? &self.entries_[position(number)].second : nullptr;
  }

  [[gnu::noinline]] void extend_index() {
    if (!index_) index_ = std::make_unique<Index>();
    while (index_->size() < entries_.size()) index_->emplace(entries_[index_->size()].first, index_->size());
  }

  [[nodiscard, gnu::noinline]] std::size_t indexed(const Name& name) const {
    const auto found = index_->find(name);
    return found == index_->end() ? entries_.size() : found->second;
  }

  std::vector<std::pair<Name, T>> entries_;
  std::array<Number, 64> slots_{};
  std::unique_ptr<Index> index_;  ///< in place of the slots, once there are more than a few
};

}  // namespace epl
