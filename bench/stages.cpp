// The time of each stage of a default campaign, for one program. bench/run builds and runs it.
#include <benchmark/benchmark.h>

#include <deque>

#include "props/campaign/campaign.h"
#include "syntax/lexer.h"
#include "syntax/printer.h"

namespace epl::props {
namespace {

constexpr std::uint64_t sample_size = 1000;

Setting default_setting() { return {targets().front(), {}}; }
Language default_language() { return Campaign{default_setting()}.language(); }

/// It stays where it is made, as its analysis and translation point into it.
struct Prepared {
  explicit Prepared(std::uint64_t index)
      : program(program_at(default_language(), {1, index})),
        inputs(sample_inputs(program, {}, index, 4)),
        analysis(syntax::analyse(program)),
        translation(targets().front()->translate(program, analysis, {})),
        code(targets().front()->load(translation->listing({"", ""}), {})) {}

  ast::Program program;
  std::vector<Input> inputs;
  syntax::Analysis analysis;
  std::unique_ptr<Translation> translation;
  BareCode code;
};

const std::deque<Prepared>& sample() {
  static const std::deque<Prepared> programs = [] {
    std::deque<Prepared> made;
    for (std::uint64_t index = 0; index < sample_size; ++index) made.emplace_back(index);
    return made;
  }();
  return programs;
}

/// `work` gives an amount, whose mean is shown under `unit`.
template <class Work>
void for_each_program(benchmark::State& state, const char* unit, Work work) {
  const std::deque<Prepared>& programs = sample();
  std::size_t next = 0;
  std::uint64_t total = 0;
  while (state.KeepRunning()) total += work(programs[next++ % programs.size()]);
  state.counters[unit] = benchmark::Counter(static_cast<double>(total), benchmark::Counter::kAvgIterations);
}

template <class Run>
void for_each_run(benchmark::State& state, Run run) {
  for_each_program(state, "steps", [&](const Prepared& each) {
    std::uint64_t steps = 0;
    for (const Input& input : each.inputs) steps += run(each, input);
    return steps;
  });
}

void generating(benchmark::State& state) {
  std::size_t tokens = 0;
  for (const Prepared& each : sample()) tokens += syntax::count_tokens(syntax::print(each.program));
  state.counters["tokens"] = static_cast<double>(tokens) / sample_size;
  const Language language = default_language();
  std::uint64_t index = 0;
  while (state.KeepRunning()) benchmark::DoNotOptimize(program_at(language, {1, index++}));
}

void checking_types(benchmark::State& state) {
  for_each_program(state, "places", [](const Prepared& each) { return syntax::analyse(each.program).places.size(); });
}

void translating(benchmark::State& state) {
  for_each_program(state, "instructions", [](const Prepared& each) {
    return targets().front()->translate(each.program, each.analysis, {})->map().owners.size();
  });
}

void reference(benchmark::State& state) {
  for_each_run(state, [](const Prepared& each, const Input& input) {
    return run_reference(each.program, input, default_setting()).steps;
  });
}

void machine(benchmark::State& state) {
  for_each_run(state, [](const Prepared& each, const Input& input) {
    return each.code(input, default_machine_fuel, 0).activity.steps;
  });
}

// Retrieve has nothing to compare without both paths, so its own cost is this less the two above.
void both_with_retrieve(benchmark::State& state) {
  for_each_run(state, [](const Prepared& each, const Input& input) {
    return run_in_lock_step(each.program, *each.translation, targets().front()->language(), {}, input).activity.steps;
  });
}

// The solver has seen every shape by then, as it has late in a campaign.
void proving_from_the_cache(benchmark::State& state) {
  proofs::Prover prover;
  for (const Prepared& each : sample()) benchmark::DoNotOptimize(each.translation->prove_addresses(prover));
  for_each_program(state, "obligations",
                   [&](const Prepared& each) { return each.translation->prove_addresses(prover).proved; });
}

void shrinking(benchmark::State& state) {
  const Setting faulty = setting_for("stride-is-one");
  std::vector<std::pair<const Prepared*, Failure>> failures;
  for (const Prepared& each : sample()) {
    if (std::optional<Failure> failure = check(each.program, faulty, each.inputs, nullptr).failure)
      failures.emplace_back(&each, *failure);
  }
  std::size_t next = 0;
  while (state.KeepRunning()) {
    const auto& [failing, failure] = failures.at(next++ % failures.size());
    benchmark::DoNotOptimize(make_counterexample(failing->program, failure, faulty, default_language(), ""));
  }
}

void register_stages() {
  const auto add = [](const char* name, void (*stage)(benchmark::State&)) {
    benchmark::RegisterBenchmark(name, stage)->Unit(benchmark::kMicrosecond);
  };
  add("generate", generating);
  add("check types", checking_types);
  add("translate", translating);
  add("reference", reference);
  add("machine", machine);
  add("both, with retrieve", both_with_retrieve);
  add("prove, from the cache", proving_from_the_cache);
  add("shrink", shrinking);
}

}  // namespace
}  // namespace epl::props

int main(int count, char** arguments) {
  benchmark::Initialize(&count, arguments);
  epl::props::register_stages();
  benchmark::RunSpecifiedBenchmarks();
}
