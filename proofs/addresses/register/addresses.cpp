#include "proofs/addresses/register/addresses.h"

#include <algorithm>
#include <set>

#include "proofs/addresses/places.h"
#include "proofs/addresses/register/claims.h"
#include "support/match.h"
#include "syntax/queries.h"

namespace epl::proofs {
namespace register_claim {
namespace {

using reg::CodeAddress;
using reg::Instruction;

struct Variable {
  reg::Int address = 0;
  std::int32_t rank = 0;
  std::int32_t width = 0;

  [[nodiscard]] std::int32_t end() const { return address + (rank == 0 ? width : 4 + 8 * rank); }
};

std::int32_t number_of(reg::Regno regno) { return static_cast<std::int32_t>(regno); }

/// Turns the code of one site into steps.
class Steps {
 public:
  Steps(const reg::Code& code, const reg::Site& site, reg::Int descriptor) : code_(code) {
    CodeAddress at = site.begin;
    for (const reg::Site::Value& value : site.values) {
      for (; at < value.begin; ++at) plain(instruction(at), descriptor);
      other_code(value.begin, at = value.end, value.result);
      steps.push_back({Step::Kind::value, 0, number_of(value.result)});
    }
    for (; at < site.end; ++at) plain(instruction(at), descriptor);
  }

  /// Adds what lies between the site and the instruction that uses its reference. Gives that instruction, if any.
  const Instruction* up_to_use(const reg::Site& site) {
    const reg::Operand used = site.ref;
    CodeAddress at = site.end;
    while (at <= std::ssize(code_) && instruction(at).first != used && instruction(at).second != used) ++at;
    if (at > std::ssize(code_) || site.ref.base.has_value() != site.ref.index.has_value()) return nullptr;
    if (site.ref.base) {
      other_code(site.end, at, std::nullopt);
      steps.push_back(
          {Step::Kind::use, 0, number_of(*site.ref.base), {}, number_of(*site.ref.index), site.ref.displacement});
    }
    return &instruction(at);
  }

  std::vector<Step> steps;

 private:
  [[nodiscard]] const Instruction& instruction(CodeAddress at) const { return code_[static_cast<std::size_t>(at - 1)]; }

  // The code of an expression matters only for the registers that it writes, of those that the site has set.
  void other_code(CodeAddress begin, CodeAddress end, std::optional<reg::Regno> result) {
    std::set<reg::Regno> written;
    for (CodeAddress at = begin; at < end; ++at) {
      const auto* regno = std::get_if<reg::Regno>(&instruction(at).first);
      if (regno != nullptr && instruction(at).writes_first() && *regno != result) written.insert(*regno);
    }
    for (const reg::Regno regno : written) {
      if (std::ranges::count(steps, number_of(regno), &Step::first) != 0)
        steps.push_back({Step::Kind::clobber, 0, number_of(regno)});
    }
  }

  void plain(const Instruction& made, reg::Int descriptor) {
    const auto* first = std::get_if<reg::Regno>(&made.first);
    const auto* ref = std::get_if<reg::StoreRef>(&made.second);
    if (first == nullptr || (ref != nullptr && (ref->base || ref->index)))
      return steps.push_back({Step::Kind::unknown});
    Step step{Step::Kind::plain, static_cast<std::int32_t>(made.op), number_of(*first),
              static_cast<Step::Source>(made.second.index())};
    if (is<reg::Regno>(made.second)) step.second = number_of(std::get<reg::Regno>(made.second));
    if (is<reg::Int>(made.second)) step.number = std::get<reg::Int>(made.second);
    if (ref != nullptr) step.number = ref->displacement - descriptor;
    steps.push_back(step);
  }

  const reg::Code& code_;
};

}  // namespace
}  // namespace register_claim

Report prove_addresses(const syntax::Analysis& analysis, const reg::Dictionary& dictionary,
                       const reg::Translated& translated, Prover& prover) {
  using namespace register_claim;
  Report report;
  const auto require = [&](const Claim& claim, std::span<const Step> code, Position at, auto subject) {
    if (!report.refutation) record(report, prove(claim, code, prover), at, subject);
  };
  require(Products{}, {}, {}, [](auto) { return std::string("products"); });

  std::unordered_map<const ast::Identifier*, Variable> variables;
  for (const reg::VariableEntry& entry : dictionary.variables()) variables[entry.id].address = entry.address;
  std::int32_t header_end = 0;
  std::size_t arrays = 0;
  for (const syntax::VariableInfo& info : analysis.variables) {
    Variable& variable = variables.at(info.id);
    const syntax::Type* scalar = info.type;
    for (; scalar->element() != nullptr; scalar = scalar->element()) ++variable.rank;
    variable.width = scalar->is(ast::BaseType::boolean) ? 1 : 4;
    arrays += variable.rank > 0 ? 1 : 0;
    require(Fixed{info.previous != nullptr ? variables.at(info.previous->id).end() : header_end, variable.address,
                  variable.rank > 0 ? 4 : variable.width, std::max(0, variable.end() - dictionary.first_ptr())},
            {}, info.id->at, [&](auto) { return info.id->name.text(); });
    if (info.owner == nullptr) header_end = variable.end();
  }

  std::vector<const ast::Place*> covered;
  for (const reg::Site& site : translated.sites) {
    if (const auto* id = std::get_if<const ast::Identifier*>(&site.node)) {
      const Variable& array = variables.at(*id);
      --arrays;
      require(Make{array.rank, array.width}, Steps(translated.code, site, array.address).steps, (*id)->at,
              [&](auto) { return (*id)->name.text(); });
      continue;
    }
    const ast::Place& place = *std::get<const ast::Place*>(site.node);
    const Variable& variable = variables.at(analysis.places.at(&place).variable->id);
    Steps code(translated.code, site, variable.address);
    const Instruction* use = code.up_to_use(site);
    if (use == nullptr || site.ref.base.has_value() != (variable.rank > 0)) continue;
    for (const ast::Place* part = &place; part != nullptr; part = ast::base_of(*part)) covered.push_back(part);
    const auto subject = [&](auto) { return instance(place, std::nullopt, analysis); };
    const bool one_byte = use->op == reg::Op::loadb || use->op == reg::Op::storeb || use->op == reg::Op::moveb;
    require(Access{variable.width, one_byte ? 1 : 4, variable.rank > 0 ? 0 : site.ref.displacement - variable.address},
            {}, place.at, subject);
    if (variable.rank > 0) require(Element{variable.rank, variable.width}, code.steps, place.at, subject);
  }
  require_all_covered(covered, arrays == 0, analysis, report);
  return report;
}

}  // namespace epl::proofs
