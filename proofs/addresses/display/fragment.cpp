#include "proofs/addresses/display/fragment.h"

#include "support/match.h"

namespace epl::proofs::display_claim {
namespace {

using display::Op;

/// Stands for the handler's address. No code is there.
constexpr display::Word handler = -2;

Op op_of(const Step& step) {
  return step.kind == Step::Kind::plain || step.kind == Step::Kind::value ? static_cast<Op>(step.opcode) : Op::push;
}

}  // namespace

Fragment::Fragment(std::span<const Step> code) {
  std::vector<display::Word> starts{0};
  for (const Step& step : code)
    starts.push_back(
        static_cast<display::Word>(starts.back() + 1 + static_cast<int>(display::operand_count(op_of(step)))));
  for (const Step& step : code) {
    if (step.kind == Step::Kind::value) value_at_ = length();
    is_closed_ = is_closed_ && step.kind != Step::Kind::push_other;
    const display::Word first = step.kind == Step::Kind::push_step ? starts.at(static_cast<std::size_t>(step.first))
                                : step.kind == Step::Kind::push_handler ? handler
                                                                        : step.first;
    const std::array words{static_cast<display::Word>(op_of(step)), first, step.second};
    image_.words.insert(image_.words.end(), words.begin(),
                        words.begin() + 1 + static_cast<std::ptrdiff_t>(display::operand_count(op_of(step))));
  }
  // A number that is jumped to means another place in the whole program.
  for (std::size_t i = 1; i < code.size(); ++i) {
    const bool jumps = code[i].kind == Step::Kind::plain && (op_of(code[i]) == Op::br || op_of(code[i]) == Op::bf);
    if (jumps && code[i - 1].kind == Step::Kind::plain && op_of(code[i - 1]) == Op::push) is_closed_ = false;
  }
}

std::optional<std::vector<Fragment::Way>> Fragment::run(symbolic::MachineState start, symbolic::Term value) const {
  if (!is_closed_) return std::nullopt;
  const symbolic::DisplayMachine machine(image_);
  std::vector<Way> ways;
  std::vector<std::pair<symbolic::MachineState, CodePosition>> open{{std::move(start), -1}};
  while (!open.empty()) {
    auto [state, previous] = std::move(open.back());
    open.pop_back();
    const CodePosition pc = state.pc;
    if (pc == handler || pc == length()) {
      ways.push_back({std::move(state), pc == handler ? End::bounds_error : End::falls_through});
      continue;
    }
    if (pc <= previous || pc > length()) return std::nullopt;
    if (pc == value_at_) {
      symbolic::Term& msp = state.registers[symbolic::DisplayMachine::msp];
      state.memory.write(std::exchange(msp, msp + 1), symbolic::Cell::of_int(value));
      ++state.pc;
    }
    const symbolic::Event event = pc == value_at_ ? symbolic::Continues{} : machine.step(state);
    if (const auto* branch = std::get_if<symbolic::Branches>(&event)) {
      symbolic::MachineState& taken = open.emplace_back(state, pc).first;
      taken.guard = taken.guard && branch->taken;
      taken.pc = branch->target;
      state.guard = state.guard && !branch->taken;
    }
    if (const auto* leap = std::get_if<symbolic::Leaps>(&event)) {
      ways.push_back({std::move(state), End::jumps, leap->target});
    } else if (is<symbolic::Halts>(event)) {
      ways.push_back({std::move(state), End::halts});
    } else {
      open.emplace_back(std::move(state), pc);
    }
  }
  return ways;
}

}  // namespace epl::proofs::display_claim
