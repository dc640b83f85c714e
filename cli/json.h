// What each command prints with `--json`. The keys are a contract; docs/command.md lists them.
#pragma once

#include "cli/saving.h"

namespace epl::cli::json {

/// The outcome of checking one file.
struct FileCheck {
  Source source;
  props::Checked checked;
};

void print(const semantics::Run& run);
void print(const props::ListingRun& run);
void print_listing(const std::string& listing, const std::string& symbols);
void print_converted(std::string_view form, const std::string& program);
void print_check(const FileCheck& check);
void print_replay(const std::vector<FileCheck>& checks, props::Verdict verdict);
void print_proof(std::string_view verdict, const proofs::Report& report, const Source& source,
                 const std::string& reason);
/// `counterexample` is null if nothing failed.
void print_shrunk(props::Verdict verdict, const props::Counterexample* counterexample);
void print_generated(std::uint64_t seed, std::string_view key, const std::vector<std::string>& items);
void print_campaign(const props::Campaign& campaign, const props::CampaignResult& result, props::Verdict verdict,
                    const std::vector<SavedFiles>& saved);
void print_mutants(std::span<const props::Target* const> targets);

}  // namespace epl::cli::json
