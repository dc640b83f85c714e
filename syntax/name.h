#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

namespace epl {

/// An identifier. Its first eight characters are packed in a word, so that comparing names is cheap without a table.
class Name {
 public:
  Name() = default;
  explicit Name(std::string_view text);

  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::size_t hash() const { return rest_ ? head_ ^ std::hash<std::string>{}(*rest_) : head_; }

  bool operator==(const Name& other) const {
    return head_ == other.head_ && (rest_ == other.rest_ || (rest_ && other.rest_ && *rest_ == *other.rest_));
  }

 private:
  std::uint64_t head_ = 0;
  std::shared_ptr<const std::string> rest_;
};

struct NameHash {
  std::size_t operator()(const Name& name) const { return name.hash(); }
};

/// A map from names that keeps their order. Most hold a handful, so only a large one gets a hash index.
template <class T>
class NameMap {
 public:
  void reserve(std::size_t count) { entries_.reserve(count); }

  /// The name must be new.
  void add(const Name& name, T value) {
    entries_.emplace_back(name, std::move(value));
    if (entries_.size() <= scanned) return;
    if (!index_) index_ = std::make_unique<Index>();
    while (index_->size() < entries_.size()) index_->emplace(entries_[index_->size()].first, index_->size());
  }

  [[nodiscard]] const T* find(const Name& name) const {
    const std::size_t at = position(name);
    return at < entries_.size() ? &entries_[at].second : nullptr;
  }
  [[nodiscard]] T* find(const Name& name) {
    const std::size_t at = position(name);
    return at < entries_.size() ? &entries_[at].second : nullptr;
  }

  [[nodiscard]] auto begin() const { return entries_.begin(); }
  [[nodiscard]] auto end() const { return entries_.end(); }

 private:
  using Index = std::unordered_map<Name, std::size_t, NameHash>;
  static constexpr std::size_t scanned = 32;

  [[nodiscard]] std::size_t position(const Name& name) const {
    if (index_) {
      const auto found = index_->find(name);
      return found == index_->end() ? entries_.size() : found->second;
    }
    std::size_t at = 0;
    while (at < entries_.size() && entries_[at].first != name) ++at;
    return at;
  }

  std::vector<std::pair<Name, T>> entries_;
  std::unique_ptr<Index> index_;
};

}  // namespace epl
