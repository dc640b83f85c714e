// Appending instructions, and turning fresh addresses into numbers.
#include "compiler/am/translator.h"
#include "syntax/node_map.h"

namespace epl::am {

void Translator::emit(Op op, std::int64_t first, std::int64_t second) {
  Instruction& added = out_.code.instructions.emplace_back();
  added.op = op;
  added.operands = {first, second, 0};
  out_.map.owners.push_back(command_);
}

void Translator::lit(const Cell& value) {
  emit(Op::lit);
  out_.code.instructions.back().literal = value;
}

Label Translator::fresh() {
  out_.symbols.labels.push_back(0);
  return static_cast<Label>(out_.symbols.labels.size() - 1);
}

void Translator::place(Label label) { out_.symbols.labels[static_cast<std::size_t>(label)] = here(); }

void Translator::jump(Op op, Label target) {
  jumps_.emplace_back(here(), target);
  emit(op);
}

void Translator::emit_call(const RoutineEntry& callee, Level dif) {
  frame_.routine->callees.push_back(&callee);
  jumps_.emplace_back(here(), callee.address);
  calls_.emplace_back(here(), &callee);
  emit(Op::call, 0, dif);
}

void Translator::emit_text(std::string text) {
  emit(Op::puts, std::ssize(out_.code.texts));
  out_.code.texts.push_back(std::move(text));
}

void Translator::set_ep() {
  if (!out_.sets_ep) return;
  extreme_pointers_.emplace_back(here(), frame_.routine);
  emit(Op::setep);
}

void Translator::site(Site::Role role, decltype(Site::node) node, CodeAddress begin) {
  out_.sites.push_back({role, node, {begin, here()}});
}

void Translator::link() {
  for (const auto& [pc, label] : jumps_) out_.code.at(pc).operands[0] = out_.symbols.address_of(label);
  for (const auto& [pc, callee] : calls_) out_.code.at(pc).operands[2] = frame_size(*callee);
  NodeMap<RoutineEntry, Address> depths;
  for (const auto& [pc, caller] : extreme_pointers_) {
    if (!depths.contains(caller)) depths.add(caller, extreme_depth(*caller));
    out_.code.at(pc).operands[0] = depths.at(caller);
  }
}

}  // namespace epl::am
