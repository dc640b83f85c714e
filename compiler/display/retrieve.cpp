#include "compiler/display/retrieve.h"

#include <fmt/core.h>

#include "support/match.h"
#include "support/text.h"

namespace epl::display {
namespace {

bool represents(Word word, semantics::Operand value) {
  if (value.is<bool>()) return word == (value.as<bool>() ? 1 : 0);
  return value.is<semantics::Undefined>() || value.as<std::int64_t>() == word;
}

Mismatch layout_fault(std::string subject, std::string expected, std::string found) {
  return {Mismatch::Kind::layout, std::move(subject), std::move(expected), std::move(found)};
}

}  // namespace

Retrieve::Verdict Retrieve::compare(const semantics::State& state) {
  state_ = &state;
  addresses_.resize(state.store.id_limit());
  for (const Location freed : state.changes.store.freed) {
    if (const Address address = std::exchange(addresses_[freed.id], 0); address != 0) owner(address) = {};
  }
  for (; frames_.size() > state.changes.calls_kept + 1; frames_.pop_back()) {
    owners_.resize(static_cast<std::size_t>(frames_.back().bottom - machine_.base()));
  }
  if (Verdict mismatch = frames_.size() <= state.calls.size() ? enter_frame() : Verdict{}) return mismatch;
  if (Verdict mismatch = compare_registers()) return mismatch;

  for (variables_ = std::min(variables_, state.changes.variables_kept); variables_ < state.variables.size();
       ++variables_) {
    const semantics::LiveVariable& live = state.variables[variables_];
    Address address = frames_.back().base() + layout_.variable(live.id).offset;
    if (Verdict mismatch = pair(live.location, address)) return mismatch;
  }
  for (const Location written : state.changes.store.written) {
    if (state.store.holds(written)) writes_.push_back(addresses_[written.id]);
  }
  for (const Address address : writes_) {
    if (Verdict mismatch = compare_word(address)) return mismatch;
  }
  writes_.clear();
  machine_.log_writes(writes_, machine_.msp());

  if (!state.result) return std::nullopt;
  const Word result = machine_.word(frames_.back().base() - frames_.back().shape.parameters - 2);
  if (represents(result, *state.result)) return std::nullopt;
  return Mismatch{Mismatch::Kind::value, "the function's result", semantics::describe(state.result->value()),
                  std::to_string(result)};
}

// The `in/out` values are what the stack holds at HALT.
Retrieve::Verdict Retrieve::compare_at_halt(const semantics::State& state) {
  state_ = &state;
  const Address inputs = frames_.front().shape.parameters;
  if (machine_.msp() != machine_.base() + inputs) {
    return layout_fault("the stack at HALT", counted(static_cast<std::uint64_t>(inputs), "in/out value"),
                        fmt::format("{} words", machine_.msp() - machine_.base()));
  }
  for (Address address = machine_.base(); address < machine_.msp(); ++address) {
    if (Verdict mismatch = compare_word(address)) return mismatch;
  }
  return std::nullopt;
}

Retrieve::Verdict Retrieve::enter_frame() {
  const ast::Routine* routine = frames_.empty() ? nullptr : state_->calls.back();
  Frame frame{layout_.frame(routine), machine_.base(), machine_.msp(), {}};
  if (routine != nullptr) {
    frame.bottom = frames_.back().top;
    frame.enclosing = frames_.back().enclosing;
  }
  const Address base = frame.top - frame.shape.reserved - 1;
  frame.enclosing.at(static_cast<std::size_t>(frame.shape.level)) = base;
  // Under the arguments are the result and the return address and, for a function, the operands that wait for it.
  const Address arguments = base - frame.shape.parameters;
  const Address waiting = arguments - (routine != nullptr ? 2 : 0) - frame.bottom;
  if (frame.top > stack_limit || waiting < 0 || (waiting > 0 && (routine == nullptr || !routine->result))) {
    return layout_fault("the stack on entry", fmt::format("a frame that ends at {}", frame.top - waiting),
                        fmt::format("msp = {}", frame.top));
  }
  owners_.resize(static_cast<std::size_t>(frame.top - machine_.base()));
  for (Address address = frame.bottom; address < arguments; ++address) {
    if (address != arguments - 2) owner(address) = Pinned{machine_.word(address)};
  }
  owner(base) = Pinned{machine_.word(base)};
  frames_.push_back(frame);
  return std::nullopt;
}

Retrieve::Verdict Retrieve::compare_registers() const {
  const Frame& frame = frames_.back();
  if (machine_.msp() != frame.top) {
    return layout_fault("the height of the stack", fmt::format("the end of the frame, {}", frame.top),
                        fmt::format("msp = {}", machine_.msp()));
  }
  for (std::size_t level = 0; level <= static_cast<std::size_t>(frame.shape.level); ++level) {
    if (machine_.display().at(level) == frame.enclosing.at(level)) continue;
    return layout_fault(fmt::format("display register {}", level),
                        fmt::format("the frame at {}", frame.enclosing.at(level)),
                        std::to_string(machine_.display().at(level)));
  }
  return std::nullopt;
}

// The scalars of a variable take one word after another, from `address` on.
Retrieve::Verdict Retrieve::pair(Location location, Address& address) {
  for (const Location part : state_->store.parts(location)) {
    if (Verdict mismatch = pair(part, address)) return mismatch;
  }
  if (!state_->store.parts(location).empty()) return std::nullopt;
  const Frame& frame = frames_.back();
  const bool in_frame = address >= frame.base() - frame.shape.parameters && address < frame.top;
  if (!in_frame || !is<std::monostate>(owner(address))) {
    const auto* other = in_frame ? std::get_if<Location>(&owner(address)) : nullptr;
    return layout_fault("the place of " + semantics::source_name(*state_, location), "a location of its own",
                        fmt::format("word {}, which {}", address,
                                    other != nullptr ? "also holds " + semantics::source_name(*state_, *other)
                                                     : "is not for variables"));
  }
  owner(address) = location;
  addresses_[location.id] = address;
  return compare_word(address++);
}

Retrieve::Verdict Retrieve::compare_word(Address address) const {
  if (address < machine_.base())
    return layout_fault(fmt::format("word {}, the last of the code", address), "unchanged", "written to");
  const auto index = static_cast<std::size_t>(address - machine_.base());
  const Word word = machine_.word(address);
  return match(
      index < owners_.size() ? owners_[index] : Owner{}, [](std::monostate) { return Verdict{}; },
      [&](Pinned pinned) -> Verdict {
        if (word == pinned) return std::nullopt;
        return layout_fault(fmt::format("word {}, a link or a waiting operand", address),
                            fmt::format("{}, unchanged", pinned), std::to_string(word));
      },
      [&](Location location) -> Verdict {
        const semantics::Operand value = state_->store.contents(location);
        if (represents(word, value)) return std::nullopt;
        return Mismatch{Mismatch::Kind::value, semantics::source_name(*state_, location),
                        semantics::describe(value.value()), std::to_string(word)};
      });
}

}  // namespace epl::display
