// The tree is plain data, so what a pass finds out about its nodes is kept beside it, in these tables.
#pragma once

#include <bit>
#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

namespace epl {

/// A table about the nodes of a tree, by their addresses. Unlike `std::unordered_map`, it allocates nothing for an
/// entry and divides nothing for a search. A reference into it lasts until the next `add`.
template <class Node, class T>
class NodeMap {
 public:
  void reserve(std::size_t count) {
    if (sparseness * count > slots_.size()) rebuild(std::bit_ceil(sparseness * count));
  }

  /// A node that is there keeps its value.
  T& add(const Node* node, T value) {
    if (sparseness * entries_.size() == slots_.size()) [[unlikely]]
      rebuild(slots_.empty() ? least_slots : 2 * slots_.size());
    std::uint32_t& slot = slots_[slot_of(node)];
    if (slot == 0) {
      entries_.emplace_back(node, std::move(value));
      slot = static_cast<std::uint32_t>(entries_.size());
    }
    return entries_[slot - 1].second;
  }

  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] bool contains(const Node* node) const { return number_of(node) != 0; }
  /// The nodes count from 1, in the order in which they were added. 0 if it is not there.
  [[nodiscard]] std::size_t number_of(const Node* node) const { return slots_.empty() ? 0 : slots_[slot_of(node)]; }

  [[nodiscard]] const T* find(const Node* node) const {
    const std::size_t number = number_of(node);
    return number != 0 ? &entries_[number - 1].second : nullptr;
  }
  [[nodiscard]] const T& at(const Node* node) const { return entries_[position_of(node)].second; }
  [[nodiscard]] T& at(const Node* node) { return entries_[position_of(node)].second; }

 private:
  static constexpr std::size_t sparseness = 4;  ///< as each collision is a branch that the processor guesses wrong
  static constexpr std::size_t least_slots = 256;

  [[nodiscard]] std::size_t position_of(const Node* node) const {
    const std::size_t number = number_of(node);
    if (number == 0) is_missing();
    return number - 1;
  }
  [[noreturn, gnu::cold, gnu::noinline]] static void is_missing() {
    throw std::out_of_range("a table has nothing about a node of the program");
  }

  /// The node's slot, or the empty one where it belongs.
  [[nodiscard]] std::size_t slot_of(const Node* node) const {
    constexpr std::uint64_t golden = 0x9E3779B97F4A7C15U;
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = (reinterpret_cast<std::uintptr_t>(node) * golden >> 32U) & mask;
    while (slots_[at] != 0 && entries_[slots_[at] - 1].first != node) at = (at + 1) & mask;
    return at;
  }

  [[gnu::noinline]] void rebuild(std::size_t slots) {
    entries_.reserve(slots / sparseness);
    slots_.assign(slots, 0);
    std::uint32_t number = 0;
    for (const auto& entry : entries_) slots_[slot_of(entry.first)] = ++number;
  }

  std::vector<std::pair<const Node*, T>> entries_;
  std::vector<std::uint32_t> slots_;
};

}  // namespace epl
