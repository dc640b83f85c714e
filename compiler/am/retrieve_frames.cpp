// The part of the retrieve relation that is about frames and their variables.
#include <fmt/core.h>

#include "compiler/am/retrieve.h"
#include "support/match.h"
#include "support/text.h"

namespace epl::am {

void Retrieve::drop_dead_variables() {
  const auto release = [&](Span span) {
    for (Address cell = span.start; cell < span.end(); ++cell) owners_.at(cell).emplace<std::monostate>();
  };
  for (; pinned_.size() > state_->changes.variables_kept; pinned_.pop_back()) release(pinned_.back());
  for (; frames_.size() > state_->changes.calls_kept + 1; frames_.pop_back()) release({frames_.back().sp, frame_links});
}

bool Retrieve::enter_frame() {
  const bool is_main = frames_.empty();
  if (!is_main && translation_.sets_ep && machine_.sp < frames_.back().ep) {
    return fails([&] {
      return Mismatch{Mismatch::Kind::heap, "the top of the stack",
                      fmt::format("not beyond EP = {}", frames_.back().ep), fmt::format("SP = {}", machine_.sp)};
    });
  }
  // Operands may wait under a function's call, but a procedure's call is a whole command.
  const bool is_function = !is_main && state_->calls.back()->result;
  const std::size_t outer_height = is_main ? 0 : frames_.back().data_stack;
  frames_.push_back(
      {machine_.sp, machine_.ep, is_function ? std::max(outer_height, machine_.ds.size()) : outer_height});
  if (is_main && machine_.sp == io_frame_) return true;  // without a header, the main program has no frame
  for (Address link = machine_.sp; link < machine_.sp + frame_links; ++link) {
    if (!claim(link, Pinned{int_of(machine_.memory.get(link))})) return false;
  }
  return true;
}

bool Retrieve::pair_new_variables() {
  for (const semantics::LiveVariable& live : std::span(state_->variables).subspan(pinned_.size())) {
    const Layout::Variable& variable = layout_.variable(live.id);
    const Address frame = variable.info->owner == nullptr ? io_frame_ : frames_.back().sp;
    const Address address = variable.is_static ? variable.offset : frame + 2 + variable.offset;
    const bool by_value = live.passing == ast::Passing::by_value;
    pinned_.push_back({address, by_value ? 0 : layout_.extent(*variable.info)});
    const syntax::Type& type = *variable.info->type;
    if (!(by_value ? pair(live.location, type, address) : pair_reference(live, type, address))) return false;
  }
  return true;
}

bool Retrieve::pair_reference(const semantics::LiveVariable& parameter, const syntax::Type& type, Address address) {
  const Pair* argument = paired(parameter.location);  // null if a later argument has freed it
  const auto pin = [&](Address at, std::string_view part, std::int64_t expected) {
    const Cell cell = owners_.holds(at) ? machine_.memory.get(at) : Cell{};
    if (is_int(cell) && (argument == nullptr || int_of(cell) == expected)) return claim(at, Pinned{int_of(cell)});
    return fails([&] {
      return Mismatch{Mismatch::Kind::value, fmt::format("{} of the parameter {}", part, parameter.id->name.text()),
                      fmt::format("{}, for {}", expected, name(parameter.location)), to_text(cell)};
    });
  };
  if (!pin(address, "the address", argument != nullptr ? argument->address : 0)) return false;
  if (!is<syntax::OpenArrayType>(type.shape)) return true;
  return pin(address + 1, "the high",
             argument != nullptr ? std::ssize(state_->store.parts(parameter.location)) - 1 : 0);
}

bool Retrieve::compare_stacks() {
  const Frame& frame = frames_.back();
  if (machine_.sp != frame.sp) {
    return fails([&] {
      return Mismatch{Mismatch::Kind::layout, "the top frame", fmt::format("the one at {}", frame.sp),
                      fmt::format("SP = {}", machine_.sp)};
    });
  }
  const std::size_t height = frame.data_stack + (state_->result ? 1 : 0);
  if (machine_.ds.size() != height) {
    return fails([&, height] {
      return Mismatch{Mismatch::Kind::layout, "the data stack", counted(height, "waiting value"),
                      counted(machine_.ds.size(), "value")};
    });
  }
  if (translation_.sets_ep && (machine_.ep != frame.ep || heap_.hp() > machine_.ep)) {
    return fails([&] {
      return Mismatch{Mismatch::Kind::heap, "the extreme stack pointer",
                      fmt::format("EP = {}, as on entry, and HP not beyond it", frame.ep),
                      fmt::format("EP = {} and HP = {}", machine_.ep, heap_.hp())};
    });
  }
  return !state_->result || compare_result();
}

bool Retrieve::compare_result() {
  return compare_value(*state_->result, layout_.result_type(state_->calls.back()), machine_.ds.back(), std::nullopt);
}

}  // namespace epl::am
