// Appending lines, and what follows the program's own code.
#include <fmt/format.h>

#include "compiler/display/translator.h"
#include "support/text.h"

namespace epl::display {

void Translator::add(Line line) {
  constexpr std::size_t usual_lines = 1500;
  if (out_.assembly.lines.empty()) {
    out_.assembly.lines.reserve(usual_lines);
    out_.map.owners.reserve(2 * usual_lines);
  }
  for (Address words = size_of(line); words > 0; --words) out_.map.owners.push_back(command_);
  if (out_.map.owners.size() >= stack_limit) {
    throw TooLarge("the code does not fit the display machine's 16384 words",
                   command_ != nullptr ? command_->at : Position{});
  }
  out_.assembly.lines.push_back(std::move(line));
}

// The number keeps it apart from all others, whatever a routine is called.
Label Translator::fresh(std::string_view purpose) {
  std::vector<std::string>& labels = out_.assembly.labels;
  const fmt::format_int number(labels.size());
  labels.emplace_back("_").append(purpose).append("_").append(number.data(), number.size());
  return static_cast<Label>(labels.size() - 1);
}

Label Translator::shared_label(std::optional<Label>& label, std::string_view name) {
  if (!label) {
    label = fresh("");
    out_.assembly.labels.back() = name;
  }
  return *label;
}

void Translator::stop_at(ast::Boundary boundary) { out_.map.stops.push_back({boundary, std::ssize(out_.map.owners)}); }

void Translator::site(Site::Role role, decltype(Site::node) node, std::size_t begin, LineRange value) {
  out_.sites.push_back({role, node, {begin, here()}, value});
}

// Appendix 1. _PUTS takes the address to return to and, above it, that of a text which ends with 0.
void Translator::support_routines() {
  if (puts_) {
    const Label print = fresh("puts_print");
    const Label done = fresh("puts_done");
    add(*puts_);
    for (const Op op : {Op::dup, Op::load, Op::dup}) emit(op);
    push(0);
    emit(Op::eq);
    emit(Macro::bfalse, print);
    emit(Macro::jmp, done);
    add(print);
    emit(Op::printc);
    push(1);
    emit(Op::add);
    emit(Macro::jmp, *puts_);
    add(done);
    puts_done();
  }
  if (bounds_error_) {
    add(*bounds_error_);
    push(-1);
    emit(Op::load);
  }
  for (const auto& [text, label] : texts_) {
    Data data;
    for (const char c : text) data.words.emplace_back(Word{static_cast<unsigned char>(c)});
    data.words.emplace_back(Word{0});
    add(label);
    add(std::move(data));
  }
}

// Both the 0 and the text's address have to go.
void Translator::puts_done() {
  for (const Op op : {Op::pop, Op::pop, Op::br}) emit(op);
}

std::string print_symbols(const Translation& translation) {
  std::string text;
  for (const VariableEntry& variable : translation.variables) {
    std::string bounds;
    for (const Dimension each : variable.dimensions) bounds += fmt::format(", {}..{}", each.lower, each.upper);
    text += fmt::format("{} ↦ (var, level {}, offset {}{})\n", variable.id->name.text(), variable.level,
                        variable.offset, bounds);
  }
  for (const RoutineEntry& entry : translation.routines) {
    if (entry.routine == nullptr) continue;
    text += fmt::format("{} ↦ ({}, {}, level {}, {})\n", entry.routine->id.name.text(),
                        entry.routine->result ? "func" : "proc",
                        translation.assembly.labels[static_cast<std::size_t>(entry.address)], entry.level,
                        counted(static_cast<std::uint64_t>(entry.size), "word"));
  }
  return text;
}

}  // namespace epl::display
