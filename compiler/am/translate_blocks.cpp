// Definitions 16.7 to 16.9 and 17.13: programs, blocks, routines and their calls.
#include <algorithm>

#include "compiler/am/translator.h"
#include "support/match.h"
#include "syntax/queries.h"

namespace epl::am {
namespace {

using namespace ast;

constexpr const Routine* main_program = nullptr;

bool declares_routines(const Block& block) {
  return std::ranges::any_of(block.declarations, [](const Declaration& each) { return is<Routine>(each.node); });
}

}  // namespace

Translation translate(const Program& program, Options options) { return Translator().trans(program, options); }

// trans(in/out I1, …, In; K.) = 1: CALL(a, 0, size(K));  2: JMP(0);  kt(K, st_I/O, a, 1)
// trans(D C)                  = ct(C, update(D, st_∅))
Translation Translator::trans(const Program& program, Options options) {
  options_ = options;
  out_.sets_ep = uses_new(program);
  constexpr std::size_t usual_length = 512;
  out_.code.instructions.reserve(usual_length);
  out_.map.owners.reserve(usual_length);
  out_.sites.reserve(usual_length / 2);
  out_.map.stops.reserve(usual_length / 4);
  out_.symbols.declared.reserve(usual_length / 8);
  out_.symbols.labels.reserve(usual_length / 8);
  jumps_.reserve(usual_length / 8);
  out_.map.owners.push_back(nullptr);  // there is no instruction 0
  for (const BaseType base : {BaseType::integer, BaseType::boolean, BaseType::real})
    out_.symbols.types.push_back({base});
  RoutineEntry& outermost = out_.symbols.routines.emplace_back(RoutineEntry{main_program, fresh(), 0});
  frame_ = {&outermost};
  SymbolTable st;
  if (program.header.empty()) {
    frame_.storage = Storage::fixed;
    // Frames and heap cells have to be kept away from the static variables. Lecture 17 has neither.
    const bool reserves = out_.sets_ep || has_routines(program);
    if (reserves) {
      emit(Op::statics);
      site(Site::Role::statics, main_program, 1);
    }
    if (declares_routines(program.block)) jump(Op::jmp, outermost.address);
    kt(program.block, st);
    out_.statics = outermost.size;
    if (reserves) out_.code.at(1).operands[0] = out_.statics;
  } else {
    for (const Identifier& id : program.header)
      add_variable(id, nullptr, base_entry(BaseType::integer), Storage::frame, st);
    RoutineEntry& main = out_.symbols.routines.emplace_back(RoutineEntry{main_program, fresh(), 0});
    set_ep();
    emit_call(main, 0);
    site(Site::Role::call, main_program, here() - 1);
    emit(Op::jmp, 0);
    frame_ = {&main, 1};
    SymbolTable inner{&st};
    kt(program.block, inner);
    emit(Op::ret);
  }
  link();
  return std::move(out_);
}

// kt(D C, st, a, lev) = dt(D, update(D, st, lev), lev)  a: ct(C, update(D, st, lev), lev)  RET;
// The caller of kt adds the RET, as a program without a header has none.
void Translator::kt(const Block& block, SymbolTable& st) {
  const Address argument_cells = frame_.used;
  update(block, st);
  dt(block, st);
  place(frame_.routine->address);
  const CodeAddress begin = here();
  set_ep();
  store_arguments(argument_cells);
  site(Site::Role::entry, frame_.routine->routine, begin);
  ct(block.commands, st);
}

// dt(proc I1; K1; …; proc In; Kn, st, lev) = kt(K1, st, a1, lev + 1) … kt(Kn, st, an, lev + 1)
void Translator::dt(const Block& block, const SymbolTable& st) {
  for (const Declaration& declaration : block.declarations) {
    if (const auto* declared = std::get_if<Routine>(&declaration.node)) {
      routine(*std::get<RoutineEntry*>(st(declared->id.name)), st);
    }
  }
}

void Translator::routine(RoutineEntry& entry, const SymbolTable& st) {
  Frame outer_frame = std::exchange(frame_, {.routine = &entry, .level = entry.level + 1, .leave = fresh()});
  const Command* const outer_command = std::exchange(command_, nullptr);
  ++nesting_;
  SymbolTable inner{&st};
  for (std::size_t i = 0; i < entry.parameters.size(); ++i) {
    const Parameter& parameter = entry.routine->parameters[i];
    add_variable(parameter.id, &parameter.type, *entry.parameters[i],
                 parameter.passing == Passing::by_value ? Storage::frame : Storage::reference, inner);
  }
  kt(entry.routine->body, inner);
  if (entry.result != nullptr) emit(Op::noresult);
  place(frame_.leave);
  stop_at(Boundary::leaving(*entry.routine));
  emit(Op::ret);
  --nesting_;
  command_ = outer_command;
  frame_ = std::move(outer_frame);
}

// The arguments are on the data stack, the last on top. They go to the first cells of the frame.
void Translator::store_arguments(Address cells) {
  for (Address offset = cells; offset >= 1; --offset) emit(Op::store_local, 0, offset);
}

// ct(I(E1, …, En)) = the arguments, in order;  CALL(ca, lev − lev', loc);
const RoutineEntry& Translator::call(const Call& call, const SymbolTable& st) {
  const RoutineEntry& callee = *std::get<RoutineEntry*>(st(call.routine));
  for (std::size_t i = 0; i < call.arguments.size(); ++i) argument(call, i, callee, st);
  emit_call(callee, call_dif(callee));
  site(Site::Role::call, &call, here() - 1);
  restore_ep();
  return callee;
}

void Translator::argument(const Call& call, std::size_t number, const RoutineEntry& callee, const SymbolTable& st) {
  if (callee.routine->parameters[number].passing == Passing::by_value)
    return value_argument(*callee.parameters[number], call.arguments[number], st);
  const Place& place = std::get<Read>(call.arguments[number].node).place;
  const TypeEntry& type = vt(place, st);
  if (!callee.parameters[number]->is_open()) return;
  const CodeAddress begin = here();
  if (type.is_open()) {
    load_high(variable(std::get<Named>(place.node).name, st));
  } else {
    descriptor(std::get<ArrayEntry>(type.shape));
  }
  site(Site::Role::descriptor, &place, begin);
}

void Translator::value_argument(const TypeEntry& type, const Expr& argument, const SymbolTable& st) {
  et_as(type, argument, st);
}

// A block's variables extend the frame around it, and blocks side by side share their cells.
void Translator::begin_block(const Block& block, const SymbolTable& outer) {
  const Address outer_used = std::exchange(frame_.used, block_start());
  ++nesting_;
  SymbolTable st{&outer};
  update(block, st);
  if (declares_routines(block)) {
    const Label over = fresh();
    jump(Op::jmp, over);
    dt(block, st);
    place(over);
  }
  std::vector<const VariableEntry*>& variables = frame_.blocks.emplace_back();
  for (const auto& [name, entry] : st.entries) {
    if (is<const VariableEntry*>(entry)) variables.push_back(std::get<const VariableEntry*>(entry));
  }
  enter_block(variables);
  ct(block.commands, st);
  leave_block(frame_.blocks.back());
  frame_.blocks.pop_back();
  --nesting_;
  frame_.used = outer_used;
}

// Neither the collector nor SETTAG may see what an earlier block left in these cells.
void Translator::enter_block(const std::vector<const VariableEntry*>& variables) {
  for (const VariableEntry* each : variables) {
    if (each->type->holds_pointers || each->type->holds_variants) clear(*each);
  }
}

// The collector searches whole frames, so a pointer left behind would keep its cell alive.
void Translator::leave_block(const std::vector<const VariableEntry*>& variables) {
  if (options_.heap != HeapMode::gc || !out_.sets_ep) return;
  for (const VariableEntry* each : variables) {
    if (each->type->holds_pointers) clear(*each);
  }
}

void Translator::leave_blocks_of(const Loop& loop) {
  for (std::size_t i = loop.blocks; i < frame_.blocks.size(); ++i) leave_block(frame_.blocks[i]);
}

void Translator::clear(const VariableEntry& variable) {
  const CodeAddress begin = here();
  address_of(variable);
  emit(Op::clear, variable.type->size);
  site(Site::Role::clearing, variable.id, begin);
}

}  // namespace epl::am
