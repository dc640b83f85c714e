#include "machine/am/heap.h"

#include <algorithm>

namespace epl::am {

std::optional<Address> Heap::reuse(Address size) {
  const auto found = free_.lower_bound({0, size});
  if (found == free_.end()) return std::nullopt;
  const Span span = *found;
  free_.erase(found);
  if (const Span rest = remainder(span, size); rest.size > 0) free_.insert(rest);
  allocated_[span.start] = size;
  ++operations_;
  return span.start;
}

std::optional<Address> Heap::grow(Address size, Address ep) {
  if (!fits(hp_ + size, ep)) return std::nullopt;
  allocated_.emplace_hint(allocated_.end(), hp_, size);
  hp_ += size;
  ++operations_;
  return hp_ - size;
}

bool Heap::release(Address start) {
  const auto found = allocated_.find(start);
  if (found == allocated_.end()) return false;
  enlist({start, found->second});
  allocated_.erase(found);
  ++operations_;
  return true;
}

void Heap::coalesce() {
  std::vector<Span> spans(free_.begin(), free_.end());
  std::ranges::sort(spans, {}, &Span::start);
  free_.clear();
  for (auto next = spans.begin(); next != spans.end();) {
    Span run = *next++;
    for (; next != spans.end() && next->start == run.end(); ++next) run.size += next->size;
    if (run.end() == hp_) {
      hp_ = run.start;
    } else {
      free_.insert(run);
    }
  }
  ++operations_;
}

std::optional<Span> Heap::span_at(Address address) const {
  auto found = allocated_.upper_bound(address);
  if (found == allocated_.begin()) return std::nullopt;
  --found;
  const Span span{found->first, found->second};
  return address < span.end() ? std::optional(span) : std::nullopt;
}

}  // namespace epl::am
