// The heap of Lecture 22, with its free list. The steps are virtual so that a mutant can get one of them wrong.
#pragma once

#include <map>
#include <optional>
#include <set>

#include "machine/am/instruction.h"

namespace epl::am {

/// The cells that one NEW gave out, or a run of free ones.
struct Span {
  Address start;
  Address size;
  [[nodiscard]] Address end() const { return start + size; }
};

class Heap {
 public:
  struct SmallestFirst {
    bool operator()(const Span& a, const Span& b) const {
      return a.size != b.size ? a.size < b.size : a.start < b.start;
    }
  };

  virtual ~Heap() = default;

  /// Address 0 is nil, so a heap never starts there.
  void start_at(Address base) { base_ = hp_ = std::max<Address>(base, 1); }

  /// Takes the smallest free span that is large enough.
  std::optional<Address> reuse(Address size);
  /// if HP + size <= EP then HP := HP + size
  std::optional<Address> grow(Address size, Address ep);
  /// False if no allocated span starts there.
  bool release(Address start);
  /// Joins free neighbours, and lowers HP below free cells at the top.
  void coalesce();

  /// How many cells of a span that was given out have to be set to zero.
  [[nodiscard]] virtual Address cells_to_clear(Span span, bool /*reused*/) const { return span.size; }

  /// The allocated span that an address points into.
  [[nodiscard]] std::optional<Span> span_at(Address address) const;
  [[nodiscard]] Address base() const { return base_; }
  [[nodiscard]] Address hp() const { return hp_; }
  /// Start to size.
  [[nodiscard]] const std::map<Address, Address>& allocated() const { return allocated_; }
  [[nodiscard]] const std::multiset<Span, SmallestFirst>& free_list() const { return free_; }
  /// How often the heap has changed.
  [[nodiscard]] std::uint64_t operations() const { return operations_; }

 protected:
  [[nodiscard]] virtual bool fits(Address new_hp, Address ep) const { return new_hp <= ep; }
  virtual void enlist(Span span) { free_.insert(span); }
  /// What stays on the free list when the first `size` cells of `span` are taken.
  [[nodiscard]] virtual Span remainder(Span span, Address size) const { return {span.start + size, span.size - size}; }

 private:
  Address base_ = 1;
  Address hp_ = 1;
  std::map<Address, Address> allocated_;
  std::multiset<Span, SmallestFirst> free_;
  std::uint64_t operations_ = 0;
};

}  // namespace epl::am
