#include "proofs/addresses/cache.h"

#include <utility>

namespace epl::proofs {

void ProofCache::remember(std::span<const std::uint64_t> key, unsigned obligations) {
  constexpr std::size_t most_words = 4'000'000;  // so that the memory of a long campaign stays flat
  if (obligations == 0) return;
  if (words_.size() > most_words) *this = ProofCache();
  if (2 * ++keys_ > slots_.size()) {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (slot.obligations != 0) place(slot);
    }
  }
  words_.insert(words_.end(), key.begin(), key.end());
  place({words_.size() - key.size(), static_cast<std::uint32_t>(key.size()), obligations});
}

void ProofCache::place(Slot slot) {
  std::size_t at = home_of(std::span<const std::uint64_t>(words_).subspan(slot.first, slot.length));
  while (slots_[at].obligations != 0) at = next_to(at);
  slots_[at] = slot;
}

}  // namespace epl::proofs
