// Mistakes that show only where several features meet, or on one rare value. They tell strategies apart.
#include <algorithm>

#include "compiler/am/mutants/catalogue.h"
#include "support/match.h"

namespace epl::am {
namespace {

const std::int64_t* int_literal(const ast::Expr& expr) {
  const auto* literal = std::get_if<ast::Literal>(&expr.node);
  return literal != nullptr ? std::get_if<std::int64_t>(&literal->value) : nullptr;
}

// An open array, a nested routine, and an index or `high` in that routine.
struct OuterHighInOwnFrame : Translator {
  void load_high(const VariableEntry& descriptor) override { emit(Op::load_local, 0, descriptor.offset + 1); }
};
// An open array, elements of several cells, and an index above 0.
struct OpenStrideIsOne : Translator {
  bool open = false;
  void check_open_index(const VariableEntry& descriptor) override {
    Translator::check_open_index(descriptor);
    open = true;
  }
  void relative_address(const TypeEntry& element) override {
    if (!std::exchange(open, false)) Translator::relative_address(element);
  }
};
// An array of arrays of arrays, and a first index above its lower bound.
struct StrideForgetsThirdDimension : Translator {
  void relative_address(const TypeEntry& element) override {
    const auto* row = std::get_if<ArrayEntry>(&element.shape);
    const auto* column = row != nullptr ? std::get_if<ArrayEntry>(&row->element->shape) : nullptr;
    lit(column != nullptr ? (row->upper - row->lower + 1) * column->element->size : element.size);
    emit(Op::mult);
  }
};
// Routines nested four deep, and a store from the innermost to a variable outside them all.
struct StoreFollowsThreeLinks : Translator {
  Level dif(const VariableEntry& variable, Op access) override {
    const Level right = Translator::dif(variable, access);
    return access == Op::store_local ? std::min<Level>(right, 3) : right;
  }
};
// An array of one element, and an index that misses it.
struct SingleElementUnchecked : Translator {
  void check_index(const ArrayEntry& array) override {
    if (array.lower != array.upper) Translator::check_index(array);
  }
};
// A record of three variants, a field of the third, and a tag that selects another.
struct ThirdVariantUnchecked : Translator {
  void check_variant(const RecordEntry& record, const FieldEntry& field) override {
    if (*field.variant < 2) Translator::check_variant(record, field);
  }
};
// A procedure, a loop in it, and a `return` in that loop.
struct ReturnOnlyLeavesLoop : Translator {
  void leave_routine() override { jump(Op::jmp, frame().loops.empty() ? frame().leave : frame().loops.back().end); }
};
// `get`, which few programs use, and a real as its target.
struct GetNotWidened : Translator {
  void get_value(const TypeEntry& /*type*/) override { emit(Op::get); }
};
// A product, the literal 0, and a left operand with an effect or an error.
struct TimesZeroDropsOperand : Translator {
  const TypeEntry& operation(const ast::Binary& binary, const SymbolTable& st) override {
    const std::int64_t* factor = binary.op == ast::BinaryOp::multiply ? int_literal(*binary.right) : nullptr;
    const bool folds = factor != nullptr && *factor == 0 && etype(*binary.left, st).is(ast::BaseType::integer);
    return folds ? constant(*factor) : Translator::operation(binary, st);
  }
};
// Two literals whose sum is no int.
struct FoldedSumWraps : Translator {
  const TypeEntry& operation(const ast::Binary& binary, const SymbolTable& st) override {
    const std::int64_t* left = int_literal(*binary.left);
    const std::int64_t* right = int_literal(*binary.right);
    if (binary.op != ast::BinaryOp::add || left == nullptr || right == nullptr)
      return Translator::operation(binary, st);
    return constant(static_cast<std::int64_t>(static_cast<std::uint64_t>(*left) + static_cast<std::uint64_t>(*right)));
  }
};
// The one literal 32768.
struct ShortLiteralOffByOne : Translator {
  Cell literal(const ast::Constant& value) override {
    constexpr std::int64_t half_range = 32768;
    const auto* number = std::get_if<std::int64_t>(&value);
    if (number == nullptr || *number < -half_range || *number > half_range) return Translator::literal(value);
    return std::int64_t{static_cast<std::int16_t>(*number)};
  }
};
// A block, an array of variant records in it, and something left in those cells before.
struct BlockArrayNotCleared : Translator {
  void enter_block(const std::vector<const VariableEntry*>& variables) override {
    std::vector<const VariableEntry*> cleared = variables;
    std::erase_if(cleared, [](const VariableEntry* each) {
      return is<ArrayEntry>(each->type->shape) && !each->type->holds_pointers;
    });
    Translator::enter_block(cleared);
  }
};
// The heap, a routine that calls itself, and no other callee with as large a frame.
struct EpForgetsRecursion : Translator {
  Address extreme_depth(const RoutineEntry& caller) override {
    RoutineEntry without_itself = caller;
    std::erase(without_itself.callees, &caller);
    return Translator::extreme_depth(without_itself);
  }
};
// A loop, a block in it, a pointer in that block, an `exit`, and then a collection.
struct ExitKeepsPointers : Translator {
  void leave_blocks_of(const Loop& /*loop*/) override {}
};

}  // namespace

std::vector<Mutant> hard_mutants() {
  using enum MutantInfo::Kind;
  return {
      mutant<OuterHighInOwnFrame>("outer-high-in-own-frame", address,
                                  "an outer routine's open array has its high sought in the top frame"),
      mutant<OpenStrideIsOne>("open-stride-is-one", address, "an open array's elements are taken to have one cell"),
      mutant<StrideForgetsThirdDimension>("stride-forgets-third-dimension", address,
                                          "the first of three strides leaves out the last length"),
      mutant<StoreFollowsThreeLinks>("store-follows-three-links", address, "STORE follows three static links at most"),
      mutant<SingleElementUnchecked>("single-element-unchecked", address, "an array of one element gets no CAB"),
      mutant<ThirdVariantUnchecked>("third-variant-unchecked", address, "only two variants get a tag check"),
      mutant<ReturnOnlyLeavesLoop>("return-only-leaves-loop", routine, "in a loop, return acts as exit"),
      mutant<GetNotWidened>("get-not-widened", data, "an int stays one when it is read into a real"),
      mutant<TimesZeroDropsOperand>("times-zero-drops-operand", expression,
                                    "E * 0 is folded to 0, with the effects and errors of E"),
      mutant<FoldedSumWraps>("folded-sum-wraps", expression, "a sum of two literals is folded, and wraps around"),
      mutant<ShortLiteralOffByOne>("short-literal-off-by-one", expression, "32768 is taken to fit 16 bits"),
      mutant<BlockArrayNotCleared>("block-array-not-cleared", data,
                                   "a block's arrays of variant records keep what was in their cells"),
      mutant<EpForgetsRecursion>("ep-forgets-recursion", heap, "EP leaves no room for a routine's call of itself"),
      mutant<ExitKeepsPointers>("exit-keeps-pointers", collector, "a block that exit leaves still holds its cells",
                                {.collector = true}),
  };
}

}  // namespace epl::am
