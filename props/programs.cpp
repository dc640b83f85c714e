#include "props/programs.h"

#include "props/guidance/guide.h"
#include "props/oracles/result.h"

namespace epl::props {

std::uint64_t batch_size(const Campaign& campaign) {
  // A foreign call costs enough to be handed out on its own.
  if (campaign.setting.foreign) return 1;
  return campaign.generator == GeneratorKind::guided ? guided_batch_size : 32;
}

Programs::Programs(const Campaign& campaign) : campaign_(campaign), language_(campaign.language()) {}
Programs::~Programs() = default;

ast::Program Programs::program(std::uint64_t index) {
  if (campaign_.generator != GeneratorKind::guided)
    return program_at(language_, {campaign_.seed, index, campaign_.size, campaign_.generator});
  const std::uint64_t first = index - index % guided_batch_size;
  if (!guide_ || guides_next_ <= first || guides_next_ > index) {
    guide_ = std::make_unique<Guide>(language_, campaign_.setting);
    guides_next_ = first;
  }
  const auto next = [&] { return guide_->next(seed_of({campaign_.seed, guides_next_++}), campaign_.size); };
  while (guides_next_ < index) next();
  return next();
}

Trial Programs::trial(std::uint64_t index) {
  constexpr std::size_t inputs_per_program = 4;
  if (campaign_.setting.foreign)
    return foreign_trial(campaign_.setting, language_, {campaign_.seed, index, campaign_.size, campaign_.generator});
  Trial trial{program(index), {}};
  trial.inputs = sample_inputs(trial.program, language_.ints, campaign_.seed * 1'000'003 + index, inputs_per_program);
  if (campaign_.oracles.result) trial.program = showing_its_result(std::move(trial.program), language_.ints);
  return trial;
}

}  // namespace epl::props
