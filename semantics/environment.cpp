#include "semantics/environment.h"

#include <cstring>

namespace epl::semantics {

Environment::Environment(Bindings& bindings) : bindings_(bindings) {
  bindings_.fronts_.extend(usual_chains, Bindings::none);
}

// To copy the many chains of a large block would make each call as dear as the block is large.
Environment::Environment(const Environment& outer, Bindings& bindings) : bindings_(bindings), outer_(&outer) {
  if (outer.last_chain_ == last_chain_) {
    Link* const own = bindings_.fronts_.extend(usual_chains);
    std::memcpy(own, &bindings_.fronts_[outer.first_chain_], usual_chains * sizeof(Link));
    rest_ = outer.rest_;
  } else {
    bindings_.fronts_.extend(usual_chains, Bindings::none);
    rest_ = &outer;
  }
}

const Denotation& Environment::search(const Name& name) const {
  for (const Environment* scope = this;; scope = scope->rest_) {
    for (Link at = scope->chain_of(name); at != Bindings::none; at = binding(at).older) {
      if (*binding(at).name == name) return binding(at).denotation;
    }
  }
}

// A large block gets as many chains as it has names, and they hold only its own bindings.
void Environment::spread() {
  const std::size_t chains = 4 * (last_chain_ + 1);
  last_chain_ = chains - 1;
  rest_ = outer_;
  bindings_.fronts_.truncate(first_chain_);
  bindings_.fronts_.extend(chains, Bindings::none);
  for (std::size_t number = first_binding_; number < bindings_.all_.size(); ++number) link(number);
}

}  // namespace epl::semantics
