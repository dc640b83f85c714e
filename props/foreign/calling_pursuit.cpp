#include "props/foreign/calling_pursuit.h"

#include <algorithm>

namespace epl::props {

CallingPursuit::CallingPursuit(const BlackBox& subject, const Setting& setting, const Case& failing,
                               const Failure& failure)
    : subject_(subject),
      kind_(failure.kind),
      is_endless_(kind_ == Failure::Kind::hang || kind_ == Failure::Kind::flood),
      setting_(setting),
      caller_(subject, setting),
      patient_(subject, setting) {
  if (is_endless_) caller_.lose_patience(failing.program);
}

// So many hold all the candidates of a small program.
std::size_t CallingPursuit::most_in_a_pack() const {
  constexpr std::size_t usual = 256;
  return subject_.arrangements() > 0 ? subject_.command().pack.value_or(usual) : 1;
}

std::vector<Glimpse> CallingPursuit::glance(const Group& group, const Setting& setting) {
  std::vector<Part> parts;
  parts.reserve(group.cases.size());
  for (const Case* each : group.cases) parts.push_back({&each->program, {&each->input, 1}});
  const std::optional<Pack> pack =
      subject_.pack(parts, setting, static_cast<Arrangement>(group.arrangement), group.allowed);
  if (!pack) return {};
  std::vector<Glimpse> glimpses(parts.size(), LeftOut{});
  // The last case is the one that the others are measured by.
  const bool has_the_last = std::ranges::count(pack->runs, parts.size() - 1, &Pack::Run::part) > 0;
  if (pack->runs.size() < 2 || !has_the_last) return glimpses;
  Tally unused;
  const Answer& answer = caller_.ask(pack->handed, pack->standard_input, pack->most_output, unused);
  // To find the candidate that never ends takes several more calls with it.
  if (is<TimedOut>(answer.end)) caller_.wait_less();
  Pack::Results results = pack->read(answer);
  for (std::size_t i = 0; i < results.size(); ++i) {
    Glimpse& glimpse = glimpses[pack->runs[i].part];
    if (!results[i]) {
      glimpse = Unseen{};
    } else if (auto* failure = std::get_if<Failure>(&results[i]->verdict)) {
      glimpse = std::move(*failure);
    } else {
      glimpse = Passes{};
    }
  }
  return glimpses;
}

void CallingPursuit::call_ahead(const std::vector<Group>& groups, const Setting& setting) {
  std::vector<std::function<void()>> uses;
  uses.reserve(groups.size());
  for (const Group& group : groups) {
    uses.emplace_back([&] {
      if (group.cases.size() == 1) {
        failure_of(*group.cases.front(), setting);
      } else {
        glance(group, setting);
      }
    });
  }
  caller_.call_ahead(uses);
}

bool CallingPursuit::confirm(const Case& smallest, Failure& failure, bool in_a_hurry) {
  const std::uint64_t planned = std::exchange(confirmations_left_, 0);
  for (std::uint64_t i = 0; i < (is_endless_ || in_a_hurry ? 1 : planned); ++i)
    patient_.confirm(failure, smallest.program, setting_);
  // With less patience, a program that is only slow or talkative may have passed for one that never ends.
  return !is_endless_ || failure.kind == kind_;
}

}  // namespace epl::props
