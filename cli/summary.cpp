#include "cli/summary.h"

#include <fmt/core.h>

#include <algorithm>

#include "cli/dialects.h"
#include "support/text.h"

namespace epl::cli {
namespace {

/// `label`, then the items, folded to the width of a terminal. Nothing if there are no items.
std::string row(std::string_view label, const std::vector<std::string>& items) {
  constexpr std::size_t width = 100;
  std::string text;
  std::string line = fmt::format("  {:<13}", label);
  for (const std::string& item : items) {
    if (&item != &items.front() && line.size() + item.size() + 2 > width)
      text += std::exchange(line, fmt::format("{:15}", "")) + "\n";
    line += " " + item + (&item != &items.back() ? "," : "");
  }
  return items.empty() ? "" : text + line + "\n";
}

template <class Key>
std::vector<std::string> by_name(const std::map<Key, std::uint64_t>& counts) {
  std::vector<std::string> items;
  items.reserve(counts.size());
  for (const auto& [key, count] : counts) items.push_back(fmt::format("{} {}", name_of(key), count));
  return items;
}

std::string runs(const props::Tally& tally, std::uint64_t calls) {
  std::string text =
      row("runs", {std::to_string(tally.runs), fmt::format("{} agree on a normal end", tally.normal_runs),
                   fmt::format("{} not judged", tally.runs_not_judged())});
  text += row("same error", by_name(tally.errors));
  text += row("agree up to", by_name(tally.unchecked));
  text += row("out of", by_name(tally.limits));
  if (tally.tight_runs > 0) {
    text += row("tight runs", {fmt::format("{} more with little memory or few registers", tally.tight_runs),
                               fmt::format("{} of them not judged", tally.tight_limits)});
  }
  for (const auto& [event, count] : tally.activity.events) text += row(event, {std::to_string(count)});
  if (calls > 0) text += row("calls", {std::to_string(calls)});
  if (tally.limits.contains(Limit::time)) {
    text +=
        "The command hangs or is slow: it gave no answer within --timeout, nor for the smallest program within a tenth "
        "of it.\n";
    if (!trim(tally.timed_out_saying).empty())
      text += "  its standard error\n" + indent(trim(tally.timed_out_saying), "    ");
  }
  if (tally.obligations + tally.unknown_obligations == 0) return text;
  return text + row("obligations",
                    {fmt::format("{} proved", tally.obligations), fmt::format("{} unknown", tally.unknown_obligations),
                     counted(tally.solver_calls, "solver call")});
}

std::string refusals(const props::Tally& tally, std::uint64_t calls) {
  return row("refused", {counted(tally.normal_runs, "program") + ", as they must be"}) +
         (calls > 0 ? row("calls", {std::to_string(calls)}) : "") +
         (tally.inconclusive > 0 ? "A refusal is not judged if the program is also refused with its error mended.\n"
                                 : "");
}

/// The lines of a text, less the first ones, with their numbers.
std::string numbered(std::string_view text, std::size_t skipped) {
  const std::vector<std::string_view> lines = split(text, '\n');
  std::string shown;
  for (std::size_t i = skipped; i < lines.size(); ++i) shown += fmt::format("{:>4}  {}\n", i + 1, lines[i]);
  return shown;
}

std::string limits(const props::Tally& tally) {
  std::string text;
  for (const auto& entry : tally.limits) text += fmt::format("A run that {} is not judged.\n", describe(entry.first));
  return text;
}

bool is_foreign(const props::Campaign& campaign) { return campaign.setting.subject != props::own_translator(); }

std::string choices(const props::Campaign& campaign) {
  const bool is_usual = campaign.generator == props::Policy{} && campaign.strategy().oracles.run_programs() &&
                        (is_foreign(campaign) || !campaign.oracles.result);
  std::string text = is_usual ? "" : row("strategy", {name_of(campaign.strategy())});
  if (!campaign.shard) return text;
  const auto [first, end] = campaign.indices();
  return text + row("shard",
                    {name_of(*campaign.shard), fmt::format("{} from index {}", counted(end - first, "program"), first),
                     "its --json output is what 'epl merge' takes"});
}

std::string validations(const props::Campaign& campaign, const props::Validations& counts) {
  if (!campaign.oracles.validation) return "";
  return row("validation", {counted(counts.proved, "program") + " proved", fmt::format("{} refuted", counts.refuted),
                            fmt::format("{} bounded", counts.bounded), fmt::format("{} unknown", counts.unknown)});
}

std::string coverage(const props::Campaign& campaign, const props::Tally& tally) {
  if (!campaign.strategy().oracles.run_programs())
    return campaign.oracles.validation ? ""
                                       : "No program was run, and its addresses alone do not show that it agrees.\n";
  std::vector<std::string> executed;
  std::vector<std::string> missed;
  for (const Feature feature : usable(campaign.language().features).list()) {
    const std::uint64_t programs = tally.features.at(static_cast<std::size_t>(feature));
    if (programs > 0) executed.push_back(fmt::format("{} {}", name_of(feature), programs));
    if (programs == 0) missed.emplace_back(name_of(feature));
  }
  // These are features of EPL, which say nothing to the author of a PL/0 compiler unless they are missing.
  if (as_dialect_runner(campaign.setting) != nullptr) executed.clear();
  if (tally.disagreeing > 0) return row("features", executed);
  std::vector<std::string> instructions;
  const std::vector<std::string_view> names = campaign.setting.target->instructions(campaign.setting.options);
  for (std::size_t i = 0; i < names.size(); ++i) {
    // Which instructions a foreign translator uses is its own affair.
    if (!names[i].empty() && !is_foreign(campaign))
      (tally.activity.instructions[i] ? instructions : missed).emplace_back(names[i]);
  }
  for (const ErrorKind kind : possible_errors(campaign.language())) {
    if (!tally.errors.contains(kind)) missed.push_back(fmt::format("the error {}", name_of(kind)));
  }
  if (missed.empty() && !is_foreign(campaign))
    missed.emplace_back("nothing: every feature, instruction and checked error was executed");
  return row("features", executed) + row("instructions", instructions) + row("not executed", missed);
}

}  // namespace

Status status_of(props::Verdict verdict) {
  return verdict == props::Verdict::agree      ? Status::holds
         : verdict == props::Verdict::disagree ? Status::fails
                                               : Status::inconclusive;
}

std::string summarise(const props::Checked& checked, const Source& source) {
  std::string text = fmt::format("{}: {}\n", name_of(verdict_of(checked.tally)), source.name());
  if (checked.failure && !checked.failure->source.empty()) text += "\n" + numbered(checked.failure->source, 0) + "\n";
  if (checked.failure) return text + explain(*checked.failure, source);
  return text + runs(checked.tally, checked.tally.calls) + limits(checked.tally);
}

std::string summarise(const props::Campaign& campaign, const props::CampaignResult& result, props::Verdict verdict) {
  const props::Tally& tally = result.tally;
  const std::string counts = campaign.setting.subject->runs_programs()
                                 ? runs(tally, result.calls) + validations(campaign, tally.validations) +
                                       coverage(campaign, tally) + limits(tally)
                                 : refusals(tally, result.calls);
  return fmt::format("{}: {} with seed {} in {:.1f} s, {} inconclusive{}\n", name_of(verdict),
                     counted(tally.programs, "program"), campaign.seed, result.seconds, tally.inconclusive,
                     !result.breakdown.empty() ? " (the command has broken)"
                     : result.interrupted      ? " (interrupted)"
                                               : "") +
         choices(campaign) + (campaign.keep_going ? row("disagreeing", {counted(tally.disagreeing, "program")}) : "") +
         counts + (result.has_gaps ? "A shard gave up, as its command mostly ran out of time.\n" : "") +
         (tally.judged() < tally.inconclusive ? "Most programs were not judged, which is too little for 'agree'.\n"
                                              : "") +
         (result.breakdown.empty() ? "" : "The command has broken, so the campaign has stopped. " + result.breakdown);
}

std::string summarise(const props::Counterexample& counterexample) {
  std::string text =
      fmt::format("Shrunk from {} tokens to {}{}{}:\n\n", counterexample.tokens_before, counterexample.tokens,
                  counterexample.failure.is_in_result ? " in " + counted(counterexample.shrink_calls, "call") : "",
                  counterexample.fully_shrunk ? "" : ", and stopped early");
  // The lines have the numbers that they have in the file, under its header.
  const std::size_t header = split(counterexample.text, '\n').size() - split(counterexample.program(), '\n').size();
  const std::string& source = counterexample.failure.source;
  text += source.empty() ? numbered(counterexample.text, header) : numbered(source, 0);
  return text + "\n" + explain(counterexample.failure, Source("", counterexample.text));
}

std::string what_next(const props::Campaign& campaign, const props::CampaignResult& result) {
  const props::Tally& tally = result.tally;
  const auto is_refused = [](const props::Counterexample& each) {
    return each.failure.kind == props::Failure::Kind::refusal;
  };
  if (tally.disagreeing == tally.judged() && std::ranges::all_of(result.counterexamples, is_refused))
    return "Your command has refused each program of this campaign. If that is no fault of the compiler, check the\n"
           "command by hand, or leave out what it lacks: with --language, --without or the dialect file.\n";
  const bool is_whole = std::ranges::all_of(result.counterexamples, &props::Counterexample::fully_shrunk);
  return std::string(is_whole ? "" : "A larger --budget of calls, or more time, may shrink it further.\n") +
         (campaign.keep_going ? "" : "To look for further faults, add --keep-going.\n");
}

std::string first_sight(const props::Failure& failure, const std::string& text) {
  constexpr std::size_t most_lines = 25;
  const std::size_t lines = split(text, '\n').size();
  props::Failure brief = failure;
  brief.instructions.clear();
  const std::string shown =
      (lines <= most_lines ? text : fmt::format("It has {} lines.\n", lines)) + explain(brief, Source("", text));
  return std::string(trim("Shrinking it now; Ctrl-C keeps the smallest so far.\n" + indent(shown, "  | ")));
}

std::string while_shrinking(std::size_t tokens, std::uint64_t calls) {
  return fmt::format("shrinking: {} left, {}", counted(tokens, "token"), counted(calls, "call"));
}

std::string shell_quoted(const std::string& word) {
  const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || c == '.' || c == '/' || c == '-'; };
  std::string quoted = word.starts_with('-') ? "./" : "";
  if (std::ranges::all_of(word, is_plain)) return quoted + word;
  for (const char c : word) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return "'" + quoted + "'";
}

}  // namespace epl::cli
