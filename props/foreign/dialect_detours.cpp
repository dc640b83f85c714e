// A compiler with wrong precedence fails on nearly every program, and that hides its other faults. So each fault that
// is found narrows the dialect: all parentheses are written, or literals stay small, or a construct is left out.
#include <algorithm>

#include "props/foreign/dialect_runner.h"
#include "props/generate/fit/defined.h"
#include "props/generate/fit/fit.h"
#include "syntax/forms/spell.h"
#include "syntax/walk.h"

namespace epl::props {
namespace {

using forms::Construct;
using forms::Constructs;
using forms::Dialect;

constexpr std::size_t few_tokens = 150;

std::size_t size_of(const ast::Program& program, const Dialect& dialect) {
  return forms::count_tokens(spell(program, dialect));
}

struct Narrowing {
  std::string avoids;
  std::function<void(Dialect&)> apply;
  std::optional<Construct> left_out{};
};

Narrowing leaving_out(Construct construct) {
  return {std::string(name_of(construct)), [construct](Dialect& narrowed) { narrowed.constructs.remove(construct); },
          construct};
}

/// The largest number of a narrower field that is below one of the program's literals.
std::optional<std::int64_t> edge_below_a_literal(const ast::Program& program) {
  std::optional<std::int64_t> edge;
  ast::walk(program, [&](const ast::Constant& constant) {
    const auto* value = std::get_if<std::int64_t>(&constant);
    for (const std::int64_t most : {127L, 255L, 32'767L, 65'535L, 2'147'483'647L}) {
      if (value != nullptr && (*value > most || *value < -most)) edge = std::max(edge.value_or(0), most);
    }
  });
  return edge;
}

/// Few programs can do without these, so to leave one out would hide much.
Constructs common_constructs() {
  using enum Construct;
  return Constructs::between(add, not_equal) | Constructs::between(empty_bodies, grouping) |
         Constructs{
             sign,       if_then, else_part, while_loop,     output_expressions, declaration_lists, unused_variables,
             procedures, globals, locals,    digits_in_names};
}

/// Those that hide least come first: spelling, then from the rare constructs to the common ones.
std::vector<Narrowing> narrowings_for(const ast::Program& program, const Dialect& dialect) {
  std::vector<Narrowing> found;
  const auto leave_out = [&](Constructs constructs) {
    const std::vector<Construct> list = constructs.list();
    std::transform(list.rbegin(), list.rend(), std::back_inserter(found), leaving_out);
  };
  if (dialect.parentheses == forms::Parentheses::fewest)
    found.push_back(
        {"precedence or grouping", [](Dialect& narrowed) { narrowed.parentheses = forms::Parentheses::all; }});
  const Constructs used = constructs_of(program, dialect);
  const Constructs special = Constructs::between(Construct::int8, Construct::global_initialisers) |
                             Constructs::between(Construct::repeat_loop, Construct::go_to) |
                             Constructs{Construct::hiding, Construct::input_parts, Construct::inner_sign};
  leave_out(used & special);
  if (const std::optional<std::int64_t> edge = edge_below_a_literal(program)) {
    found.push_back({"a literal above " + std::to_string(*edge), [edge](Dialect& narrowed) {
                       narrowed.capacities.largest_literal =
                           std::min(*edge, narrowed.capacities.largest_literal.value_or(*edge));
                     }});
  }
  leave_out(used - special - common_constructs());
  // What stays this long overflows a table, most likely.
  if (const std::size_t tokens = size_of(program, dialect); tokens > few_tokens) {
    found.push_back({"a long program", [most = tokens * 2 / 3](Dialect& narrowed) {
                       narrowed.capacities.tokens = std::min(most, narrowed.capacities.tokens.value_or(most));
                     }});
  }
  leave_out(used & common_constructs());
  return found;
}

/// The first that the small trial needs in order to fail.
std::optional<Narrowing> cure_among(const std::vector<Narrowing>& narrowings, const Trial& small,
                                    const DialectRunner& subject, const Detours::Fails& fails) {
  // The program is as small as it gets, so what cannot be taken out of it is needed too.
  for (const Narrowing& narrowing : narrowings) {
    Dialect narrowed = subject.dialect();
    narrowing.apply(narrowed);
    const std::optional<ast::Program> other = conform(small.program, narrowed);
    if (!other || !is_defined(*other, small.inputs.front().standard_input, narrowed)) return narrowing;
    if (spell(*other, narrowed) != spell(small.program, subject.dialect()) &&
        !fails({*other, small.inputs, subject.in(narrowed)}))
      return narrowing;
  }
  return std::nullopt;
}

class NarrowerDialects final : public Detours {
 public:
  NarrowerDialects(const DialectRunner& subject, Setting setting, Supply supply)
      : subject_(subject), setting_(std::move(setting)), supply_(std::move(supply)) {}

  std::optional<std::string> blame(const Trial& small, std::optional<ErrorKind> missed, const Fails& fails) override {
    if (missed) {
      known_.push_back({{"", [missed](Dialect& narrowed) { narrowed.trapped.remove(*missed); }}});
      return std::nullopt;
    }
    const DialectRunner& spoken = small.subject ? dynamic_cast<const DialectRunner&>(*small.subject) : subject_;
    std::vector<Narrowing> narrowings = narrowings_for(small.program, spoken.dialect());
    std::stable_partition(narrowings.begin(), narrowings.end(),
                          [&](const Narrowing& each) { return find(each) != known_.end(); });
    const std::optional<Narrowing> cure = cure_among(narrowings, small, spoken, fails);
    if (!cure) return std::nullopt;
    const Constructs used = constructs_of(small.program, spoken.dialect());
    const auto known = find(*cure);
    if (known == known_.end()) {
      known_.push_back({*cure, used});
      return cure->avoids;
    }
    // It counts as another fault if it also needs something that those with this cure did not use.
    const Constructs news = used - known->used - common_constructs();
    std::erase_if(narrowings, [&](const Narrowing& each) { return !each.left_out || !news.has(*each.left_out); });
    const std::optional<Narrowing> further = cure_among(narrowings, small, spoken, fails);
    known->used = known->used | used;
    return further ? cure->avoids + " and " + further->avoids : cure->avoids;
  }

  [[nodiscard]] std::optional<Trial> round(const Trial& failed, std::uint64_t index) const override {
    const std::shared_ptr<const DialectRunner> steered = avoiding_all_but(nullptr);
    // A question of the detection is kept, as no generated program may be like it.
    if (index >= subject_.findings().size()) return trial_for(steered, index);
    const std::optional<ast::Program> question = conform(failed.program, steered->dialect());
    if (!question || !steered->is_well_defined({*question, failed.inputs.front()}, setting_)) return std::nullopt;
    return Trial{*question, failed.inputs, steered};
  }

  // Each revisit costs a shrinking. A small program gets one if it has something new, and large ones ever more rarely.
  std::optional<Trial> revisit(const Trial& /*failed*/, std::uint64_t index, std::uint64_t number,
                               const Fails& fails) override {
    for (Known& known : known_) {
      if (!known.cure.left_out || index < subject_.findings().size()) continue;
      std::optional<Trial> trial = trial_for(avoiding_all_but(&known), index);
      if (!trial) continue;
      const Constructs used = constructs_of(trial->program, dialect_of(*trial));
      const bool is_small = size_of(trial->program, dialect_of(*trial)) <= few_tokens;
      const bool is_due =
          is_small ? !used.within(known.used | known.revisited | common_constructs()) : number >= known.next_revisit;
      if (!is_due || !used.has(*known.cure.left_out) || !fails(*trial)) continue;
      if (is_small) {
        known.revisited = known.revisited | used;
      } else {
        known.next_revisit = number + std::exchange(known.gap, 4 * known.gap);
      }
      return trial;
    }
    return std::nullopt;
  }

 private:
  struct Known {
    Narrowing cure;
    Constructs used{};       ///< by its counterexamples
    Constructs revisited{};  ///< by the small programs that were shrunk for it
    std::uint64_t next_revisit = 0;
    std::uint64_t gap = 16;
  };

  std::vector<Known>::iterator find(const Narrowing& cure) {
    return std::ranges::find(known_, cure.avoids, [](const Known& each) { return each.cure.avoids; });
  }

  static const Dialect& dialect_of(const Trial& trial) {
    return dynamic_cast<const DialectRunner&>(*trial.subject).dialect();
  }

  [[nodiscard]] std::shared_ptr<const DialectRunner> avoiding_all_but(const Known* kept) const {
    Dialect dialect = subject_.dialect();
    for (const Known& known : known_) {
      if (&known != kept) known.cure.apply(dialect);
    }
    return subject_.in(std::move(dialect));
  }

  [[nodiscard]] std::optional<Trial> trial_for(const std::shared_ptr<const DialectRunner>& steered,
                                               std::uint64_t index) const try {
    Trial trial = steered->trial(setting_, supply_, index);
    if (!trial.subject) trial.subject = steered;
    trial.inputs.resize(1);
    return trial;
  } catch (const InputError&) {
    return std::nullopt;  // no program is left in so narrow a dialect
  }

  const DialectRunner& subject_;
  Setting setting_;
  Supply supply_;
  std::vector<Known> known_;
};

}  // namespace

std::unique_ptr<Detours> DialectRunner::detours(const Setting& setting, const Supply& supply) const {
  return std::make_unique<NarrowerDialects>(*this, setting, supply);
}

}  // namespace epl::props
