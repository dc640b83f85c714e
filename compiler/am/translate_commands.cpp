// Definitions 16.10, 17.2 and 17.12. `test` gives strict or jumping code, so ct is also the lecture's sct.
#include "compiler/am/translator.h"
#include "support/match.h"

namespace epl::am {

using namespace ast;

// ct(C1; C2) = ct(C1)  ct(C2)
void Translator::ct(const Commands& commands, const SymbolTable& st) {
  const Command* const outer = command_;
  for (std::size_t i = 0; i < commands.size(); ++i) {
    stop_at({&commands, i});
    command_ = &commands[i];
    ct(commands[i], st);
  }
  stop_at(Boundary::after(commands));
  command_ = outer;
}

// ct(I := A) = at(A)  STORE(lev − lev', off);        ct(V := E) = vt(V)  et(E)  STORE;
template <class EmitValue>
void Translator::assign(const Place& target, const SymbolTable& st, EmitValue value) {
  if (const VariableEntry* local = local_scalar(target, st)) {
    value(*local->type);
    emit(Op::store_local, dif(*local, Op::store_local), local->offset);
    return site(Site::Role::store_local, &target, here() - 1);
  }
  value(vt(target, st));
  const CodeAddress begin = here();
  const auto* field = std::get_if<Field>(&target.node);
  const TypeEntry* whole = field != nullptr ? &vtype(*field->record, st) : nullptr;
  const auto* record = whole != nullptr ? &std::get<RecordEntry>(whole->shape) : nullptr;
  if (record != nullptr && record->field(field->name).written == nullptr) {
    check_tag_value(*record);
    store_tag(whole->size - record->tag_offset - 1);
  } else {
    emit(Op::store);
  }
  site(Site::Role::store, &target, begin);
}

void Translator::ct(const Command& command, const SymbolTable& st) {
  match(
      command.node, [](const Skip&) {},
      [&](const Assign& assignment) {
        assign(assignment.target, st, [&](const TypeEntry& type) { et_as(type, assignment.value, st); });
      },
      [&](const Call& called) { call(called, st); }, [&](const If& branch) { if_command(branch, st); },
      // ct(while B do C) = a: bt(B)  JFALSE(a');  ct(C)  JMP(a);  a':
      [&](const While& loop) {
        const Label start = fresh();
        const Label body = fresh();
        frame_.loops.push_back({fresh(), frame_.blocks.size()});
        place(start);
        test(loop.condition, st, frame_.loops.back().end);
        place(body);
        ct(loop.body, st);
        loop_back(start, body);
        place(frame_.loops.back().end);
        frame_.loops.pop_back();
      },
      // ct(repeat C until B) = a: ct(C)  bt(B)  JFALSE(a);
      [&](const Repeat& loop) {
        const Label start = fresh();
        frame_.loops.push_back({fresh(), frame_.blocks.size()});
        place(start);
        ct(loop.body, st);
        until(loop.condition, st, start);
        place(frame_.loops.back().end);
        frame_.loops.pop_back();
      },
      [&](const Begin& begin) { begin_block(begin.block, st); }, [&](const Exit& exit) { exit_loop(exit, st); },
      [&](const Return&) { leave_routine(); },
      // A function's result waits on the data stack.
      [&](const GiveResult& result) {
        result_value(result.value, st);
        jump(Op::jmp, frame_.leave);
      },
      [&](const Put& items) { put(items, st); },
      [&](const Get& get) {
        for (const Place& target : get.targets) assign(target, st, [&](const TypeEntry& type) { get_value(type); });
      },
      // ct(new(V)) = vt(V)  LIT(n);  NEW;  STORE;
      [&](const New& creation) {
        const TypeEntry& pointer = vt(creation.pointer, st);
        const CodeAddress begin = here();
        lit(cell_size(*std::get<PointerEntry>(pointer.shape).target));
        emit(Op::allocate);
        emit(Op::store);
        site(Site::Role::allocation, &creation.pointer, begin);
      },
      // ct(dispose(V)) = vt(V)  DUP;  LOAD;  CNIL;  FREE;  LIT(0);  STORE;  With a collector, POP stands for FREE.
      [&](const Dispose& disposal) {
        vt(disposal.pointer, st);
        emit(Op::dup);
        follow_pointer();
        give_back();
        clear_pointer();
      });
}

// ct(if B then C1 else C2) = bt(B)  JFALSE(a'');  ct(C1)  JMP(a''');  a'': ct(C2)  a''':
void Translator::if_command(const If& branch, const SymbolTable& st) {
  const Label otherwise = fresh();
  test(branch.condition, st, otherwise);
  ct(branch.then_part, st);
  if (branch.else_part.empty()) return place(otherwise);
  const Label end = fresh();
  jump(Op::jmp, end);
  place(otherwise);
  ct(branch.else_part, st);
  place(end);
}

void Translator::exit_loop(const Exit& exit, const SymbolTable& st) {
  const Label stay = fresh();
  if (exit.when) test(*exit.when, st, stay);
  leave_blocks_of(exited_loop());
  jump(Op::jmp, exited_loop().end);
  place(stay);
}

void Translator::put(const Put& put, const SymbolTable& st) {
  for (const Item& item : put.items) {
    match(
        item, [&](const Expr& value) { emit(put_instruction(et(value, st))); },
        [&](const Text& text) { emit_text(text.text); }, [&](Newline) { emit_text("\n"); });
  }
}

// The type decides, as a fresh real variable holds the int 0.
Op Translator::put_instruction(const TypeEntry& type) {
  return type.is(BaseType::real) ? Op::putr : type.is(BaseType::boolean) ? Op::putb : Op::puti;
}

void Translator::get_value(const TypeEntry& type) {
  emit(Op::get);
  if (type.is(BaseType::real)) widen();
}

void Translator::clear_pointer() {
  lit(0);
  emit(Op::store);
}

}  // namespace epl::am
