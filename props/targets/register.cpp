// Joins the register machine, MC, the translator, the allocator and the proofs behind the target interface.
#include <fmt/core.h>

#include <algorithm>

#include "machine/register/listing.h"
#include "proofs/addresses/register/addresses.h"
#include "proofs/relations/codes.h"
#include "props/targets/register_stages.h"
#include "support/match.h"
#include "support/text.h"

namespace epl::props {
namespace {

reg::Options register_options(const Options& options) {
  reg::Options own{options.booleans};
  own.registers = options.registers.value_or(own.registers);
  for (std::size_t i = 0; i < own.off.size(); ++i)
    own.off[i] = std::ranges::count(options.unoptimised, reg::optimisation_names.at(i)) != 0;
  return own;
}

BareRun run_bare(const reg::Code& code, const Input& input, std::uint64_t fuel, std::size_t cells) {
  reg::Machine machine(code, input.values);
  machine.run(fuel);
  BareRun run{
      machine.state().ending().value_or(Limit::fuel), "", {machine.executed().to_ullong(), machine.steps(), {}}};
  for (reg::Address at = 0; run.cells.size() < cells; at += reg::bytes(reg::Width::integer))
    run.cells.emplace_back(std::int64_t{machine.state().value(at, reg::Width::integer)});
  run.cells_wanted = reg::spill_area / reg::bytes(reg::Width::integer);
  return run;
}

class RegisterTranslation : public Translation {
 public:
  RegisterTranslation(const ast::Program& program, const syntax::Analysis& analysis, const Options& options)
      : analysis_(analysis),
        program_(program, options.mutant.empty() ? reg::design() : find_mutant(reg::mutants(), options.mutant).design,
                 register_options(options)) {}
  RegisterTranslation(const RegisterTranslation& first, const Options& tight)
      : analysis_(first.analysis_), program_(first.program_, register_options(tight)) {}

  [[nodiscard]] std::string listing(const Source& /*source*/) const override {
    return reg::print(program_.allocated->translated.code);
  }
  [[nodiscard]] std::string listing_line(CodePosition position) const override {
    return position < 1
               ? ""
               : fmt::format("{} : {};", position,
                             reg::print(program_.allocated->translated.code[static_cast<std::size_t>(position - 1)]));
  }
  [[nodiscard]] const CodeMap& map() const override { return program_.numbered; }
  [[nodiscard]] const StopIndex& stops() const override { return index_; }

  [[nodiscard]] std::string symbols() const override {
    std::string text;
    for (const reg::VariableEntry& entry : program_.dictionary->variables()) {
      const std::string shape = entry.dimensions.empty()
                                    ? ""
                                    : fmt::format("descriptor, {}, ", counted(entry.dimensions.size(), "dimension"));
      text += fmt::format("{} ↦ ({}{}, {})\n", entry.id->name.text(), shape,
                          entry.width == reg::Width::integer ? "int" : "bool", entry.address);
    }
    return text;
  }

  [[nodiscard]] std::unique_ptr<Execution> start(const Input& input, const Options& options) const override {
    return std::make_unique<RegisterExecution>(program_, input, options);
  }

  [[nodiscard]] BareRun run(const Input& input, const Options& options, std::uint64_t fuel) const override {
    BareRun run = run_bare(program_.allocated->translated.code, input, fuel, input.values.size());
    run.tighter_options = start(input, options)->tighter_options();
    return run;
  }

  [[nodiscard]] std::unique_ptr<Translation> for_tight_run(const Options& tight) const override {
    return std::make_unique<RegisterTranslation>(*this, tight);
  }

  [[nodiscard]] proofs::Report prove_addresses(proofs::Prover& prover) const override {
    return proofs::prove_addresses(analysis_, *program_.dictionary, program_.virtual_code->translated, prover);
  }

  [[nodiscard]] std::shared_ptr<const symbolic::Code> symbolic_code() const override {
    return symbolic::register_code(program_.allocated->translated.code, &program_.allocated->translated.map);
  }

 private:
  const syntax::Analysis& analysis_;
  RegisterProgram program_;
  StopIndex index_{program_.numbered};
};

/// The registers that the code names, and the words up to PTR or the last input.
std::vector<semantics::NamedValue> register_state(const reg::Machine& machine, std::size_t registers,
                                                  std::size_t inputs) {
  std::vector<semantics::Observed> contents;
  for (std::size_t i = 0; i < registers; ++i)
    contents.push_back({std::int64_t{machine.state()[static_cast<reg::Regno>(i)]}});
  std::vector<semantics::Observed> words;
  for (reg::Address at = 0; at < machine.state().ptr() || words.size() < inputs; at += 4) {
    words.push_back({std::int64_t{machine.state().value(at, reg::Width::integer)}});
  }
  return {{"pc", {machine.pc()}},
          {"registers", {std::move(contents)}},
          {"ptr", {std::int64_t{machine.state().ptr()}}},
          {"words", {std::move(words)}}};
}

reg::Code read_within_registers(std::string_view listing, const Options& options) {
  reg::Code code = reg::read_listing(listing);
  const std::size_t registers = reg::registers_used(code);
  if (registers > options.registers.value_or(reg::most_registers))
    throw InputError(
        fmt::format("the listing uses {}, which is more than --registers", counted(registers, "register")));
  return code;
}

class RegisterTarget : public Target {
 public:
  [[nodiscard]] std::string_view name() const override { return "register"; }
  [[nodiscard]] Language language() const override {
    static const Features features = language_named("blocks");
    constexpr std::array checked{ErrorKind::division, ErrorKind::overflow};
    return {
        features, {std::numeric_limits<reg::Int>::min(), std::numeric_limits<reg::Int>::max()}, ErrorKinds(checked)};
  }
  [[nodiscard]] std::string_view listing_extension() const override { return ".reg"; }
  [[nodiscard]] std::vector<MutantInfo> mutants() const override { return infos_of(reg::mutants()); }
  [[nodiscard]] bool reads_standard_input(std::string_view /*listing*/) const override { return false; }

  [[nodiscard]] Choices choices() const override {
    return {
        0, reg::least_registers, reg::most_registers, {reg::optimisation_names.begin(), reg::optimisation_names.end()}};
  }

  [[nodiscard]] std::vector<std::string_view> instructions(const Options& options) const override {
    std::vector<std::string_view> names;
    for (std::size_t i = 0; i < reg::op_count; ++i) {
      const auto op = static_cast<reg::Op>(i);
      const bool unreached = options.booleans == Booleans::strict
                                 ? op == reg::Op::btrue
                                 : op == reg::Op::logical_and || op == reg::Op::logical_or;
      names.push_back(unreached ? "" : reg::name_of(op));
    }
    return names;
  }

  [[nodiscard]] std::unique_ptr<Translation> translate(const ast::Program& program, const syntax::Analysis& analysis,
                                                       const Options& options) const override {
    return std::make_unique<RegisterTranslation>(program, analysis, options);
  }

  [[nodiscard]] BareCode load(std::string_view listing, const Options& options) const override {
    return [code = read_within_registers(listing, options)](const Input& input, std::uint64_t fuel, std::size_t cells) {
      return run_bare(code, input, fuel, cells);
    };
  }

  [[nodiscard]] std::shared_ptr<const symbolic::Code> symbolic_code(std::string_view listing,
                                                                    const Options& options) const override {
    return symbolic::register_code(read_within_registers(listing, options));
  }

  [[nodiscard]] ListingRun execute(std::string_view listing, const Input& input, const Options& options,
                                   bool traced) const override {
    const reg::Code code = read_within_registers(listing, options);
    const std::size_t registers = reg::registers_used(code);
    reg::Machine machine(code, input.values);
    const std::uint64_t fuel = options.fuel.value_or(default_machine_fuel);
    const auto state = [&] { return semantics::Observed{register_state(machine, registers, input.values.size())}; };
    const auto next = [&] {
      return machine.in_code() ? reg::print(code[static_cast<std::size_t>(machine.pc() - 1)]) : "";
    };
    std::vector<semantics::Observed> trace;
    std::string text;
    std::size_t words = 0;
    for (; traced && words <= trace_limit; machine.run(1)) {
      trace.push_back(state());
      words += 1 + registers + input.values.size() + static_cast<std::size_t>(machine.state().ptr() / 4);
      if (machine.state().ending() || machine.steps() == fuel) break;
      text += fmt::format("{:<28} {}\n", next(), describe(trace.back()));
    }
    machine.run(fuel - machine.steps());
    ListingRun run{machine.state().ending().value_or(Limit::fuel), "", machine.steps(),
                   register_state(machine, registers, input.values.size()), text};
    if (traced) add_trace(run, std::move(trace), words > trace_limit);
    run.text += describe(state()) + "\n";
    if (!is<Normal>(run.ending)) run.text += fmt::format("at instruction: {} : {}\n", machine.pc(), next());
    return run;
  }
};

}  // namespace

const Target& register_target() {
  static const RegisterTarget target;
  return target;
}

}  // namespace epl::props
