// Mistakes in layout and in address computation.
#include <algorithm>
#include <limits>

#include "compiler/am/mutants/catalogue.h"

namespace epl::am {
namespace {

struct IndexIgnoresLowerBound : Translator {
  void index_difference(const ArrayEntry& /*array*/) override {}
};
struct LowerBoundLosesSign : Translator {
  void index_difference(const ArrayEntry& array) override {
    lit(std::abs(std::max(array.lower, -std::numeric_limits<std::int64_t>::max())));
    emit(Op::sub);
  }
};
struct StrideIsOne : Translator {
  void relative_address(const TypeEntry& /*element*/) override {}
};
struct StrideCountsElements : Translator {
  void relative_address(const TypeEntry& element) override {
    const auto* row = std::get_if<ArrayEntry>(&element.shape);
    lit(row != nullptr ? row->upper - row->lower + 1 : element.size);
    emit(Op::mult);
  }
};
struct NoBoundsCheck : Translator {
  void check_index(const ArrayEntry& /*array*/) override {}
};
struct BoundsAdmitOneMore : Translator {
  void check_index(const ArrayEntry& array) override {
    emit(Op::cab, array.lower, std::min(array.upper, std::numeric_limits<std::int64_t>::max() - 1) + 1);
  }
};
struct BoundsExcludeLower : Translator {
  void check_index(const ArrayEntry& array) override {
    emit(Op::cab, std::min(array.lower, std::numeric_limits<std::int64_t>::max() - 1) + 1, array.upper);
  }
};
struct BoundsAfterDifference : Translator {
  void check_index(const ArrayEntry& /*array*/) override {}
  void index_difference(const ArrayEntry& array) override {
    Translator::index_difference(array);
    Translator::check_index(array);
  }
};
struct FieldOffsetIsOrdinal : Translator {
  void field_address(const RecordEntry& record, const FieldEntry& field) override {
    lit(field.variant ? field.offset : &field - record.fields.data());
    emit(Op::add);
  }
};
struct ArrayOneShort : Translator {
  Address array_size(std::int64_t length, const TypeEntry& element) override {
    return std::max<Address>(length - 1, 1) * element.size;
  }
};
struct FieldsTakeOneCell : Translator {
  Address field_size(const TypeEntry& /*field*/) override { return 1; }
};
struct VariablesTakeOneCell : Translator {
  Address variable_size(const TypeEntry& type, Storage /*storage*/) override { return type.is_open() ? 2 : 1; }
};
struct FrameOneShort : Translator {
  Address frame_size(const RoutineEntry& routine) override { return std::max<Address>(routine.size - 1, 0); }
};
struct LoadFollowsTwoLinks : Translator {
  Level dif(const VariableEntry& variable, Op access) override {
    const Level right = Translator::dif(variable, access);
    return access == Op::load_local ? std::min<Level>(right, 2) : right;
  }
};
struct StoreUsesLevel : Translator {
  Level dif(const VariableEntry& variable, Op access) override {
    return access == Op::store_local ? variable.level : Translator::dif(variable, access);
  }
};
struct AddressInOwnFrame : Translator {
  Level dif(const VariableEntry& variable, Op access) override {
    return access == Op::addr ? 0 : Translator::dif(variable, access);
  }
};
struct StaticLinkIsCaller : Translator {
  Level call_dif(const RoutineEntry& /*callee*/) override { return 0; }
};
struct CallFollowsOneLink : Translator {
  Level call_dif(const RoutineEntry& callee) override { return std::min<Level>(Translator::call_dif(callee), 1); }
};
struct OuterDeclarationWins : Translator {
  const VariableEntry& variable(const Name& name, const SymbolTable& st) override {
    const VariableEntry* chosen = &Translator::variable(name, st);
    for (const SymbolTable* table = &st; table != nullptr; table = table->outer) {
      const auto* outer = std::get_if<const VariableEntry*>(table->entries.find(name));
      if (outer != nullptr && (*outer)->type == chosen->type) chosen = *outer;
    }
    return *chosen;
  }
};
struct ReferenceNotFollowed : Translator {
  void address_of(const VariableEntry& variable) override {
    if (variable.storage != Storage::reference) return Translator::address_of(variable);
    emit(Op::addr, dif(variable, Op::addr), variable.offset);
  }
};
struct ArgumentsReversed : Translator {
  void store_arguments(Address cells) override {
    for (Address offset = 1; offset <= cells; ++offset) emit(Op::store_local, 0, offset);
  }
};
struct NestedBlockOverlaps : Translator {
  Address block_start() override {
    const auto& open = frame().blocks;
    if (open.empty() || open.back().empty()) return Translator::block_start();
    return open.back().front()->offset - (frame().storage == Storage::fixed ? 0 : 1);
  }
};
struct OverlayFitsFirstVariant : Translator {
  Address overlay_size(const std::vector<Address>& variants) override { return variants.front(); }
};
struct NoTagCheck : Translator {
  void check_variant(const RecordEntry& /*record*/, const FieldEntry& /*field*/) override {}
};
struct TagExpectedFirst : Translator {
  void check_variant(const RecordEntry& /*record*/, const FieldEntry& field) override {
    emit(Op::ctag, 0, *field.variant);
  }
};
struct DescriptorHoldsUpperBound : Translator {
  void descriptor(const ArrayEntry& array) override { lit(array.upper); }
};
struct NoOpenBoundsCheck : Translator {
  void check_open_index(const VariableEntry& /*descriptor*/) override {}
};
struct NoNilCheck : Translator {
  void follow_pointer() override { emit(Op::load); }
};
struct NewTakesOneCell : Translator {
  Address cell_size(const TypeEntry& /*target*/) override { return 1; }
};

}  // namespace

std::vector<Mutant> address_mutants() {
  constexpr auto address = MutantInfo::Kind::address;
  return {
      mutant<IndexIgnoresLowerBound>("index-ignores-lower-bound", address, "the lower bound is not subtracted"),
      mutant<LowerBoundLosesSign>("lower-bound-loses-sign", address, "a negative lower bound is taken as positive"),
      mutant<StrideIsOne>("stride-is-one", address, "an index is not multiplied by the element's size"),
      mutant<StrideCountsElements>("stride-counts-elements", address, "a row's stride is its length, not its size"),
      mutant<NoBoundsCheck>("no-bounds-check", address, "CAB is left out"),
      mutant<BoundsAdmitOneMore>("bounds-admit-one-more", address, "CAB lets the index after the last pass"),
      mutant<BoundsExcludeLower>("bounds-exclude-lower", address, "CAB refuses the first index"),
      mutant<BoundsAfterDifference>("bounds-after-difference", address,
                                    "CAB comes after the lower bound is subtracted"),
      mutant<FieldOffsetIsOrdinal>("field-offset-is-ordinal", address, "the k-th field is sought at offset k"),
      mutant<ArrayOneShort>("array-one-short", address, "an array's length is taken as upper minus lower"),
      mutant<FieldsTakeOneCell>("fields-take-one-cell", address, "each field is given one cell"),
      mutant<VariablesTakeOneCell>("variables-take-one-cell", address, "each variable is given one cell"),
      mutant<FrameOneShort>("frame-one-short", address, "CALL makes a frame one cell too small"),
      mutant<LoadFollowsTwoLinks>("load-follows-two-links", address, "LOAD follows two static links at most"),
      mutant<StoreUsesLevel>("store-uses-level", address, "STORE gets the variable's level, not the difference"),
      mutant<AddressInOwnFrame>("address-in-own-frame", address, "an outer array or record is sought in the top frame"),
      mutant<StaticLinkIsCaller>("static-link-is-caller", address, "the static link points to the caller's frame"),
      mutant<CallFollowsOneLink>("call-follows-one-link", address, "CALL follows one static link at most"),
      mutant<OuterDeclarationWins>("outer-declaration-wins", address,
                                   "a variable does not hide an outer one of its type"),
      mutant<ReferenceNotFollowed>("reference-not-followed", address,
                                   "a var parameter's own cell is taken for the argument"),
      mutant<ArgumentsReversed>("arguments-reversed", address, "the last argument goes to the first parameter"),
      mutant<NestedBlockOverlaps>("nested-block-overlaps", address, "a block reuses the cells of the block around it"),
      mutant<OverlayFitsFirstVariant>("overlay-fits-first-variant", address, "a record is sized by its first variant"),
      mutant<NoTagCheck>("no-tag-check", address, "a variant's field is reached whatever the tag is"),
      mutant<TagExpectedFirst>("tag-expected-first", address, "the tag check reads the record's first cell"),
      mutant<DescriptorHoldsUpperBound>("descriptor-holds-upper-bound", address,
                                        "an open array's high is the upper bound"),
      mutant<NoOpenBoundsCheck>("no-open-bounds-check", address, "an open array's index is not checked"),
      mutant<NoNilCheck>("no-nil-check", address, "nil is followed like any pointer"),
      mutant<NewTakesOneCell>("new-takes-one-cell", address, "new asks for the size of the pointer, not of its target"),
  };
}

}  // namespace epl::am
