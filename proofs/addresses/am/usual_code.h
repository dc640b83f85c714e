// The lemmas of the address proofs. Each says: for all numbers that meet the premise, the usual code meets the claim.
//
// Z3 proves a lemma when it is first needed, with variables for the claim's numbers. A claim whose numbers meet the
// premise, and whose code is the usual one to the letter, is then an instance of it. So nothing here is trusted: a
// wrong lemma is not proved, and any other code is proved or refuted on its own.
#pragma once

#include "proofs/addresses/am/claims.h"
#include "support/match.h"

namespace epl::proofs::claim {

/// Calls `emit(op, operands…)` for each instruction.
template <class Emit>
struct UsualCode {
  using Op = am::Op;
  Emit emit;

  void operator()(const AddressOf& claim) {
    if (claim.cell.distance == no_frame) return emit(Op::lit, claim.cell.offset);
    emit(Op::addr, claim.cell.distance, claim.cell.offset);
  }
  void operator()(const ContentsOf& claim) { emit(Op::load_local, claim.cell.distance, claim.cell.offset); }
  void operator()(const WriteTo& claim) { emit(Op::store_local, claim.cell.distance, claim.cell.offset); }
  void operator()(const Clear& claim) { (*this)(AddressOf{claim.first}), emit(Op::clear, claim.extent); }
  void operator()(const Constant& claim) { emit(Op::lit, claim.value); }
  void operator()(const Load& /*claim*/) { emit(Op::load); }
  void operator()(const Store& /*claim*/) { emit(Op::store); }
  void operator()(const Index& claim) {
    emit(Op::cab, claim.lower, claim.upper), emit(Op::lit, claim.lower), emit(Op::sub);
    emit(Op::lit, claim.element_extent), emit(Op::mult), emit(Op::add);
  }
  void operator()(const OpenIndex& claim) {
    (*this)(ContentsOf{claim.high}), emit(Op::cad);
    emit(Op::lit, claim.element_extent), emit(Op::mult), emit(Op::add);
  }
  void operator()(const Select& claim) {
    if (claim.label >= 0) emit(Op::ctag, claim.tag_position, claim.label);
    emit(Op::lit, claim.position), emit(Op::add);
  }
  void operator()(const Follow& /*claim*/) { emit(Op::load), emit(Op::cnil); }
  void operator()(const SetTag& claim) { emit(Op::cab, 0, claim.last_label), emit(Op::settag, claim.overlay); }
  void operator()(const Allocate& claim) { emit(Op::lit, claim.extent), emit(Op::allocate), emit(Op::store); }
  void operator()(const Call& claim) { emit(Op::call, 0, claim.distance, claim.cells); }
  void operator()(const Receive& claim) {
    for (std::int64_t offset = claim.count; offset >= 1; --offset) emit(Op::store_local, 0, offset);
  }
  void operator()(const Reserve& claim) { emit(Op::statics, claim.cells); }
  void operator()(const Disjoint& /*claim*/) {}
};

/// `of` makes a term of a number for Z3, or an exact int to test an instance. So both mean the same premise.
template <class Of>
struct Premise {
  Of of;

  auto operator()(const OneOf<AddressOf, ContentsOf, WriteTo> auto& claim) const {
    return of(0) <= of(claim.cell.offset);
  }
  auto operator()(const Clear& claim) const { return of(0) <= of(claim.first.offset); }
  auto operator()(const Index& claim) const {
    const auto extent = (of(claim.upper) - of(claim.lower) + of(1)) * of(claim.element_extent);
    return of(claim.lower) <= of(claim.upper) && of(claim.array_extent) <= extent && extent <= of(claim.array_extent);
  }
  auto operator()(const OpenIndex& claim) const { return of(0) <= of(claim.high.offset); }
  auto operator()(const Select& claim) const {
    return of(0) <= of(claim.gap_start) && of(claim.gap_start) <= of(claim.position) && of(0) <= of(claim.extent) &&
           of(claim.position) + of(claim.extent) <= of(claim.gap_end);
  }
  auto operator()(const Allocate& claim) const { return of(1) <= of(claim.extent); }
  auto operator()(const Call& claim) const { return of(0) <= of(claim.cells); }
  auto operator()(const Disjoint& claim) const { return of(claim.taken) <= of(claim.start); }
  /// The others need none.
  auto operator()(const OneOf<Constant, Load, Store, Follow, SetTag, Receive, Reserve> auto& /*claim*/) const {
    return of(0) < of(1);
  }
};

}  // namespace epl::proofs::claim
