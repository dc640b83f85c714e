#include "props/campaign/campaign.h"

#include <fmt/core.h>

#include "props/generate/themes/themes.h"

namespace epl::props {

Language Campaign::language() const {
  return setting.subject->writable(setting.language().within(features, literals), setting);
}

Strategy Campaign::strategy() const {
  Oracles asked = oracles;
  asked.addresses = oracles.addresses && proofs;
  return {generator, setting.subject->oracles(asked), size};
}

Supply Campaign::supply() const {
  const Language chosen = language();
  const bool is_directed = generator.kind >= GeneratorKind::directed;
  return {chosen,
          strategy().oracles,
          seed,
          size,
          [chosen, seed = seed, policy = generator](std::uint64_t index, int commands) {
            return program_at(chosen, {seed, index, commands, policy});
          },
          [chosen, seed = seed, size = size, policy = generator](std::uint64_t index, const Reach& reach) {
            return themed_trial(chosen, {seed, index, size, policy}, reach);
          },
          is_directed && generator["program.layout"] > 0,
          is_directed && generator["program.live"] > 0};
}

std::uint64_t Campaign::batch_size() const {
  // Stored shards of this generator were cut at multiples of 256.
  const Costs costs = setting.subject->costs();
  return generator.kind == GeneratorKind::guided && costs.batch_size > 1 && !costs.packs ? 256 : costs.batch_size;
}

IndexRange Campaign::batch(std::uint64_t number) const {
  const std::uint64_t each = batch_size();
  const auto start_of = [&](std::uint64_t batch) {
    std::uint64_t start = 0;
    for (; batch > 0 && start < each && setting.subject->costs().packs; --batch)
      start = std::max<std::uint64_t>(2 * start, 1);
    return start >= count || batch > (count - start) / each ? count : start + batch * each;
  };
  return {start_of(number), start_of(number + 1)};
}

IndexRange Campaign::batches() const {
  std::uint64_t all = count / batch_size();
  while (batch(all).first < count) ++all;
  const Shard part = shard.value_or(Shard{});
  return {part.first_of(all), part.end_of(all)};
}

IndexRange Campaign::indices() const { return {batch(batches().first).first, batch(batches().end).first}; }

void require_runnable(const Campaign& campaign) {
  if (!usable(campaign.language().features).within(campaign.setting.language().features)) {
    throw InputError(fmt::format("the target {} needs programs with a header, which this language lacks",
                                 campaign.setting.target->name()));
  }
  if (name_of(campaign.strategy().oracles).empty()) throw InputError("--no-proofs leaves no oracle");
  if (campaign.shard && campaign.time)
    throw InputError("--shard needs --count in place of --time, as shards that stop on time would leave gaps");
}

Verdict CampaignResult::verdict() const {
  return (interrupted || has_gaps) && tally.disagreeing == 0 ? Verdict::inconclusive : verdict_of(tally);
}

}  // namespace epl::props
