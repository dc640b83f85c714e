#include "syntax/dialects/liveness.h"

#include "syntax/build.h"
#include "syntax/dialects/parts.h"

namespace epl::forms {
namespace {

using namespace ast;

std::size_t uses_of(const Name& name, const Command& command) {
  return static_cast<std::size_t>(std::ranges::count(names_in(command), name, &Named::name));
}

class Liveness {
 public:
  explicit Liveness(Name variable) : variable_(std::move(variable)) {}

  bool after(const Command& point, const Commands& whole) && { return search(whole, point) == Use::read; }

  [[nodiscard]] Use from_start(const Commands& list) const { return first_use(list); }

 private:
  /// What follows the point within this list. Nothing if the point is not in it.
  std::optional<Use> search(const Commands& list, const Command& point) {
    for (std::size_t at = 0; at < list.size(); ++at) {
      std::optional<Use> use = &list[at] == &point ? std::optional(Use::none) : within(list[at], point);
      if (use == Use::none) use = first_use(list, at + 1, may_have_left_);
      if (use) return use;
    }
    return std::nullopt;
  }

  std::optional<Use> within(const Command& command, const Command& point) {
    for (const Commands* body : bodies_of(command)) {
      const std::optional<Use> use = search(*body, point);
      if (!use) continue;
      if (use != Use::none || !is_loop(command)) return use;
      may_have_left_ = false;
      return uses_of(variable_, command) > 0 || first_use(*body) == Use::read ? Use::read : Use::none;
    }
    return std::nullopt;
  }

  /// An assignment does not count once an `exit` may have jumped over it.
  Use first_use(const Commands& list, std::size_t from, bool& may_have_left) const {
    for (std::size_t at = from; at < list.size(); ++at) {
      const Use use = first_use(list[at]);
      if (use != Use::none) return use == Use::set && may_have_left ? Use::none : use;
      may_have_left = may_have_left || exits(list[at]);
    }
    return Use::none;
  }

  [[nodiscard]] Use first_use(const Commands& list) const {
    bool may_have_left = false;
    return first_use(list, 0, may_have_left);
  }

  [[nodiscard]] Use first_use(const Command& command) const {
    const std::size_t uses = uses_of(variable_, command);
    const auto is_whole = [&](const Place* target) { return *target == named(variable_); };
    if (uses == 1 && !is<Dispose>(command.node) && std::ranges::any_of(targets_of(command), is_whole)) return Use::set;
    if (uses > 0) return Use::read;
    const std::vector<const Commands*> bodies = bodies_of(command);
    bool always_set = !bodies.empty() && !is<While>(command.node);
    for (const Commands* body : bodies) {
      const Use use = first_use(*body);
      if (use == Use::read) return use;
      always_set = always_set && use == Use::set;
    }
    return always_set ? Use::set : Use::none;
  }

  Name variable_;
  bool may_have_left_ = false;
};

}  // namespace

Use first_use_of(const Name& variable, const Commands& list) { return Liveness(variable).from_start(list); }

bool is_read_after(const Name& variable, const Command& point, const Commands& whole) {
  return Liveness(variable).after(point, whole);
}

}  // namespace epl::forms
