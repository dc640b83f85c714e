// Joins the display machine, its translator, retrieve relation and proofs behind the target interface.
#include <fmt/core.h>

#include <algorithm>

#include "compiler/display/mutants.h"
#include "compiler/display/retrieve.h"
#include "machine/display/listing.h"
#include "proofs/addresses/display/addresses.h"
#include "proofs/relations/codes.h"
#include "props/targets/execution.h"
#include "props/targets/sweep.h"
#include "support/match.h"

namespace epl::props {
namespace {

// No program means an error of the machine's own.
Ending ending_of(const display::Machine& machine) {
  const Ending ending = machine.ending().value_or(Limit::fuel);
  return ending == Ending{ErrorKind::machine} ? Stuck{std::string(machine.complaint())} : ending;
}

BareRun run_bare(const display::Image& image, const Input& input, const Options& options, std::uint64_t fuel,
                 std::size_t cells) {
  display::Machine machine(image, input.values, input.standard_input, sweep_budget(options));
  machine.run(fuel);
  BareRun run{ending_of(machine), machine.output(), {machine.executed().to_ullong(), machine.steps(), {}}};
  for (const display::Word word : machine.stack().first(std::min(cells, machine.stack().size())))
    run.cells.emplace_back(std::int64_t{word});
  // The stack has what the code leaves of the memory.
  run.cells_wanted = display::stack_limit - (machine.msp() - std::ssize(machine.stack()));
  return run;
}

class DisplayExecution final : public ExecutionOf<DisplayExecution> {
 public:
  DisplayExecution(const display::Image& image, const display::Layout& layout, std::span<const std::uint8_t> stops,
                   const Input& input, const Options& options)
      : stops_(stops),
        machine_(image, input.values, input.standard_input, sweep_budget(options)),
        retrieve_(layout, machine_) {}

  Progress advance() override {
    // Between two boundaries only _PUTS loops, and it takes 13 instructions for each word of a text.
    if (machine_.run(patience(), stops_)) return AtStop{};
    return machine_.ending() ? Progress{ending_of(machine_)} : Diverges{};
  }

  [[nodiscard]] CodePosition position() const override { return machine_.pc(); }
  [[nodiscard]] CodePosition last_position() const override { return machine_.last_pc(); }
  [[nodiscard]] std::string_view output() const override { return machine_.output(); }
  std::optional<Mismatch> retrieve(const semantics::State& state) override { return retrieve_.compare(state); }
  std::optional<Mismatch> retrieve_at_halt(const semantics::State& state) override {
    return retrieve_.compare_at_halt(state);
  }
  [[nodiscard]] Activity activity() const override { return {machine_.executed().to_ullong(), machine_.steps(), {}}; }
  [[nodiscard]] std::vector<Options> tighter_options() const override { return {}; }

 private:
  /// One `put` may write the same text many times, so the bound grows with the square of the code's length.
  [[nodiscard]] std::uint64_t patience() const { return 100 * stops_.size() + stops_.size() * stops_.size() / 2; }

  std::span<const std::uint8_t> stops_;
  display::Machine machine_;
  display::Retrieve retrieve_;
};

class DisplayTranslation : public Translation {
 public:
  DisplayTranslation(display::Translation translation, const syntax::Analysis& analysis)
      : analysis_(analysis),
        translation_(std::move(translation)),
        layout_(analysis, translation_),
        stops_(translation_.map.breakpoints()) {}

  [[nodiscard]] std::string listing(const Source& source) const override {
    return display::print(translation_.assembly, source);
  }
  [[nodiscard]] std::string symbols() const override { return display::print_symbols(translation_); }
  [[nodiscard]] const CodeMap& map() const override { return translation_.map; }
  [[nodiscard]] const StopIndex& stops() const override { return index_; }

  [[nodiscard]] std::string listing_line(CodePosition position) const override {
    CodePosition start = 0;
    for (const display::Line& line : translation_.assembly.lines) {
      if (start == position && display::size_of(line) > 0)
        return fmt::format("{} : {}", start, display::print(line, translation_.assembly));
      start += display::size_of(line);
    }
    return "";
  }

  [[nodiscard]] std::unique_ptr<Execution> start(const Input& input, const Options& options) const override {
    return std::make_unique<DisplayExecution>(translation_.image, layout_, stops_, input, options);
  }

  [[nodiscard]] BareRun run(const Input& input, const Options& options, std::uint64_t fuel) const override {
    return run_bare(translation_.image, input, options, fuel, input.values.size());
  }

  [[nodiscard]] proofs::Report prove_addresses(proofs::Prover& prover) const override {
    return proofs::prove_addresses(analysis_, translation_, layout_, prover);
  }

  [[nodiscard]] std::shared_ptr<const symbolic::Code> symbolic_code() const override {
    return symbolic::display_code(translation_.image, &translation_.map);
  }

 private:
  const syntax::Analysis& analysis_;
  display::Translation translation_;
  display::Layout layout_;
  std::vector<std::uint8_t> stops_;
  StopIndex index_{translation_.map};
};

std::vector<semantics::NamedValue> registers_and_stack(const display::Machine& machine) {
  const auto list = [](std::span<const display::Word> words) {
    std::vector<semantics::Observed> values;
    for (const display::Word word : words) values.push_back({std::int64_t{word}});
    return semantics::Observed{std::move(values)};
  };
  return {{"pc", {std::int64_t{machine.pc()}}},
          {"msp", {std::int64_t{machine.msp()}}},
          {"display", list(machine.display())},
          {"stack", list(machine.stack())}};
}

class DisplayTarget : public Target {
 public:
  [[nodiscard]] std::string_view name() const override { return "display"; }
  [[nodiscard]] std::string_view listing_extension() const override { return ".asm"; }

  [[nodiscard]] Language language() const override {
    static const Features features = language_named("csc488") | Features{Feature::header, Feature::constants};
    constexpr std::array checked{ErrorKind::bounds, ErrorKind::division, ErrorKind::overflow, ErrorKind::input};
    return {features, {-display::largest_int, display::largest_int}, ErrorKinds(checked)};
  }

  // No template reads a character, traces or sets a limit.
  [[nodiscard]] std::vector<std::string_view> instructions(const Options& options) const override {
    std::vector<std::string_view> names;
    for (std::size_t i = 0; i < static_cast<std::size_t>(display::Op::tron); ++i) {
      const auto op = static_cast<display::Op>(i);
      const bool unreached =
          op == display::Op::readc || (op == display::Op::logical_or && options.booleans == Booleans::sequential);
      names.push_back(unreached ? "" : display::name_of(op));
    }
    return names;
  }

  [[nodiscard]] std::vector<MutantInfo> mutants() const override { return infos_of(display::mutants()); }

  [[nodiscard]] std::unique_ptr<Translation> translate(const ast::Program& program, const syntax::Analysis& analysis,
                                                       const Options& options) const override {
    const auto translator =
        options.mutant.empty() ? display::translate : find_mutant(display::mutants(), options.mutant).translate;
    return std::make_unique<DisplayTranslation>(translator(program, options.booleans), analysis);
  }

  [[nodiscard]] BareCode load(std::string_view listing, const Options& options) const override {
    return [image = display::assemble(display::read_listing(listing)), options](const Input& input, std::uint64_t fuel,
                                                                                std::size_t cells) {
      return run_bare(image, input, options, fuel, cells);
    };
  }

  [[nodiscard]] bool reads_standard_input(std::string_view listing) const override {
    return std::ranges::any_of(display::read_listing(listing).lines, [](const display::Line& line) {
      const auto* plain = std::get_if<display::Instruction>(&line);
      return plain != nullptr && (plain->op == display::Op::readi || plain->op == display::Op::readc);
    });
  }

  [[nodiscard]] std::shared_ptr<const symbolic::Code> symbolic_code(std::string_view listing,
                                                                    const Options& /*options*/) const override {
    return symbolic::display_code(display::assemble(display::read_listing(listing)));
  }

  [[nodiscard]] ListingRun execute(std::string_view listing, const Input& input, const Options& options,
                                   bool traced) const override {
    display::Machine machine(display::assemble(display::read_listing(listing)), input.values, input.standard_input,
                             sweep_budget(options));
    const std::uint64_t fuel = options.fuel.value_or(default_machine_fuel);
    std::vector<semantics::Observed> trace;
    std::string text;
    std::size_t words = 0;
    for (; traced && words <= trace_limit; machine.run(1)) {
      trace.push_back({registers_and_stack(machine)});
      words += display::display_size + machine.stack().size();
      if (machine.ending() || machine.steps() == fuel) break;
      text += fmt::format("{:<12} {}\n", machine.instruction_at(machine.pc()), machine.dump());
    }
    machine.run(fuel - machine.steps());
    ListingRun run{machine.ending().value_or(Limit::fuel), machine.output(), machine.steps(),
                   registers_and_stack(machine), text};
    if (traced) add_trace(run, std::move(trace), words > trace_limit);
    run.text += machine.dump() + "\n";
    if (!is<Normal>(run.ending)) {
      run.text +=
          fmt::format("last instruction: {} : {}\n", machine.last_pc(), machine.instruction_at(machine.last_pc()));
    }
    if (run.ending == Ending{ErrorKind::machine}) run.text += fmt::format("{}\n", machine.complaint());
    return run;
  }
};

}  // namespace

const Target& display_target() {
  static const DisplayTarget target;
  return target;
}

}  // namespace epl::props
