// The part of the retrieve relation that is about frames and their variables.
#include <fmt/core.h>

#include "compiler/am/retrieve.h"
#include "support/match.h"
#include "support/text.h"

namespace epl::am {

void Retrieve::drop_dead_variables() {
  const auto release = [&](Span span) {
    for (Address cell = span.start; cell < span.end(); ++cell) owners_.set(cell, {});
  };
  for (; pinned_.size() > state_->changes.variables_kept; pinned_.pop_back()) release(pinned_.back());
  for (; frames_.size() > state_->changes.calls_kept + 1; frames_.pop_back()) release({frames_.back().sp, frame_links});
}

Retrieve::Verdict Retrieve::enter_frame() {
  const State& machine = machine_.state();
  const bool is_main = frames_.empty();
  if (!is_main && translation_.sets_ep && machine.sp < frames_.back().ep) {
    return Mismatch{Mismatch::Kind::heap, "the top of the stack", fmt::format("not beyond EP = {}", frames_.back().ep),
                    fmt::format("SP = {}", machine.sp)};
  }
  // Operands may wait under a function's call, but a procedure's call is a whole command.
  const bool is_function = !is_main && state_->calls.back()->result;
  const std::size_t outer_height = is_main ? 0 : frames_.back().data_stack;
  frames_.push_back({machine.sp, machine.ep, is_function ? std::max(outer_height, machine.ds.size()) : outer_height});
  if (is_main && machine.sp == io_frame_) return std::nullopt;  // without a header, the main program has no frame
  for (Address link = machine.sp; link < machine.sp + frame_links; ++link) {
    if (Verdict mismatch = claim(link, Pinned{int_of(machine.memory.get(link))})) return mismatch;
  }
  return std::nullopt;
}

Retrieve::Verdict Retrieve::pair_new_variables() {
  while (pinned_.size() < state_->variables.size()) {
    const semantics::LiveVariable& live = state_->variables[pinned_.size()];
    const Layout::Variable& variable = layout_.variable(live.id);
    const Address frame = variable.info->owner == nullptr ? io_frame_ : frames_.back().sp;
    const Address address = variable.is_static ? variable.offset : frame + 2 + variable.offset;
    const bool by_value = live.passing == ast::Passing::by_value;
    pinned_.push_back({address, by_value ? 0 : layout_.extent(*variable.info)});
    const syntax::Type& type = *variable.info->type;
    if (Verdict mismatch = by_value ? pair(live.location, type, address) : pair_reference(live, type, address)) {
      return mismatch;
    }
  }
  return std::nullopt;
}

Retrieve::Verdict Retrieve::pair_reference(const semantics::LiveVariable& parameter, const syntax::Type& type,
                                           Address address) {
  const Pair* argument = paired(parameter.location);  // null if a later argument has freed it
  const auto pin = [&](Address at, std::string_view part, std::int64_t expected) -> Verdict {
    const Cell cell = owners_.holds(at) ? machine_.state().memory.get(at) : Cell{};
    if (is_int(cell) && (argument == nullptr || int_of(cell) == expected)) return claim(at, Pinned{int_of(cell)});
    return Mismatch{Mismatch::Kind::value, fmt::format("{} of the parameter {}", part, parameter.id->name.text()),
                    fmt::format("{}, for {}", expected, name(parameter.location)), to_text(cell)};
  };
  if (Verdict mismatch = pin(address, "the address", argument != nullptr ? argument->address : 0)) return mismatch;
  if (!is<syntax::OpenArrayType>(type.shape)) return std::nullopt;
  return pin(address + 1, "the high",
             argument != nullptr ? std::ssize(state_->store.parts(parameter.location)) - 1 : 0);
}

Retrieve::Verdict Retrieve::compare_stacks() {
  const State& machine = machine_.state();
  const Frame& frame = frames_.back();
  if (machine.sp != frame.sp) {
    return Mismatch{Mismatch::Kind::layout, "the top frame", fmt::format("the one at {}", frame.sp),
                    fmt::format("SP = {}", machine.sp)};
  }
  const std::size_t height = frame.data_stack + (state_->result ? 1 : 0);
  if (machine.ds.size() != height) {
    return Mismatch{Mismatch::Kind::layout, "the data stack", counted(height, "waiting value"),
                    counted(machine.ds.size(), "value")};
  }
  if (translation_.sets_ep && (machine.ep != frame.ep || machine_.heap().hp() > machine.ep)) {
    return Mismatch{Mismatch::Kind::heap, "the extreme stack pointer",
                    fmt::format("EP = {}, as on entry, and HP not beyond it", frame.ep),
                    fmt::format("EP = {} and HP = {}", machine.ep, machine_.heap().hp())};
  }
  if (!state_->result) return std::nullopt;
  return compare_value(*state_->result, layout_.result_type(state_->calls.back()), machine.ds.back(), std::nullopt);
}

}  // namespace epl::am
