#pragma once

#include <gtest/gtest.h>

#include "props/check/proof/translated.h"
#include "props/check/proof/validation.h"
#include "props/foreign/foreign.h"
#include "props/tests/checking.h"
#include "syntax/printer.h"

namespace epl::props {

using ProofVerdict = Validation::Verdict;

/// How many programs a test takes: its own number, or EPL_PROGRAMS for a measurement.
inline std::uint64_t programs_or(std::int64_t otherwise) { return from_environment("EPL_PROGRAMS", otherwise); }

inline ast::Program generated(const Setting& setting, std::string_view set, std::uint64_t index) {
  return program_at(Campaign{setting, language_named(set)}.language(), {test_seed(), index});
}

inline Setting with_listing(Setting setting, std::string listing) {
  setting.subject = given_listing(std::move(listing));
  return setting;
}

inline std::string listing_for(const ast::Program& program, const Setting& setting) {
  return Translated(program, setting).provable.mapped->listing(Source("", std::string(1, '\n')));
}

/// Odd indices get sequential Booleans.
inline Setting either_mode(std::string_view target, std::uint64_t index) {
  return {&target_named(target), {.booleans = index % 2 == 0 ? Booleans::strict : Booleans::sequential}};
}

inline std::string gap_in(const symbolic::Simulated& simulated) { return simulated.gap ? simulated.gap->reason : ""; }

inline const auto each_target = testing::Values("am", "display", "register");
inline const auto by_value = [](const auto& each) {
  std::string name = each.param;
  std::ranges::replace(name, '-', '_');
  return name;
};

}  // namespace epl::props
