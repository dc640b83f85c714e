// Joins the AM's machine, translator, retrieve relation and proofs behind the target interface.
#include <fmt/core.h>

#include <algorithm>
#include <typeinfo>

#include "compiler/am/mutants.h"
#include "compiler/am/retrieve.h"
#include "machine/am/listing.h"
#include "machine/am/trace.h"
#include "proofs/addresses/am/addresses.h"
#include "proofs/relations/codes.h"
#include "props/targets/am_code.h"
#include "props/targets/execution.h"
#include "props/targets/sweep.h"
#include "support/match.h"

namespace epl::props {
namespace {

using semantics::NamedValue;
using semantics::Observed;

am::HeapMode heap_mode(const Options& options) { return options.collector ? am::HeapMode::gc : am::HeapMode::manual; }

symbolic::Allocator allocator_of(const Options& options) {
  return options.collector ? symbolic::Allocator::collector : symbolic::Allocator::free_list;
}

am::Setup setup(const Input& input, const Options& options) {
  return {options.memory.value_or(am::default_memory), heap_mode(options), input.values, input.standard_input,
          sweep_budget(options)};
}

bool am_fits(const am::Translation& code, const Input& input, const Options& options) {
  return code.statics + am::frame_links + std::ssize(input.values) <= setup(input, options).memory;
}

// One cell too few makes the heap meet EP. With less still, a collector has to run early and often.
std::vector<Options> tighter_than(const am::Usage& usage, const Options& options) {
  std::vector<Options> tighter;
  if (options.memory || usage.most_heap == 0) return tighter;
  for (const am::Address short_by : {am::Address{1}, usage.most_heap / 3, usage.most_heap * 2 / 3}) {
    if (!tighter.empty() && (!options.collector || usage.most_cells - short_by >= *tighter.back().memory)) continue;
    tighter.push_back(options);
    tighter.back().memory = usage.most_cells - short_by;
  }
  return tighter;
}

BareRun run_bare(am::Machine& machine, const Input& input, const Options& options, std::uint64_t fuel,
                 std::size_t cells) {
  const Ending ending = am::run_to_end(machine, fuel);
  BareRun run{ending, machine.output(), {machine.usage().executed.to_ullong(), machine.usage().steps, {}}};
  const auto& memory = machine.state().memory;
  run.cells_wanted = std::max(memory.size(), machine.address_beyond_memory().value_or(0));
  if (run.cells_wanted < am::default_memory) run.cells_wanted = 0;
  const am::Address first = input.values.empty() ? 0 : memory.size() - std::ssize(input.values);
  if (is<Normal>(ending) && static_cast<am::Address>(cells) > memory.size()) run.ending = Limit::memory;
  for (am::Address at = first; is<Normal>(run.ending) && run.cells.size() < cells; ++at) {
    const am::Cell cell = memory.get(at);
    run.cells.push_back(am::is_int(cell) ? Number{am::int_of(cell)} : Number{am::real_of(cell)});
  }
  run.tighter_options = tighter_than(machine.usage(), options);
  return run;
}

BareCode bare(am::Code code, const Options& options) {
  return [code = std::move(code), options](const Input& input, std::uint64_t fuel, std::size_t cells) {
    am::Machine machine(code, setup(input, options));
    return run_bare(machine, input, options, fuel, cells);
  };
}

class AmExecution final : public ExecutionOf<AmExecution> {
 public:
  AmExecution(const am::Translation& translation, const am::Layout& layout, const am::Breakpoints& stops,
              const Input& input, const Options& options)
      : options_(options),
        stops_(stops),
        machine_(am_machine(translation, input, options)),
        retrieve_(layout, translation, machine_, heap_mode(options)) {}

  Progress advance() override {
    // True code has no loop between two boundaries, so it needs at most its own length.
    const std::uint64_t last_step = machine_.usage().steps + 100 * stops_.size();
    const am::Pause pause = machine_.run_to_breakpoint(stops_, last_step);
    return pause == am::Pause::breakpoint ? AtStop{} : go_on_from(pause, last_step);
  }

  [[nodiscard]] CodePosition position() const override { return machine_.state().pc; }
  [[nodiscard]] CodePosition last_position() const override { return machine_.last_pc(); }
  [[nodiscard]] std::string_view output() const override { return machine_.output(); }
  std::optional<Mismatch> retrieve(const semantics::State& state) override { return retrieve_.compare(state); }
  std::optional<Mismatch> retrieve_at_halt(const semantics::State& state) override {
    return retrieve_.compare_at_halt(state);
  }

  [[nodiscard]] Activity activity() const override {
    Activity activity{machine_.usage().executed.to_ullong(), machine_.usage().steps, {}};
    if (options_.collector) activity.events["collections"] = machine_.usage().collections;
    return activity;
  }

  [[nodiscard]] std::vector<Options> tighter_options() const override {
    return tighter_than(machine_.usage(), options_);
  }

 private:
  [[gnu::noinline]] Progress go_on_from(am::Pause pause, std::uint64_t last_step) {
    for (;; pause = machine_.run_to_breakpoint(stops_, last_step)) {
      if (pause == am::Pause::collected) {
        if (std::optional<Mismatch> mismatch = retrieve_.after_collection()) return *mismatch;
      }
      if (const std::optional<am::Address> beyond = machine_.address_beyond_memory()) {
        // The program's variables fit, so this is a wrong address and no lack of memory.
        return Ending{Stuck{fmt::format("the address {} is outside the memory", *beyond)}};
      }
      if (machine_.ending()) return *machine_.ending();
      if (stops_.has(position())) return AtStop{};
      if (machine_.usage().steps >= last_step) return Diverges{};
    }
  }

  Options options_;
  const am::Breakpoints& stops_;
  am::Machine machine_;
  am::Retrieve retrieve_;
};

class AmTranslation : public Translation {
 public:
  AmTranslation(const ast::Program& program, const syntax::Analysis& analysis, const Options& options)
      : analysis_(analysis),
        allocator_(allocator_of(options)),
        translation_(am_code(program, options)),
        stops_(translation_.map.breakpoints()) {
    if (translation_.has_map) layout_.emplace(analysis, translation_.symbols);
  }

  [[nodiscard]] std::string listing(const Source& /*source*/) const override { return am::print(translation_.code); }
  [[nodiscard]] std::string listing_line(CodePosition position) const override {
    return translation_.code.holds(position) ? am::print_line(translation_.code, position) : "";
  }
  [[nodiscard]] std::string symbols() const override { return am::print(translation_.symbols); }
  [[nodiscard]] bool has_map() const override { return translation_.has_map; }
  [[nodiscard]] const CodeMap& map() const override { return translation_.map; }
  [[nodiscard]] const StopIndex& stops() const override { return index_; }

  [[nodiscard]] std::unique_ptr<Execution> start(const Input& input, const Options& options) const override {
    if (!am_fits(translation_, input, options)) return nullptr;
    return std::make_unique<AmExecution>(translation_, layout_.value(), stops_, input, options);
  }

  [[nodiscard]] BareRun run(const Input& input, const Options& options, std::uint64_t fuel) const override {
    if (!am_fits(translation_, input, options)) return {Limit::memory, ""};
    am::Machine machine = am_machine(translation_, input, options);
    const bool shows_storage = input.values.empty() && !has_map();
    BareRun run = run_bare(machine, input, options, fuel,
                           shows_storage ? static_cast<std::size_t>(translation_.statics) : input.values.size());
    if (machine.address_beyond_memory()) run.ending = Stuck{"an address is outside the memory"};
    if (options.collector) run.activity.events["collections"] = machine.usage().collections;
    return run;
  }

  // True code runs at most its own length between two boundaries, and a step has no more than three of those.
  [[nodiscard]] Patience patience() const override {
    return {10 * translation_.code.instructions.size(), 10 * translation_.code.instructions.size()};
  }

  [[nodiscard]] proofs::Report prove_addresses(proofs::Prover& prover) const override {
    return proofs::prove_addresses(analysis_, translation_, layout_.value(), prover);
  }

  [[nodiscard]] std::shared_ptr<const symbolic::Code> symbolic_code() const override {
    const std::unique_ptr<am::Heap> made = translation_.runtime.heap();
    const am::Heap& heap = *made;
    const std::unique_ptr<am::Collector> other = translation_.runtime.collector();
    const am::Collector& collector = *other;
    const bool is_own = typeid(heap) == typeid(am::Heap) &&
                        (allocator_ != symbolic::Allocator::collector || typeid(collector) == typeid(am::Collector));
    return symbolic::am_code(translation_.code, is_own ? allocator_ : symbolic::Allocator::replaced,
                             has_map() ? &translation_.map : nullptr);
  }

 private:
  const syntax::Analysis& analysis_;
  symbolic::Allocator allocator_;
  am::Translation translation_;
  std::optional<am::Layout> layout_;
  am::Breakpoints stops_;
  StopIndex index_{translation_.map};
};

Observed observed(const std::vector<am::Cell>& cells) {
  std::vector<Observed> values;
  values.reserve(cells.size());
  for (const am::Cell& cell : cells)
    values.push_back(am::is_int(cell) ? Observed{am::int_of(cell)} : Observed{am::real_of(cell)});
  return {std::move(values)};
}

std::vector<NamedValue> stacks(const am::Snapshot& state) {
  return {{"pc", {state.pc}}, {"ds", observed(state.ds)}, {"ps", observed(state.ps)}};
}

class AmTarget : public Target {
 public:
  [[nodiscard]] std::string_view name() const override { return "am"; }
  [[nodiscard]] Language language() const override { return {full_features - Features{Feature::computed_bounds}}; }
  [[nodiscard]] Choices choices() const override { return {.most_memory = am::largest_memory, .has_optimiser = true}; }
  [[nodiscard]] std::string_view listing_extension() const override { return ".am"; }

  [[nodiscard]] std::vector<std::string_view> instructions(const Options& options) const override {
    std::vector<std::string_view> names;
    for (std::size_t i = 0; i < am::op_count; ++i) {
      const auto op = static_cast<am::Op>(i);
      const bool is_strict = op == am::Op::logical_and || op == am::Op::logical_or;
      const bool unreached = op == am::Op::noresult || (is_strict && options.booleans == Booleans::sequential) ||
                             (op == am::Op::free && options.collector);
      names.push_back(unreached ? "" : am::name_of(op));
    }
    return names;
  }

  [[nodiscard]] std::vector<MutantInfo> mutants() const override { return infos_of(am::mutants()); }

  [[nodiscard]] std::unique_ptr<Translation> translate(const ast::Program& program, const syntax::Analysis& analysis,
                                                       const Options& options) const override {
    return std::make_unique<AmTranslation>(program, analysis, options);
  }

  [[nodiscard]] bool has_main_storage() const override { return true; }

  [[nodiscard]] BareCode load(std::string_view listing, const Options& options) const override {
    return bare(am::read_listing(listing), options);
  }

  [[nodiscard]] BareCode load_reading_for(std::int64_t literal, std::string_view listing,
                                          const Options& options) const override {
    am::Code code = am::read_listing(listing);
    const auto loading = std::ranges::find(code.instructions, am::Instruction{.op = am::Op::lit, .literal = literal});
    if (loading == code.instructions.end()) return nullptr;
    *loading = {am::Op::get};
    return bare(std::move(code), options);
  }

  [[nodiscard]] bool reads_standard_input(std::string_view listing) const override {
    return std::ranges::count(am::read_listing(listing).instructions, am::Op::get, &am::Instruction::op) != 0;
  }

  [[nodiscard]] std::shared_ptr<const symbolic::Code> symbolic_code(std::string_view listing,
                                                                    const Options& options) const override {
    return symbolic::am_code(am::read_listing(listing), allocator_of(options));
  }

  [[nodiscard]] ListingRun execute(std::string_view listing, const Input& input, const Options& options,
                                   bool traced) const override {
    const am::Code code = am::read_listing(listing);
    am::Machine machine(code, setup(input, options));
    am::Trace trace;
    const Ending ending =
        am::run_to_end(machine, options.fuel.value_or(default_machine_fuel), traced ? &trace : nullptr);
    const am::Snapshot last = am::snapshot(machine);
    ListingRun run{ending, machine.output(), machine.usage().steps, stacks(last), ""};
    run.state.push_back({"ms", observed(last.ms)});
    if (traced) {
      std::vector<Observed> states;
      for (const am::Snapshot& state : trace.states) states.push_back({stacks(state)});
      run.text = am::print(trace, code, ending);
      add_trace(run, std::move(states), trace.cut_short);
    } else {
      run.text = fmt::format("PC = {}\nDS = {}\nPS = {}\n", last.pc, am::print(last.ds), am::print(last.ps));
      if (!last.ms.empty()) run.text += fmt::format("MS = {}\n", am::print(last.ms));
    }
    if (!is<Normal>(ending) && code.holds(machine.last_pc())) {
      run.text += fmt::format("last instruction: {}\n", am::print_line(code, machine.last_pc()));
    }
    return run;
  }

  [[nodiscard]] MachineViews views(const ast::Program& program, const std::string& /*listing*/, const Input& input,
                                   const Options& options) const override {
    return am_views(program, input, options);
  }
};

}  // namespace

am::Translation am_code(const ast::Program& program, const Options& options) {
  const am::Options own{options.booleans, heap_mode(options)};
  if (!options.mutant.empty()) return find_mutant(am::mutants(), options.mutant).translate(program, own);
  return options.optimise ? am::translate_optimised(program, own) : am::translate(program, own);
}

am::Machine am_machine(const am::Translation& code, const Input& input, const Options& options) {
  return {code.code, setup(input, options), code.runtime};
}

const Target& am_target() {
  static const AmTarget target;
  return target;
}

}  // namespace epl::props
