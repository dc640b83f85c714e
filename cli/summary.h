// Verdicts and counts, for a person.
#pragma once

#include "cli/flags.h"
#include "props/campaign/campaign.h"

namespace epl::cli {

Status status_of(props::Verdict verdict);

/// The verdict on one program, with its failure or the outcomes of its runs.
std::string summarise(const props::Checked& checked, const Source& source);

std::string summarise(const props::Campaign& campaign, const props::CampaignResult& result, props::Verdict verdict);

/// The small program, and where it fails.
std::string summarise(const props::Counterexample& counterexample);

/// What the user of a command may do after a campaign with counterexamples.
std::string what_next(const props::Campaign& campaign, const props::CampaignResult& result);

/// A failure that is about to be shrunk, with its program if that is short.
std::string first_sight(const props::Failure& failure, const std::string& text);
std::string while_shrinking(std::size_t tokens, std::uint64_t calls);

/// The word as a shell reads it back.
std::string shell_quoted(const std::string& word);

}  // namespace epl::cli
