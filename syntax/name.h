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
    return head_ == other.head_ && (rest_ == other.rest_ || has_the_rest_of(other));
  }

 private:
  [[nodiscard]] bool has_the_rest_of(const Name& other) const;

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
  template <class Given = T>
  void add(const Name& name, Given&& value) {
    entries_.emplace_back(name, std::forward<Given>(value));
    if (entries_.size() > scanned) extend_index();
  }

  [[nodiscard]] const T* find(const Name& name) const { return find_in(*this, name); }
  [[nodiscard]] T* find(const Name& name) { return find_in(*this, name); }

  [[nodiscard]] auto begin() const { return entries_.begin(); }
  [[nodiscard]] auto end() const { return entries_.end(); }

 private:
  using Index = std::unordered_map<Name, std::size_t, NameHash>;
  static constexpr std::size_t scanned = 32;

  template <class Self>
  static auto* find_in(Self& self, const Name& name) {
    if (self.index_) [[unlikely]] {
      const std::size_t at = self.indexed(name);
      return at < self.entries_.size() ? &self.entries_[at].second : nullptr;
    }
    for (auto& entry : self.entries_) {
      if (entry.first == name) return &entry.second;
    }
    return decltype(&self.entries_.front().second){};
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
  std::unique_ptr<Index> index_;
};

}  // namespace epl
