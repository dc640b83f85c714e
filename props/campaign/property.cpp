#include "epl/property.h"

#include <fmt/core.h>
#include <rapidcheck.h>

#include "props/campaign/campaign.h"
#include "props/foreign/foreign.h"
#include "support/files.h"
#include "syntax/printer.h"
#include "syntax/reader.h"

namespace epl {

struct TranslatesCorrectly::Subject {
  props::Campaign campaign;
};

TranslatesCorrectly::TranslatesCorrectly(Translator translator, const PropertyOptions& options) {
  const props::Setting setting{&props::target_named(options.target),
                               {options.booleans, options.collector},
                               props::translator_function(std::move(translator))};
  const Language chosen = language_from(options.language, options.without);
  subject_ = std::make_shared<Subject>(Subject{{setting, chosen.features, chosen.ints}});
  require_runnable(subject_->campaign);
}

void TranslatesCorrectly::operator()() const {
  // RapidCheck's size stands for the index, so the programs grow as it does. Its own shrinking would only try other
  // seeds.
  const rc::Gen<std::pair<std::uint64_t, int>> origins([](const rc::Random& random, int size) {
    return rc::shrinkable::just(std::pair(rc::Random(random).next(), size));
  });
  const auto [seed, size] = *origins;
  props::Campaign campaign = subject_->campaign;
  campaign.seed = seed;
  const props::Setting& setting = campaign.setting;
  const props::Trial trial = setting.subject->trial(setting, campaign.supply(), static_cast<std::uint64_t>(size));
  const props::Checked checked = props::check(trial.program, setting, trial.inputs, nullptr);
  if (verdict_of(checked.tally) == props::Verdict::inconclusive) RC_DISCARD("no run was judged");
  if (!checked.failure) return;
  const props::Counterexample small = props::make_counterexample(
      trial.program, *checked.failure, setting, campaign.language(), fmt::format("seed {}, index {}", seed, size));
  RC_FAIL("\n" + small.text + "\n" + explain(small.failure, Source("", small.text)));
}

std::string to_text(const ast::Program& program) { return syntax::print(program); }

ast::Program read_program(const std::string& path) {
  const Source source = read_source(path);
  try {
    ast::Program program = syntax::parse(source.text()).program;
    syntax::analyse(program);
    return program;
  } catch (const InputError& error) {
    throw InputError(source.render(error.diagnostic(), "error"));
  }
}

}  // namespace epl
