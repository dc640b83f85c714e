// From a program and its translation to the claims that its address code has to meet.
#include "proofs/addresses/display/addresses.h"

#include <algorithm>

#include "proofs/addresses/display/claims.h"
#include "proofs/addresses/places.h"
#include "support/match.h"

namespace epl::proofs {
namespace display_claim {
namespace {

using display::Layout;
using display::Site;

/// Reads the sites of one program. There are hundreds, so they share the lists.
class SiteReader {
 public:
  explicit SiteReader(const display::Assembly& assembly) : assembly_(assembly) {}

  /// The site's instructions, with one step for the expression inside it and with labels made relative. They last
  /// until the next call.
  std::span<const Step> steps_of(const Site& site) {
    instructions_.clear();
    labels_.clear();
    steps_.clear();
    std::optional<std::size_t> value;
    for (std::size_t at = site.code.begin; at < site.code.end; ++at) {
      if (at == site.value.begin && site.value.end > at) {
        value = instructions_.size();
        instructions_.emplace_back();
        at = site.value.end - 1;
        continue;
      }
      if (const auto* label = std::get_if<display::Label>(&assembly_.lines[at]))
        labels_.emplace_back(*label, instructions_.size());
      display::expand(assembly_.lines[at], instructions_);
    }
    for (const display::Instruction& instruction : instructions_)
      steps_.push_back(steps_.size() == value ? Step{Step::Kind::value} : step_of(instruction));
    return steps_;
  }

 private:
  [[nodiscard]] Step step_of(const display::Instruction& instruction) const {
    const auto* label = std::get_if<display::Label>(instruction.operands.data());
    if (label == nullptr) {
      return {Step::Kind::plain, static_cast<std::int16_t>(instruction.op),
              std::get<display::Word>(instruction.operands[0]), std::get<display::Word>(instruction.operands[1])};
    }
    const auto own = std::ranges::find(labels_, *label, &decltype(labels_)::value_type::first);
    if (own != labels_.end()) return {Step::Kind::push_step, 0, static_cast<display::Word>(own->second)};
    const bool is_handler = assembly_.labels[static_cast<std::size_t>(*label)] == display::bounds_handler;
    return {is_handler ? Step::Kind::push_handler : Step::Kind::push_other};
  }

  const display::Assembly& assembly_;
  std::vector<display::Instruction> instructions_;
  std::vector<std::pair<display::Label, std::size_t>> labels_;
  std::vector<Step> steps_;
};

Claim claim_about(const ast::Place& place, Site::Role role, const syntax::Analysis& analysis, const Layout& layout) {
  if (role == Site::Role::load) return Load{};
  if (role == Site::Role::store) return Store{};
  if (const auto* element = std::get_if<ast::Element>(&place.node)) {
    const auto& array = std::get<syntax::ArrayType>(analysis.places.at(&*element->array).type->shape);
    return Subscript{static_cast<Address>(array.bounds->lower), static_cast<Address>(array.bounds->upper),
                     Layout::extent(*array.element)};
  }
  const Layout::Variable& variable = layout.variable(analysis.places.at(&place).variable->id);
  return Variable{variable.level, variable.offset};
}

Claim claim_about(const Layout::Frame& frame, Site::Role role, Address needed) {
  if (role == Site::Role::result) return Result{frame.level, frame.parameters};
  if (role == Site::Role::prologue) return Prologue{frame.level, frame.reserved, needed};
  return Epilogue{frame.level, frame.parameters, frame.reserved};
}

}  // namespace
}  // namespace display_claim

Report prove_addresses(const syntax::Analysis& analysis, const display::Translation& translation,
                       const display::Layout& layout, Prover& prover) {
  using namespace display_claim;
  Report report;
  const auto require = [&](const Claim& claim, std::span<const Step> code, Position at, auto subject) {
    if (!report.refutation) record(report, prove(claim, code, prover), at, subject);
  };

  // Arguments are where the caller pushed them. Each variable starts after the last one that lives with it.
  std::unordered_map<const ast::Routine*, display::Address> needed;
  for (const syntax::VariableInfo& info : analysis.variables) {
    const auto end_of = [&](const syntax::VariableInfo& each) {
      return layout.variable(each.id).offset + Layout::extent(*each.type);
    };
    const ast::Routine* routine = info.owner != nullptr ? info.owner->routine : nullptr;
    const bool is_argument =
        info.owner == nullptr || (routine != nullptr && std::ranges::count(routine->parameters, info.id,
                                                                           [](auto& each) { return &each.id; }) != 0);
    if (is_argument) continue;
    require(
        Disjoint{std::max(1, info.previous != nullptr ? end_of(*info.previous) : 1), layout.variable(info.id).offset},
        {}, info.id->at, [&](auto) { return info.id->name.text(); });
    needed[routine] = std::max(needed[routine], end_of(info) - 1);
  }

  std::vector<const ast::Place*> covered;
  std::size_t frame_sites = 0;
  covered.reserve(translation.sites.size());
  SiteReader reader(translation.assembly);
  for (const Site& site : translation.sites) {
    const std::span<const Step> code = reader.steps_of(site);
    match(
        site.node,
        [&](const ast::Place* place) {
          if (site.role == Site::Role::address) covered.push_back(place);
          require(claim_about(*place, site.role, analysis, layout), code, place->at,
                  [&](auto index) { return instance(*place, index, analysis); });
        },
        [&](const ast::Routine* routine) {
          if (site.role != Site::Role::result) ++frame_sites;
          require(claim_about(layout.frame(routine), site.role, needed[routine]), code,
                  routine != nullptr ? routine->id.at : Position{},
                  [&](auto) { return routine != nullptr ? routine->id.name.text() : "the main program"; });
        });
  }
  require_all_covered(covered, frame_sites == 2 * analysis.routines.size(), analysis, report);
  return report;
}

}  // namespace epl::proofs
