#include "compiler/register/translator.h"
#include "support/match.h"

namespace epl::reg {

using namespace ast;

Translated Translator::program(const Program& program, const Dictionary& dictionary, Options options) {
  dictionary_ = &dictionary;
  options_ = options;
  constexpr std::size_t usual_length = 400;
  out_.code.reserve(usual_length);
  out_.sites.reserve(usual_length / 2);
  out_.map.owners.reserve(usual_length);
  out_.map.stops.reserve(usual_length / 4);
  out_.map.owners.push_back(nullptr);  // there is no instruction 0
  emit(Op::load, newreg({}), dictionary.first_ptr());
  emit(Op::setptr, newreg({}));
  enter(program.block);
  commands(program.block.commands);
  return std::move(out_);
}

void Translator::commands(const Commands& list) {
  const Command* const outer = command_;
  for (std::size_t i = 0; i <= list.size(); ++i) {
    out_.map.stops.push_back({{&list, i}, here()});
    command_ = i < list.size() ? &list[i] : outer;
    if (i < list.size()) command(list[i]);
  }
}

void Translator::command(const Command& command) {
  const CodeAddress start = here();
  const bool is_loop = is<While>(command.node) || is<Repeat>(command.node);
  if (is_loop) loops_.push_back({blocks_.size()});
  match(
      command.node, [&](const Assign& assign) { assignment(assign); },
      [&](const If& choice) {
        Jumps to_end{branch_unless(choice.condition)};
        commands(choice.then_part);
        if (!choice.else_part.empty()) {
          const Jumps to_else = std::exchange(to_end, {branch(Op::jump)});
          aim(to_else, here());
          commands(choice.else_part);
        }
        aim(to_end, here());
      },
      [&](const While& loop) {
        loops_.back().exits.push_back(branch_unless(loop.condition));
        commands(loop.body);
        aim({branch(Op::jump)}, start);
      },
      [&](const Repeat& loop) {
        commands(loop.body);
        aim({branch_unless(loop.condition)}, start);
      },
      [&](const Begin& begin) {
        enter(begin.block);
        commands(begin.block.commands);
        leave(*blocks_.back());
        blocks_.pop_back();
      },
      [&](const Exit& exit) {
        const Jumps stay = exit.when ? Jumps{branch_unless(*exit.when)} : Jumps{};
        for (std::size_t i = blocks_.size(); i > loops_.back().blocks; --i) leave_by_exit(*blocks_[i - 1]);
        loops_.back().exits.push_back(branch(Op::jump));
        aim(stay, here());
      },
      [](const Skip&) {}, [](const CommandNotTaken auto&) { not_taken(); });
  if (!is_loop) return;
  aim(loops_.back().exits, here());
  loops_.pop_back();
}

void Translator::assignment(const Assign& assign) {
  const Reference target = loc(assign.target, {});
  // x := y  is one SS move.
  if (const Place* source = variable_in(assign.value);
      source != nullptr && options_.optimises(Optimisation::ss_moves)) {
    return emit(move_op(target.width), target.ref, loc(*source, target.rs).ref);
  }
  // x := x + c  changes the store in place.
  const auto* sum = std::get_if<Binary>(&assign.value.node);
  const bool adds = sum != nullptr && (sum->op == BinaryOp::add || sum->op == BinaryOp::subtract) &&
                    dictionary_->constant(*sum->right);
  const Place* operand = adds && options_.optimises(Optimisation::add_constant) ? variable_in(*sum->left) : nullptr;
  if (operand != nullptr && is<Named>(operand->node) && is<Named>(assign.target.node) &&
      updates_itself(dictionary_->variable(assign.target), dictionary_->variable(*operand))) {
    out_.sites.push_back({operand, here(), here(), {}, target.ref});
    return emit(op_of(sum->op), target.ref, *dictionary_->constant(*sum->right));
  }
  const Regno nr = newreg(target.rs);
  tgi(assign.value, nr, target.rs);
  emit(store_op(target.width), nr, target.ref);
}

void Translator::enter(const Block& block) {
  const BlockEntry& entry = *blocks_.emplace_back(&dictionary_->block(block));
  if (entry.arrays.empty()) return;
  emit(Op::getptr, newreg({}));
  emit(Op::store, newreg({}), entry.old_ptr);
  for (const VariableEntry* array : entry.arrays) allocate(*array);
}

void Translator::leave(const BlockEntry& block) {
  if (block.arrays.empty()) return;
  emit(Op::load, newreg({}), block.old_ptr);
  emit(Op::setptr, newreg({}));
}

void Translator::allocate(const VariableEntry& array) {
  Site site{array.id, here(), 0};
  const Regno size = newreg({});
  const Registers rs = Registers{}.with(size);
  const Regno r = newreg(rs);
  emit(Op::load, size, bytes(array.width));
  for (std::size_t i = 0; i < array.dimensions.size(); ++i) {
    site.values.push_back(value(*array.dimensions[i]->lower, r, rs));
    emit(Op::store, r, array.lower(i));
    site.values.push_back(value(*array.dimensions[i]->upper, r, rs));
    emit(Op::store, size, array.multiplier(i));
    length(r, array.lower(i));
    emit(Op::scale, size, r);
  }
  emit(Op::getptr, r);
  align(r, array.width);
  emit(Op::setptr, r);
  emit(Op::reserve, size);
  emit(Op::store, size, array.base());
  site.end = here();
  out_.sites.push_back(std::move(site));
}

}  // namespace epl::reg
