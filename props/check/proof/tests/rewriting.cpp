#include "props/check/proof/tests/rewriting.h"

#include <algorithm>
#include <map>

#include "machine/am/trace.h"
#include "support/match.h"

namespace epl::props {
namespace {

using am::Op;

/// Code in which a target is the label of an instruction, so that instructions can be moved.
class Draft {
 public:
  struct Line {
    std::int64_t label;
    am::Instruction instruction;
  };

  explicit Draft(const am::Code& code) : texts_(code.texts), last_label_(std::ssize(code.instructions) + 1) {
    for (const am::Instruction& each : code.instructions) lines.push_back({std::ssize(lines) + 1, each});
    lines.push_back({last_label_, {Op::jmp, {0}}});
  }

  static bool has_target(const Line& line) {
    return is_op(line, Op::jmp) || is_op(line, Op::jfalse) || is_op(line, Op::call);
  }
  static bool is_op(const Line& line, Op op) { return line.instruction.op == op; }
  static std::int64_t& target(Line& line) { return line.instruction.operands[0]; }

  Line fresh(Op op, std::int64_t operand = 0) { return {++last_label_, {op, {operand}}}; }
  void insert(std::size_t at, const std::vector<Line>& more) {
    lines.insert(lines.begin() + static_cast<std::ptrdiff_t>(at), more.begin(), more.end());
  }
  /// Whether control can come to the lines behind `at` only from the one before.
  bool is_straight(std::size_t at, std::size_t count) {
    if (at + count >= lines.size()) return false;
    return std::ranges::none_of(lines, [&](Line& each) {
      for (std::size_t i = 1; i < count && has_target(each); ++i) {
        if (target(each) == lines[at + i].label) return true;
      }
      return false;
    });
  }
  /// Whatever aimed at the first line now aims at what stands there.
  void replace(std::size_t at, std::size_t count, const std::vector<Line>& others) {
    const std::int64_t label = lines[at].label;
    lines.erase(lines.begin() + static_cast<std::ptrdiff_t>(at),
                lines.begin() + static_cast<std::ptrdiff_t>(at + count));
    insert(at, others);
    for (Line& each : lines) target(each) = has_target(each) && target(each) == label ? lines[at].label : target(each);
  }
  std::size_t position_of(std::int64_t label) {
    return static_cast<std::size_t>(std::ranges::find(lines, label, &Line::label) - lines.begin());
  }

  am::Code code() {
    am::Code made{{}, texts_};
    for (Line line : lines) {
      if (has_target(line) && target(line) != 0)
        target(line) = static_cast<std::int64_t>(position_of(target(line))) + 1;
      made.instructions.push_back(line.instruction);
    }
    return made;
  }

  std::vector<Line> lines;

 private:
  std::vector<std::string> texts_;
  std::int64_t last_label_;
};

using Line = Draft::Line;

void shuffle_blocks(Draft& draft, Random& random) {
  std::vector<std::vector<Line>> blocks{{draft.fresh(Op::jmp, draft.lines.front().label)}, {}};
  for (std::size_t i = 0; i < draft.lines.size(); ++i) {
    blocks.back().push_back(draft.lines[i]);
    if (i + 1 == draft.lines.size() || !(Draft::has_target(draft.lines[i]) || random.percent(10))) continue;
    blocks.back().push_back(draft.fresh(Op::jmp, draft.lines[i + 1].label));
    blocks.emplace_back();
  }
  for (std::size_t i = 1; i < blocks.size(); ++i) std::swap(blocks[i], blocks[1 + random.below(i)]);
  draft.lines.clear();
  for (const std::vector<Line>& block : blocks) draft.insert(draft.lines.size(), block);
}

// It also gives an `if` without `else` its JMP.
void chain_jumps(Draft& draft, Random& random) {
  for (std::size_t i = 0; i + 1 < draft.lines.size(); ++i) {
    if (Draft::has_target(draft.lines[i]) && random.percent(60)) {
      const Line link = draft.fresh(Op::jmp, Draft::target(draft.lines[i]));
      Draft::target(draft.lines[i]) = link.label;
      draft.lines.push_back(link);
    } else if (!draft.is_straight(i, 2)) {
      draft.insert(i + 1, {draft.fresh(Op::jmp, draft.lines[i + 1].label)});
      ++i;
    }
  }
}

void thread_jumps(Draft& draft, Random& /*random*/) {
  for (Line& line : draft.lines) {
    for (int hops = 0; hops < 8 && Draft::has_target(line) && Draft::target(line) != 0; ++hops) {
      Line next = draft.lines[draft.position_of(Draft::target(line))];
      if (Draft::is_op(next, Op::ret) && Draft::is_op(line, Op::jmp)) line.instruction = next.instruction;
      if (Draft::is_op(next, Op::jmp)) Draft::target(line) = Draft::target(next);
    }
  }
}

void invert_tests(Draft& draft, Random& /*random*/) {
  const std::map<Op, Op> opposites{{Op::lt, Op::ge}, {Op::ge, Op::lt}, {Op::gt, Op::le},
                                   {Op::le, Op::gt}, {Op::eq, Op::ne}, {Op::ne, Op::eq}};
  for (std::size_t i = 1; i < draft.lines.size(); ++i) {
    if (!Draft::is_op(draft.lines[i], Op::jfalse)) continue;
    std::vector<Line> inverted{draft.fresh(Op::jfalse, draft.lines[i + 1].label),
                               draft.fresh(Op::jmp, Draft::target(draft.lines[i]))};
    if (Op& before = draft.lines[i - 1].instruction.op; opposites.contains(before) && draft.is_straight(i - 1, 2)) {
      before = opposites.at(before);
    } else {
      inverted.insert(inverted.begin(), draft.fresh(Op::logical_not));
    }
    draft.replace(i, 1, inverted);
    i += inverted.size();
  }
}

// The test of a `while` is made again at the end of its body.
void rotate_loops(Draft& draft, Random& /*random*/) {
  for (std::size_t i = 0; i < draft.lines.size(); ++i) {
    if (!Draft::is_op(draft.lines[i], Op::jmp)) continue;
    std::vector<Line> copy;
    std::size_t at = draft.position_of(Draft::target(draft.lines[i]));
    for (; at < i && !Draft::has_target(draft.lines[at]) && !Draft::is_op(draft.lines[at], Op::ret); ++at)
      copy.push_back({draft.fresh(Op::pop).label, draft.lines[at].instruction});
    if (at >= i || !Draft::is_op(draft.lines[at], Op::jfalse)) continue;
    for (const Line& line : {draft.fresh(Op::logical_not), draft.fresh(Op::jfalse, draft.lines[at + 1].label),
                             draft.fresh(Op::jmp, Draft::target(draft.lines[at]))})
      copy.push_back(line);
    draft.replace(i, 1, copy);
    i += copy.size() - 1;
  }
}

/// What replaces the `count` lines from `at` on, if they start with a literal and can be done at once.
std::optional<std::vector<Line>> folded(Draft& draft, std::size_t at, std::size_t count) {
  if (!Draft::is_op(draft.lines[at], Op::lit) || !draft.is_straight(at, count)) return std::nullopt;
  const am::Cell literal = draft.lines[at].instruction.literal;
  const am::Instruction last = draft.lines[at + count - 1].instruction;
  if (count == 2 && last.op == Op::jfalse)
    return literal == am::Cell{0} ? std::vector{draft.fresh(Op::jmp, last.operands[0])} : std::vector<Line>{};
  const bool is_neutral =
      literal == am::Cell{0}
          ? last.op == Op::add || last.op == Op::sub || last.op == Op::logical_or
          : literal == am::Cell{1} && (last.op == Op::mult || last.op == Op::div || last.op == Op::logical_and);
  if (count == 2 && is_neutral) return std::vector<Line>{};
  if (last.op == Op::lit || (last.op > Op::logical_or && last.op != Op::cab) ||
      (count == 3 && !Draft::is_op(draft.lines[at + 1], Op::lit)))
    return std::nullopt;
  am::Code alone;
  for (std::size_t i = 0; i < count; ++i) alone.instructions.push_back(draft.lines[at + i].instruction);
  am::Machine machine(alone, {.memory = 16});
  if (!is<Normal>(am::run_to_end(machine, count + 1)) || machine.state().ds.size() != 1) return std::nullopt;
  return std::vector<Line>{{draft.fresh(Op::lit).label, {Op::lit, {}, machine.state().ds.back()}}};
}

void fold_constants(Draft& draft, Random& /*random*/) {
  for (std::size_t i = draft.lines.size(); i-- > 0;) {
    for (std::size_t count = 2; count <= 3; ++count) {
      const std::optional<std::vector<Line>> shorter = folded(draft, i, count);
      if (shorter) draft.replace(i, std::exchange(count, 1), *shorter);
    }
  }
}

// What has just been stored is not loaded again, and `x := x` goes.
void forward_stores(Draft& draft, Random& /*random*/) {
  for (std::size_t i = 0; i < draft.lines.size(); ++i) {
    if (!draft.is_straight(i, 2) || draft.lines[i].instruction.operands != draft.lines[i + 1].instruction.operands)
      continue;
    const Line first = draft.lines[i];
    if (Draft::is_op(first, Op::load_local) && Draft::is_op(draft.lines[i + 1], Op::store_local)) {
      draft.replace(i, 2, {});
    } else if (Draft::is_op(first, Op::store_local) && Draft::is_op(draft.lines[i + 1], Op::load_local)) {
      if (i > 0 && Draft::is_op(draft.lines[i - 1], Op::lit) && draft.is_straight(i - 1, 2)) {
        draft.lines[i + 1].instruction = draft.lines[i - 1].instruction;
      } else {
        draft.replace(i, 2, {draft.fresh(Op::dup), {draft.fresh(Op::pop).label, first.instruction}});
      }
    }
  }
}

const std::vector<std::pair<std::string, void (*)(Draft&, Random&)>>& rewritings() {
  static const std::vector<std::pair<std::string, void (*)(Draft&, Random&)>> all{
      {"fold-constants", fold_constants}, {"forward-stores", forward_stores}, {"rotate-loops", rotate_loops},
      {"invert-tests", invert_tests},     {"thread-jumps", thread_jumps},     {"chain-jumps", chain_jumps},
      {"shuffle-blocks", shuffle_blocks}};
  return all;
}

}  // namespace

std::vector<std::string> rewriting_names() {
  std::vector<std::string> names{"all"};
  for (const auto& [name, rewrite] : rewritings()) names.push_back(name);
  return names;
}

am::Code rewritten(const am::Code& code, const std::string& name, Random& random) {
  Draft draft(code);
  for (const auto& [own_name, rewrite] : rewritings()) {
    if (name == own_name || name == "all") rewrite(draft, random);
  }
  return draft.code();
}

}  // namespace epl::props
