// From a program and its translation to the claims that its address code has to meet.
#include "proofs/addresses/am/addresses.h"

#include <algorithm>

#include "proofs/addresses/am/claims.h"
#include "proofs/addresses/places.h"
#include "support/match.h"

namespace epl::proofs {
namespace {

using am::Address;
using Role = am::Site::Role;
using syntax::RoutineInfo;
using syntax::Type;
using syntax::VariableInfo;

class Obligations {
 public:
  Obligations(const syntax::Analysis& analysis, const am::Translation& translation, const am::Layout& layout,
              Prover& prover)
      : analysis_(analysis), translation_(translation), layout_(layout), prover_(prover) {}

  Report prove() && {
    for (const RoutineInfo& info : analysis_.routines) routines_.add(info.routine, {&info});
    covered_.reserve(analysis_.places.size());
    for (const am::Site& site : translation_.sites) {
      if (site.role == Role::entry) routines_.at(std::get<const ast::Routine*>(site.node)).entry = site.code.begin;
    }
    for (const VariableInfo& info : analysis_.variables) variable(info);
    for (const am::Site& site : translation_.sites) this->site(site);
    require_all_covered(covered_, calls_ == analysis_.calls.size(), analysis_, report_);
    return report_;
  }

 private:
  struct Routine {
    const RoutineInfo* info = nullptr;
    am::CodeAddress entry = 0;
    Address cells = 0;  ///< that its variables reach to
  };

  [[nodiscard]] std::span<const am::Instruction> code(am::CodeRange range) const {
    return std::span(translation_.code.instructions)
        .subspan(static_cast<std::size_t>(range.begin - 1), static_cast<std::size_t>(range.end - range.begin));
  }

  template <class Subject>
  void require(const claim::Claim& claim, std::span<const am::Instruction> instructions, Position at, Subject subject) {
    if (report_.refutation) return;
    const unsigned known = claim::recall(claim, instructions, prover_);
    report_.proved += known;
    if (known == 0) prove_anew(claim, instructions, at, subject);
  }

  template <class Subject>
  [[gnu::noinline]] void prove_anew(const claim::Claim& claim, std::span<const am::Instruction> instructions,
                                    Position at, Subject subject) {
    record(report_, claim::prove(claim, instructions, prover_), at, subject);
  }

  void require(const claim::Claim& claim, am::CodeRange range, const ast::Place& place) {
    require(claim, code(range), place.at, [&](auto index) { return instance(place, index, analysis_); });
  }

  void require(const claim::Claim& claim, am::CodeRange range, const ast::Identifier& id) {
    require(claim, code(range), id.at, [&](auto) { return id.name.text(); });
  }

  [[nodiscard]] const Type& type_of(const ast::Place& place) const { return *analysis_.places.at(&place).type; }

  [[nodiscard]] claim::Cell cell(const VariableInfo& variable, const RoutineInfo& user, Address further = 0) const {
    const am::Layout::Variable& placed = layout_.variable(variable.id);
    const std::size_t distance = variable.owner == nullptr ? user.depth + 1 : user.depth - variable.owner->depth;
    return {placed.is_static ? claim::no_frame : static_cast<std::int64_t>(distance), placed.offset + further};
  }

  [[nodiscard]] claim::Cell cell(const ast::Place& place, Address further = 0) const {
    const syntax::PlaceInfo& info = analysis_.places.at(&place);
    return cell(*info.variable, *info.user, further);
  }

  // Each variable starts after the end of the last one that lives with it, so no two of them share a cell.
  void variable(const VariableInfo& info) {
    const am::Layout::Variable& placed = layout_.variable(info.id);
    const Address first = placed.is_static ? 0 : 1;
    const Address taken =
        info.previous == nullptr ? first : layout_.variable(info.previous->id).offset + layout_.extent(*info.previous);
    require(claim::Disjoint{taken, placed.offset}, {1, 1}, *info.id);
    if (info.owner == nullptr) return;
    Address& cells = routines_.at(info.owner->routine).cells;
    cells = std::max(cells, placed.offset - first + layout_.extent(info));
  }

  void site(const am::Site& site) {
    match(
        site.node, [&](const ast::Place* place) { place_site(site, *place); },
        [&](const ast::Call* called) {
          const syntax::CallInfo& info = analysis_.calls.at(called);
          ++calls_;
          call(site, *info.callee, info.caller->depth - info.callee->outer->depth);
        },
        [&](const ast::Routine* routine) {
          const Routine& known = routines_.at(routine);
          if (site.role == Role::call) call(site, *known.info, 0);
          if (site.role == Role::entry && routine != nullptr) entry(site, *routine);
          if (site.role != Role::statics) return;
          require(claim::Reserve{known.cells}, code(site.code), {},
                  [](auto) { return std::string("the static variables"); });
        },
        [&](const ast::Identifier* id) {
          const VariableInfo& info = *layout_.variable(id).info;
          require(claim::Clear{cell(info, *info.owner), layout_.extent(info)}, site.code, *id);
        });
  }

  void place_site(const am::Site& site, const ast::Place& place) {
    const auto holds = [&](const claim::Claim& claim) { require(claim, site.code, place); };
    if (site.role == Role::address || site.role == Role::load_local || site.role == Role::store_local) {
      covered_.push_back(&place);
    }
    switch (site.role) {
      case Role::address: return address(site, place);
      case Role::load_local: return holds(claim::ContentsOf{cell(place)});
      case Role::store_local: return holds(claim::WriteTo{cell(place)});
      case Role::load: return holds(claim::Load{});
      case Role::store: return holds(store(place));
      case Role::allocation:
        return holds(claim::Allocate{layout_.extent(*std::get<syntax::PointerType>(type_of(place).shape).target)});
      default:
        const auto* array = std::get_if<syntax::ArrayType>(&type_of(place).shape);
        if (array == nullptr) return holds(claim::ContentsOf{cell(place, 1)});
        return holds(claim::Constant{array->bounds->upper - array->bounds->lower});
    }
  }

  void address(const am::Site& site, const ast::Place& place) {
    const claim::Claim claim = match(
        place.node,
        [&](const ast::Named&) -> claim::Claim {
          const syntax::PlaceInfo& info = analysis_.places.at(&place);
          const claim::Cell own = cell(*info.variable, *info.user);
          if (info.variable->passing == ast::Passing::by_value) return claim::AddressOf{own};
          return claim::ContentsOf{own};
        },
        [&](const ast::Element& element) -> claim::Claim {
          const Type& whole = type_of(*element.array);
          const Address stride = layout_.extent(*whole.element());
          const auto* array = std::get_if<syntax::ArrayType>(&whole.shape);
          if (array == nullptr) return claim::OpenIndex{cell(*element.array, 1), stride};
          return claim::Index{array->bounds->lower, array->bounds->upper, stride, layout_.extent(whole)};
        },
        [&](const ast::Field& field) -> claim::Claim { return select(type_of(*field.record), field.name); },
        [](const ast::Pointee&) -> claim::Claim { return claim::Follow{}; });
    // The code for an index stands for any int. That it computes the right one is for the runs to show.
    require(claim, {std::max(site.code.begin, site.index.end), site.code.end}, place);
  }

  [[nodiscard]] claim::Select select(const Type& whole, const Name& name) const {
    const auto& record = std::get<syntax::RecordType>(whole.shape);
    const std::size_t chosen = *record.find(name);
    const std::optional<std::size_t> variant = record.fields[chosen].variant;
    Address gap_start = 0;
    Address gap_end = layout_.extent(whole);
    for (std::size_t i = 0; i < record.fields.size(); ++i) {
      if (variant && record.fields[i].variant && record.fields[i].variant != variant) continue;
      const Address position = layout_.position(whole, i);
      if (i < chosen) gap_start = std::max(gap_start, position + layout_.extent(*record.fields[i].type));
      if (i > chosen) gap_end = std::min(gap_end, position);
    }
    return {layout_.position(whole, chosen),
            layout_.extent(*record.fields[chosen].type),
            gap_start,
            gap_end,
            variant ? layout_.position(whole, *record.tag) : 0,
            variant ? static_cast<std::int64_t>(*variant) : -1};
  }

  [[nodiscard]] claim::Claim store(const ast::Place& place) const {
    const auto* field = std::get_if<ast::Field>(&place.node);
    if (field == nullptr) return claim::Store{};
    const Type& whole = type_of(*field->record);
    const auto& record = std::get<syntax::RecordType>(whole.shape);
    if (record.find(field->name) != record.tag) return claim::Store{};
    return claim::SetTag{static_cast<std::int64_t>(record.variants) - 1,
                         layout_.extent(whole) - layout_.position(whole, *record.tag) - 1};
  }

  void call(const am::Site& site, const RoutineInfo& callee, std::size_t distance) {
    const Routine& known = routines_.at(callee.routine);
    // With its target counted from the callee's entry, the instruction has a shape that recurs.
    am::Instruction instruction = code(site.code).front();
    instruction.operands[0] -= known.entry;
    const ast::Command* command = translation_.map.owners[static_cast<std::size_t>(site.code.begin)];
    require(claim::Call{static_cast<std::int64_t>(distance), known.cells}, {&instruction, 1},
            command != nullptr ? command->at : Position{}, [&](auto) {
              return callee.routine == nullptr ? "the main program" : "the call of " + callee.routine->id.name.text();
            });
  }

  void entry(const am::Site& site, const ast::Routine& routine) {
    std::int64_t count = 0;
    for (const ast::Parameter& parameter : routine.parameters)
      count += layout_.extent(*layout_.variable(&parameter.id).info);
    am::CodeRange range = site.code;
    if (range.begin < range.end && code(range).front().op == am::Op::setep) ++range.begin;
    std::int64_t argument = 0;
    for (const ast::Parameter& parameter : routine.parameters) {
      const am::Layout::Variable& placed = layout_.variable(&parameter.id);
      for (Address part = 0; part < layout_.extent(*placed.info); ++part) {
        require(claim::Receive{count, argument++, placed.offset + part}, range, parameter.id);
      }
    }
  }

  const syntax::Analysis& analysis_;
  const am::Translation& translation_;
  const am::Layout& layout_;
  Prover& prover_;
  NodeMap<ast::Routine, Routine> routines_;
  std::vector<const ast::Place*> covered_;
  std::size_t calls_ = 0;
  Report report_;
};

}  // namespace

Report prove_addresses(const syntax::Analysis& analysis, const am::Translation& translation, const am::Layout& layout,
                       Prover& prover) {
  return Obligations(analysis, translation, layout, prover).prove();
}

}  // namespace epl::proofs
