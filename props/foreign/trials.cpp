// The programs of a campaign on foreign code. A call costs far more than a program, so each has to count.
#include <algorithm>

#include "props/foreign/black_box.h"
#include "props/generate/liveness.h"
#include "props/generate/masks.h"
#include "props/generate/padding.h"
#include "props/generate/probes.h"
#include "props/shrink/traits.h"
#include "support/random.h"
#include "syntax/export/reporting.h"
#include "syntax/export/typesetting.h"

namespace epl::props {
namespace {

constexpr std::uint64_t candidates_for_a_normal_end = 4;
constexpr std::uint64_t most_candidates = 48;
constexpr std::size_t inputs_per_translation = 16;

/// Most faults in checks are in those of bounds, so that error gets more turns.
std::vector<ErrorKind> errors_to_seek(const Language& language) {
  std::vector<ErrorKind> kinds = possible_errors(language);
  if (std::ranges::count(kinds, ErrorKind::bounds) != 0) kinds.insert(kinds.end(), 3, ErrorKind::bounds);
  return kinds;
}

/// Puts first the input with the longest run that ends as wanted. If there is one, counts its features and traits.
std::optional<std::size_t> rank(Trial& trial, const Ending& wanted, const semantics::Settings& settings) {
  constexpr std::size_t tried = 6;
  std::optional<semantics::Run> best;
  std::size_t chosen = 0;
  // The last inputs are the extreme ones, which seldom end normally.
  for (std::size_t i = 0; i < (is<Normal>(wanted) ? std::min(tried, trial.inputs.size()) : trial.inputs.size()); ++i) {
    semantics::Run run =
        semantics::run(trial.program, trial.inputs[i].values, trial.inputs[i].standard_input, settings);
    if (run.ending != wanted || (best && best->steps >= run.steps)) continue;
    best = std::move(run);
    chosen = i;
  }
  std::swap(trial.inputs.front(), trial.inputs[chosen]);
  return best ? std::optional(best->executed.list().size() + traits_of(trial.program).count()) : std::nullopt;
}

}  // namespace

// The first programs are small. Each is the best of several, as the reference judges: the one that executes most
// features or, now and then, one that stops with a checked error.
Trial BlackBox::trial(const Setting& setting, const Supply& supply, std::uint64_t index) const {
  // A recursive descent in Python has room for this depth. Of a runner's machine we know nothing.
  constexpr Reach for_our_machine{
      .first = 17, .period = 2, .items = 300, .depth = 70, .levels = 20, .cells = 66'000, .calls = 300};
  constexpr Reach for_its_own{
      .first = 17, .period = 2, .items = 270, .depth = 36, .levels = 12, .cells = 4200, .calls = 70};
  if (std::optional<Trial> themed = supply.themed(index, runs_on_its_own() ? for_its_own : for_our_machine)) {
    if (runs_on_its_own()) themed->inputs = {Random(index).pick(themed->inputs)};
    if (!themed->retreat && Random(index).percent(50)) vary_layout(*themed, supply, 0);
    return std::move(*themed);
  }
  const Language& language = supply.language;
  semantics::Settings settings = reference_settings(setting.language(), setting.options);
  settings.keep_values = false;
  const std::vector<ErrorKind> errors = errors_to_seek(language);
  // Once the themes have begun, which have errors of their own, fewer are sought.
  const std::uint64_t period = index < for_its_own.first ? 3 : 5;
  const bool seeks_error = index % period == 2 && !errors.empty();
  const Ending wanted =
      seeks_error ? Ending{errors[(index < for_its_own.first ? index / 3 : index / 10) % errors.size()]} : Normal{};

  constexpr std::uint64_t smallest = 3;
  int size = static_cast<int>(std::min(static_cast<std::uint64_t>(supply.size), smallest + index / 2));
  // Nothing behind an error is executed, and a small program meets its error more often.
  if (seeks_error) size = std::max(1, size / 2);
  std::optional<Trial> best;
  std::optional<std::size_t> best_rank;
  for (std::uint64_t i = 0; i < most_candidates && (!best_rank || (!seeks_error && i < candidates_for_a_normal_end));
       ++i) {
    const std::uint64_t candidate = index * most_candidates + i;
    const std::uint64_t seed = supply.seed * 1'000'003 + candidate;
    Trial trial{supply.program(candidate, size), {}};
    if (index % 6 == 4) add_padding(trial.program, language, seed);
    add_probes(trial.program, language, seed);
    trial.inputs = sample_inputs(trial.program, language.ints, seed, inputs_per_translation);
    const std::optional<std::size_t> features = rank(trial, wanted, settings);
    if (best && features <= best_rank) continue;
    best = std::move(trial);
    best_rank = features;
  }
  if (runs_on_its_own()) best->inputs.resize(1);
  if (supply.enlivens) {
    enliven(*best, language, settings, supply.seed + index);
    // An error hides all final values, however many there are.
    if (!seeks_error || syntax::uses_put(best->program)) unmask_operators(*best, language, settings);
  }
  // A fault in comments shows in any program, and one in a scanner needs the right neighbours. So the first layout,
  // which has the fewest blanks, gets every other turn. The first programs are too small for any.
  constexpr std::uint64_t first_layout = 24;
  if (index >= first_layout && index % 4 == 0)
    vary_layout(*best, supply, index % 8 == 0 ? (index - first_layout) / 8 : 0);
  return std::move(*best);
}

void BlackBox::vary_layout(Trial& trial, const Supply& supply, std::uint64_t turn) const {
  const std::vector<std::string> layouts = syntax::layouts_of(command_.form);
  if (!supply.varies_layout || layouts.empty()) return;
  const std::string& layout = layouts[turn % layouts.size()];
  const std::shared_ptr<const BlackBox> other = in_layout(layout, true);
  if (!other) return;
  trial.retreat = {0, 0, 1, [plain = trial](std::int64_t /*extent*/) { return std::optional(plain); }};
  trial.subject = other;
  trial.theme = "another layout";
}

}  // namespace epl::props
