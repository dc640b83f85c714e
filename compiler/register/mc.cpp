#include "compiler/register/mc.h"

#include "support/match.h"
#include "syntax/walk.h"

namespace epl::reg {

using namespace ast;

void Mc::start(const Program& program, const Dictionary& dictionary, Options options,
               std::span<const std::int64_t> inputs) {
  program_ = &program;
  dictionary_ = &dictionary;
  options_ = options;
  state_.emplace(inputs).keep_log();
}

std::optional<Boundary> Mc::advance() {
  if (state_->ending()) return std::nullopt;
  if (sequences_.empty()) {
    state_->set_ptr(dictionary_->first_ptr());
    enter(program_->block);
    sequences_.push_back({&program_->block.commands, nullptr});
  } else if (const Sequence top = sequences_.back(); top.index < top.list->size()) {
    ++sequences_.back().index;
    execute((*top.list)[top.index]);
  } else {
    sequences_.pop_back();
    finish(top.owner);
  }
  return state_->ending() ? std::nullopt : std::optional(Boundary{sequences_.back().list, sequences_.back().index});
}

void Mc::execute(const Command& command) {
  const auto start = [&](const Commands& list) {
    if (!list.empty()) sequences_.push_back({&list, &command});
  };
  match(
      command.node,
      // MC[mk-Assign(vr, e)](δ, rs) = def (ref, rs') : MCloc[vr](δ, rs); let nr = newreg(rs') in
      //                               MCtgi[e](δ, nr, rs'); STR := STR + [sr(ref, REGS) ↦ REGS(nr)]
      [&](const Assign& assignment) {
        const Reference target = loc(assignment.target, {});
        const Regno nr = newreg(target.rs);
        tgi(assignment.value, nr, target.rs);
        assign(target.ref, state()[nr], target.width);
      },
      [&](const If& branch) { start(value(branch.condition) != 0 ? branch.then_part : branch.else_part); },
      [&](const While& loop) {
        if (value(loop.condition) != 0) start(loop.body);
      },
      [&](const Repeat& loop) { start(loop.body); },
      [&](const Begin& begin) {
        enter(begin.block);
        start(begin.block.commands);
      },
      [&](const Exit& exit) {
        if (!exit.when || value(*exit.when) != 0) exit_loop();
      },
      [](const Skip&) {}, [](const CommandNotTaken auto&) { not_taken(); });
}

// What a command does when the commands inside it have come to their end.
void Mc::finish(const Command* owner) {
  if (owner == nullptr) return state_->stop(Normal{});
  match(
      owner->node, [](const If&) {}, [&](const While&) { --sequences_.back().index; },
      [&](const Repeat& loop) {
        if (value(loop.condition) == 0) sequences_.push_back({&loop.body, owner});
      },
      [&](const Begin& begin) { leave(dictionary_->block(begin.block)); },
      [](const SimpleCommand auto&) { throw std::logic_error("a simple command has no commands inside it"); });
}

void Mc::exit_loop() {
  for (bool left = false; !left; sequences_.pop_back()) {
    const Command& owner = *sequences_.back().owner;
    if (const auto* begin = std::get_if<Begin>(&owner.node)) leave_by_exit(dictionary_->block(begin->block));
    left = is<While>(owner.node) || is<Repeat>(owner.node);
  }
}

// MC[mk-Block(dclm, …)](ρ) = def oldp : PTR; def ρ' : ρ + [id ↦ MC[dclm(id)](ρ)]; always (PTR := oldp) in …
void Mc::enter(const Block& block) {
  const BlockEntry& entry = dictionary_->block(block);
  if (!entry.arrays.empty()) assign(entry.old_ptr, state_->ptr());
  for (const VariableEntry* array : entry.arrays) allocate(*array);
}

void Mc::leave(const BlockEntry& block) {
  if (!block.arrays.empty()) state_->set_ptr(contents(block.old_ptr));
}

// MC[mk-Type(sctp, bdl)](ρ) = def ebdl : …; let ml = mults(ebdl, width) in def l ≥ PTR, aligned; PTR := l + the size
// The left index varies fastest, so each multiplier is the size of all the dimensions before it.
void Mc::allocate(const VariableEntry& array) {
  Int size = bytes(array.width);
  for (std::size_t i = 0; i < array.dimensions.size(); ++i) {
    const Int lower = value(*array.dimensions[i]->lower);
    const Int upper = value(*array.dimensions[i]->upper);
    assign(array.lower(i), lower);
    assign(array.multiplier(i), size);
    size = state_->apply(Op::scale, size, state_->apply(Op::span, upper, lower));
  }
  const Int base = aligned(state_->ptr(), array.width);
  assign(array.base(), base);
  state_->set_ptr(Address{base} + size);
}

// As in the chapter, no subscript is checked.
Reference Mc::loc(const Place& place, const Registers& rs) {
  const VariableEntry& variable = dictionary_->variable(place);
  if (variable.dimensions.empty()) return {{variable.address}, rs, variable.width};
  const Regno index = newreg(rs);
  const Regno other = newreg(rs.with(index));
  for_each_subscript(place, [&](std::size_t i, const Expr& subscript) {
    const Regno r = i == 0 ? index : other;
    tgi(subscript, r, i == 0 ? rs : rs.with(index));
    const Int difference = state_->apply(Op::sub, state()[r], contents(variable.lower(i)));
    state()[r] = term(contents(variable.multiplier(i)), difference);
    if (i > 0) state()[index] = state_->apply(Op::add, state()[index], state()[other]);
  });
  state()[other] = contents(variable.base());
  return {{0, other, index}, rs.with(index).with(other), variable.width};
}

Int Mc::value(const Expr& expr) {
  tgi(expr, newreg({}), {});
  return state()[newreg({})];
}

void Mc::tgi(const Expr& expr, Regno r, const Registers& rs) {
  const auto constant = [&] { state()[r] = *dictionary_->constant(expr); };
  match(
      expr.node, [&](const Literal&) { constant(); },
      // MCtgi[mk-Rhsref(vr)](δ, r, rs) = def (ref, rs') : MCloc[vr](δ, rs);
      //                                  REGS := REGS + [r ↦ contents(sr(ref, REGS))]
      [&](const Read& read) {
        if (dictionary_->constant(expr)) return constant();
        const Reference source = loc(read.place, rs);
        state()[r] = contents(source.ref, source.width);
      },
      [&](const Unary& unary) {
        tgi(*unary.operand, r, rs);
        state()[r] = state_->apply(op_of(unary.op), state()[r], 0);
      },
      [&](const Binary& binary) { infix(binary, r, rs); }, [](const ExpressionNotTaken auto&) { not_taken(); });
}

// MCtgi[mk-Infixexpr(e1, op, e2)](δ, r, rs) = MCtgi[e1](δ, r, rs); let nr = newreg(rs ∪ {r}) in
//                                             MCtgi[e2](δ, nr, rs ∪ {r}); REGS := REGS + [r ↦ M[op](REGS(r), REGS(nr))]
// The optimised form takes e2 straight from the store if it is a variable.
void Mc::infix(const Binary& binary, Regno r, const Registers& rs) {
  tgi(*binary.left, r, rs);
  if (is_logical(binary.op) && options_.booleans == Booleans::sequential) {
    if ((state()[r] != 0) == (binary.op == BinaryOp::logical_and)) tgi(*binary.right, r, rs);
    return;
  }
  const auto* read = dictionary_->constant(*binary.right) ? nullptr : std::get_if<Read>(&binary.right->node);
  Int right = 0;
  if (read != nullptr && options_.optimises(Optimisation::rs_operands) &&
      dictionary_->variable(read->place).width == Width::integer) {
    right = contents(loc(read->place, kept_for_operand(r, rs)).ref);
  } else {
    const Regno nr = newreg(rs.with(r));
    tgi(*binary.right, nr, rs.with(r));
    right = state()[nr];
  }
  state()[r] = state_->apply(op_of(binary.op), state()[r], right);
}

}  // namespace epl::reg
