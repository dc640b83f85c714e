// ENV = Id -> DEN
//
// An environment is a small hash table, with a linked chain of bindings in each slot. An inner one, ρ + [I ↦ d, …],
// copies only the heads of ρ's chains and puts its own bindings in front, where they hide older ones of the same name.
// So ρ stays as it was, for the routines that were declared in it, and an outer name is found as fast as an inner one.
#pragma once

#include <utility>

#include "semantics/domains.h"
#include "support/small_vector.h"

namespace epl::semantics {

/// The room for all environments of a run. They end in the reverse order of their starts.
class Bindings {
 public:
  Bindings() { all_.push_back({&nameless_, {OpenArray{}}, none}); }

 private:
  friend class Environment;
  enum class Link : std::uint32_t {};
  static constexpr Link none{0};
  struct Binding {
    const Name* name;
    Denotation denotation;
    Link older;  ///< the next of its chain
  };

  const Name nameless_;  ///< of the binding that ends each chain
  SmallVector<Binding, 128> all_;
  SmallVector<Link, 1024> fronts_;
};

class Environment {
 public:
  /// An empty one.
  explicit Environment(Bindings& bindings);
  /// One that will add to `outer`.
  static Environment within(const Environment& outer) { return {outer, outer.bindings_}; }
  Environment(const Environment&) = delete;
  Environment& operator=(const Environment&) = delete;

  /// Both are for the latest environment that has not ended. The name must outlive it, and be new in it.
  template <class Kind>
  void add(const Name& name, Kind denotation) {
    bindings_.all_.emplace_back(&name, denotation, Bindings::none);
    link(bindings_.all_.size() - 1);
    if (bindings_.all_.size() - first_binding_ > last_chain_) [[unlikely]]
      spread();
  }
  void end() const {
    bindings_.all_.truncate(first_binding_);
    bindings_.fronts_.truncate(first_chain_);
  }

  [[nodiscard]] const Environment& outer() const { return *outer_; }

  /// ρ(I). The context conditions ensure that there is a denotation. The reference lasts until the next `add`.
  [[nodiscard]] const Denotation& operator()(const Name& name) const {
    const Bindings::Binding& front = binding(chain_of(name));
    return *front.name == name ? front.denotation : search(name);
  }

 private:
  using Link = Bindings::Link;
  static constexpr std::size_t usual_chains = 64;

  Environment(const Environment& outer, Bindings& bindings);

  [[nodiscard]] Link& chain_of(const Name& name) const {
    return bindings_.fronts_[first_chain_ + (name.hash() & last_chain_)];
  }
  [[nodiscard]] const Bindings::Binding& binding(Link link) const {
    return bindings_.all_[static_cast<std::size_t>(link)];
  }
  void link(std::size_t number) {
    Bindings::Binding& added = bindings_.all_[number];
    added.older = std::exchange(chain_of(*added.name), static_cast<Link>(number));
  }
  [[nodiscard, gnu::noinline, gnu::pure]] const Denotation& search(const Name& name) const;
  [[gnu::noinline]] void spread();

  Bindings& bindings_;
  std::size_t first_chain_ = bindings_.fronts_.size();
  std::size_t last_chain_ = usual_chains - 1;  ///< counted from the first; one less than a power of two
  std::size_t first_binding_ = bindings_.all_.size();
  const Environment* outer_ = nullptr;
  const Environment* rest_ = nullptr;  ///< has the bindings that these chains lack
};

}  // namespace epl::semantics
