// Sections 2, 5, 6.1 and 6.2: frames, prologue and epilogue. A routine is a major scope, and a block a minor one.
#include <algorithm>

#include "compiler/display/translator.h"
#include "support/match.h"
#include "syntax/queries.h"

namespace epl::display {

using namespace ast;

Translation translate(const Program& program, Booleans booleans) { return Translator().program(program, booleans); }

Translation Translator::program(const Program& program, Booleans booleans) {
  booleans_ = booleans;
  const auto inputs = static_cast<Address>(program.header.size());
  frame_.routine = &out_.routines.emplace_back(RoutineEntry{nullptr, fresh("main"), 0, inputs});
  Scope header;
  for (Address i = 0; i < inputs; ++i)
    add_variable(program.header[static_cast<std::size_t>(i)], i - inputs, {}, header);
  Scope main{&header};
  major_scope(*frame_.routine, program.block, main);
  support_routines();
  out_.image = assemble(out_.assembly);
  for (const RoutineEntry& entry : out_.routines) {
    if (std::ssize(out_.image.words) + entry.parameters + 1 + entry.size < stack_limit) continue;
    throw TooLarge("the code and these variables together do not fit the display machine's 16384 words",
                   entry.routine != nullptr ? entry.routine->id.at : program.block.commands.front().at);
  }
  return std::move(out_);
}

const VariableEntry& Translator::add_variable(const Identifier& id, Address offset, std::vector<Dimension> dimensions,
                                              Scope& scope) {
  const VariableEntry& entry =
      out_.variables.emplace_back(VariableEntry{&id, frame_.routine->level, offset, std::move(dimensions)});
  scope.entries.add(id.name, &entry);
  return entry;
}

Address Translator::words_of(const std::vector<Dimension>& dimensions) {
  Address words = 1;
  for (const Dimension each : dimensions) words = std::min(words * each.length(), memory_size);
  return words;
}

void Translator::declare(const Block& block, Scope& scope) {
  const auto bound = [&](const Expr& written) {
    const Name* name = bare_name(written);
    return name != nullptr ? std::get<Word>(scope(*name)) : word_of(std::get<Literal>(written.node).value);
  };
  for (const Declaration& declaration : block.declarations) {
    if (const auto* constant = std::get_if<ConstDecl>(&declaration.node)) {
      scope.entries.add(constant->id.name, word_of(constant->value));
    } else if (const auto* routine = std::get_if<Routine>(&declaration.node)) {
      const auto level = static_cast<Level>(frame_.routine->level + 1);
      if (level == display_size)
        throw TooLarge("this routine is nested deeper than the display's 16 levels allow", routine->id.at);
      scope.entries.add(routine->id.name,
                        &out_.routines.emplace_back(RoutineEntry{routine, fresh(routine->id.name.text()), level,
                                                                 static_cast<Address>(routine->parameters.size())}));
    } else {
      const auto& group = std::get<Variables>(declaration.node);
      std::vector<Dimension> dimensions;
      for (const auto* array = std::get_if<ArrayOf>(&group.type->node); array != nullptr;
           array = std::get_if<ArrayOf>(&array->element->node)) {
        dimensions.push_back({bound(*array->lower), bound(*array->upper)});
      }
      for (const Identifier& id : group.names) {
        add_variable(id, frame_.used + 1, dimensions, scope);
        frame_.used += words_of(dimensions);
        if (frame_.used >= stack_limit)
          throw TooLarge("this variable does not fit the display machine's 16384 words", id.at);
        frame_.routine->size = std::max(frame_.routine->size, frame_.used);
      }
    }
  }
}

// 5.1  %SAVE_CONTEXT LL; %RESERVE M        5.2  PUSH M; POPN; %RESTORE_CONTEXT LL N; BR
void Translator::major_scope(RoutineEntry& routine, const Block& block, Scope& scope) {
  frame_.epilogue = fresh("epilogue");
  declare(block, scope);
  add(routine.address);
  const std::size_t prologue = here();
  save_context(routine.level);
  const std::size_t reserve = here();
  emit(Macro::reserve);
  site(Site::Role::prologue, routine.routine, prologue);
  nested_routines(block, scope);
  statements(block.commands, scope);
  std::get<MacroUse>(out_.assembly.lines[reserve]).operands[0] = static_cast<Word>(routine.size);

  add(frame_.epilogue);
  if (routine.routine != nullptr) stop_at(Boundary::leaving(*routine.routine));
  const std::size_t epilogue = here();
  push(routine.size);
  emit(Op::popn);
  // The `in/out` values stay on the stack.
  restore_context(routine.level, static_cast<Word>(routine.routine != nullptr ? routine.parameters : 0));
  go_back(routine);
  site(Site::Role::epilogue, routine.routine, epilogue);
}

// A minor scope has no code of its own. Its variables extend the frame, and scopes side by side share their words.
void Translator::minor_scope(const Block& block, const Scope& outer) {
  const Address outer_used = std::exchange(frame_.used, block_start());
  Scope scope{&outer};
  declare(block, scope);
  nested_routines(block, scope);
  statements(block.commands, scope);
  frame_.used = outer_used;
}

void Translator::nested_routines(const Block& block, const Scope& scope) {
  std::optional<Label> over;
  for (const Declaration& declaration : block.declarations) {
    const auto* routine = std::get_if<Routine>(&declaration.node);
    if (routine == nullptr) continue;
    if (!over) jump_over_routines(over.emplace(fresh("body")));
    RoutineEntry& entry = *std::get<RoutineEntry*>(scope(routine->id.name));
    Frame outer_frame = std::exchange(frame_, {&entry});
    const Command* const outer_command = std::exchange(command_, nullptr);
    add(SourceLine{routine->id.at});
    Scope inner{&scope};
    for (Address i = 0; i < entry.parameters; ++i) {
      add_variable(routine->parameters[static_cast<std::size_t>(i)].id, argument_offset(i, entry.parameters), {},
                   inner);
    }
    major_scope(entry, routine->body, inner);
    command_ = outer_command;
    frame_ = std::move(outer_frame);
  }
  if (over) add(*over);
}

}  // namespace epl::display
