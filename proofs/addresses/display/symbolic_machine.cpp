#include "proofs/addresses/display/symbolic_machine.h"

namespace epl::proofs::display_claim {
namespace {

using display::Op;

class Explorer {
 public:
  Explorer(std::span<const Step> code, const Unknowns& unknowns) : code_(code), unknowns_(unknowns) {}

  /// False if an instruction has no meaning here.
  bool follow(std::size_t at, Path path) {
    for (; at < code_.size() && path.end == Path::End::falls_through; ++at) {
      const Step& step = code_[at];
      if (step.kind == Step::Kind::value) {
        path.stack.push_back(unknowns_.value);
      } else if (step.kind != Step::Kind::plain) {
        return branch(at, std::move(path));
      } else if (!execute(step, path)) {
        return false;
      }
    }
    paths_.push_back(std::move(path));
    return true;
  }

  std::vector<Path> paths() && { return std::move(paths_); }

 private:
  [[nodiscard]] Formula number(std::int64_t value) const { return unknowns_.bottom.ctx().int_val(value); }

  [[nodiscard]] Formula pop(Path& path) const {
    if (path.stack.empty()) {
      path.end = Path::End::underflows;
      return number(0);
    }
    Formula top = path.stack.back();
    path.stack.pop_back();
    return top;
  }

  static void push_int(const Formula& exact, Path& path) {
    path.in_range = path.in_range && -display::largest_int <= exact && exact <= display::largest_int;
    path.stack.push_back(exact);
  }

  // A label is pushed only to be jumped to at once.
  bool branch(std::size_t at, Path path) {
    const Step& label = code_[at];
    if (at + 1 == code_.size() || code_[at + 1].kind != Step::Kind::plain) return false;
    const auto op = static_cast<Op>(code_[at + 1].opcode);
    if (op == Op::bf) {
      const Formula jumps = pop(path) == 0;
      Path onward = path;
      onward.taken = path.taken && !jumps;
      path.taken = path.taken && jumps;
      if (!follow(at + 2, std::move(onward))) return false;
    } else if (op != Op::br) {
      return false;
    }
    if (label.kind == Step::Kind::push_handler && path.end == Path::End::falls_through)
      path.end = Path::End::bounds_error;
    const bool forward = label.kind == Step::Kind::push_step && static_cast<std::size_t>(label.first) > at;
    return (forward || label.kind == Step::Kind::push_handler) &&
           follow(static_cast<std::size_t>(label.first), std::move(path));
  }

  bool binary(Op op, Path& path) const {
    const Formula y = pop(path);
    const Formula x = pop(path);
    if (op == Op::add || op == Op::sub || op == Op::mul)
      push_int(op == Op::add ? x + y : op == Op::sub ? x - y : x * y, path);
    if (op == Op::lt || op == Op::eq)
      path.stack.push_back(z3::ite(op == Op::lt ? x < y : x == y, number(1), number(0)));
    if (op == Op::swap) path.stack.insert(path.stack.end(), {y, x});
    if (op == Op::store) path.writes.emplace_back(x, y);
    return true;
  }

  // POPN and DUPN, with a count that is known.
  bool repeated(Op op, Path& path) const {
    int count = 0;
    if (!pop(path).is_numeral_i(count) || count < 0) return false;
    if (op == Op::dupn) {
      const Formula value = pop(path);
      path.stack.insert(path.stack.end(), static_cast<std::size_t>(count), value);
    }
    for (; op == Op::popn && count > 0; --count) (void)pop(path);
    return true;
  }

  bool execute(const Step& step, Path& path) const {
    const auto op = static_cast<Op>(step.opcode);
    switch (op) {
      case Op::push: path.stack.push_back(number(step.first)); return true;
      case Op::pushmt: path.stack.push_back(unknowns_.bottom + number(std::ssize(path.stack))); return true;
      case Op::addr: {
        Formula frame = unknowns_.display(number(step.first));
        for (const auto& [level, address] : path.registers) frame = level == step.first ? address : frame;
        push_int(frame + number(step.second), path);
        return true;
      }
      case Op::setd: path.registers.emplace_back(step.first, pop(path)); return true;
      case Op::load: path.stack.push_back(unknowns_.memory(pop(path))); return path.writes.empty();
      case Op::pop: (void)pop(path); return true;
      case Op::dup: {
        const Formula top = pop(path);
        path.stack.insert(path.stack.end(), 2, top);
        return true;
      }
      case Op::popn:
      case Op::dupn: return repeated(op, path);
      case Op::br:
        path.end = Path::End::jumps;
        path.target = pop(path);
        return true;
      case Op::halt: path.end = Path::End::halts; return true;
      case Op::add:
      case Op::sub:
      case Op::mul:
      case Op::lt:
      case Op::eq:
      case Op::swap:
      case Op::store: return binary(op, path);
      default: return false;
    }
  }

  std::span<const Step> code_;
  const Unknowns& unknowns_;
  std::vector<Path> paths_;
};

}  // namespace

Unknowns::Unknowns(Solver& solver)
    : memory(z3::function("memory", solver.context().int_sort(), solver.context().int_sort())),
      display(z3::function("display", solver.context().int_sort(), solver.context().int_sort())),
      bottom(solver.variable("bottom")),
      value(solver.variable("value")) {}

std::optional<std::vector<Path>> explore(std::span<const Step> code, std::vector<Formula> stack,
                                         const Unknowns& unknowns) {
  const Formula always = unknowns.bottom.ctx().bool_val(true);
  Explorer explorer(code, unknowns);
  if (!explorer.follow(0, {always, always, std::move(stack)})) return std::nullopt;
  return std::move(explorer).paths();
}

}  // namespace epl::proofs::display_claim
