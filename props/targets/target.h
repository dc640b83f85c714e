// A target: a machine, its translator and their retrieve relation. Checks, campaigns, shrinking and replay are written
// once against this, and never ask which target they have.
#pragma once

#include <bitset>
#include <functional>
#include <map>
#include <memory>
#include <span>

#include "compiler/code_map.h"
#include "compiler/mismatch.h"
#include "compiler/mutant.h"
#include "proofs/addresses/prover.h"
#include "proofs/addresses/report.h"
#include "props/targets/stop_index.h"
#include "semantics/reference.h"
#include "syntax/analysis.h"

namespace epl::symbolic {
class Code;
}

namespace epl::props {

struct Options {
  Booleans booleans = Booleans::strict;
  bool collector = false;
  std::optional<std::int64_t> memory;  ///< none: the target's own, and then some tight ones
  std::string mutant;                  ///< empty: the true translator
  std::optional<std::uint64_t> fuel;
  std::optional<std::size_t> registers{};  ///< none: the target's own, and then fewer
  std::vector<std::string> unoptimised{};  ///< the optimisations that are off
  bool fuel_is_a_default = false;
  bool optimise = false;  ///< the target's optimising translator, in place of the plain one

  /// Sets the fuel unless the user has.
  void default_fuel(std::uint64_t steps) {
    fuel_is_a_default = fuel_is_a_default || !fuel;
    if (fuel_is_a_default) fuel = steps;
  }
};

struct Input {
  std::vector<std::int64_t> values;  ///< of the `in/out` variables
  std::string standard_input;
  bool operator==(const Input&) const = default;
};

/// What a machine did in a run.
struct Activity {
  std::bitset<64> instructions;  ///< by their place in `Target::instructions`
  std::uint64_t steps = 0;
  std::map<std::string_view, std::uint64_t> events;  ///< such as collections
};

class Execution;

using Number = std::variant<std::int64_t, double>;

/// A run from start to end, with no look at the states between.
struct BareRun {
  Ending ending;
  std::string output;
  Activity activity{};
  /// The `in/out` cells or, if there are no inputs, main storage from address 0. It is short if the machine lacks some.
  std::vector<Number> cells{};
  /// If it ran out of memory: it wanted at least this many cells. 0 if the user has made the memory small.
  std::int64_t cells_wanted = 0;
  std::vector<Options> tighter_options{};
};
/// Runs a listing that has been read, for at most `fuel` instructions, and gives the first `cells` cells of its result.
using BareCode = std::function<BareRun(const Input& input, std::uint64_t fuel, std::size_t cells)>;

/// Code diverges if it still runs after `least` instructions, and `per_step` more for each step of the reference.
struct Patience {
  std::uint64_t least = 1'000'000;
  std::uint64_t per_step = 1000;
};

/// One program's code. The program and its analysis must outlive it.
class Translation {
 public:
  virtual ~Translation() = default;

  [[nodiscard]] virtual std::string listing(const Source& source) const = 0;
  /// Empty if no instruction starts at the position.
  [[nodiscard]] virtual std::string listing_line(CodePosition position) const = 0;
  [[nodiscard]] virtual std::string symbols() const = 0;
  /// Optimised code has none. It is judged by its results, and has no lock step and no address proofs.
  [[nodiscard]] virtual bool has_map() const { return true; }
  [[nodiscard]] virtual const CodeMap& map() const = 0;
  [[nodiscard]] virtual const StopIndex& stops() const = 0;

  /// Null if the program does not fit the memory. The input must outlive the execution.
  [[nodiscard]] virtual std::unique_ptr<Execution> start(const Input& input, const Options& options) const = 0;
  /// Runs it to its end instead, and gives the `in/out` cells or, without a map, the main storage.
  [[nodiscard]] virtual BareRun run(const Input& input, const Options& options, std::uint64_t fuel) const = 0;
  [[nodiscard]] virtual Patience patience() const { return {}; }
  /// The translation for a tight run, which repeats a run of this one that has agreed. Null if this one will do.
  [[nodiscard]] virtual std::unique_ptr<Translation> for_tight_run(const Options& /*tight*/) const { return nullptr; }
  [[nodiscard]] virtual proofs::Report prove_addresses(proofs::Prover& prover) const = 0;
  /// The instructions alone, for translation validation.
  [[nodiscard]] virtual std::shared_ptr<const symbolic::Code> symbolic_code() const = 0;
};

inline constexpr std::uint64_t default_machine_fuel = 400'000'000;

/// A run of a listing on its own.
struct ListingRun {
  Ending ending;
  std::string output;
  std::uint64_t steps = 0;
  std::vector<semantics::NamedValue> state;  ///< the machine's registers and stores, and the trace if there is one
  std::string text;                          ///< the same for a person
};

/// The most words or cells, over all its states, that a trace holds.
inline constexpr std::size_t trace_limit = 2'000'000;
void add_trace(ListingRun& run, std::vector<semantics::Observed> states, bool cut_short);

/// A state as rows for a person.
struct StateRow {
  std::string name;
  std::string value;
};
using StateView = std::vector<StateRow>;
/// The most rows of one kind in a view, and the most cells in a row.
inline constexpr std::size_t most_in_view = 60;
/// Gives the machine's state after so many instructions. The number must not fall from call to call.
using MachineViews = std::function<StateView(std::uint64_t steps)>;

/// What the options may ask of a target. 0 means that there is no choice.
struct Choices {
  std::int64_t most_memory = 0;
  std::size_t least_registers = 0;
  std::size_t most_registers = 0;
  std::vector<std::string> optimisations{};
  bool has_optimiser = false;
};

class Target {
 public:
  virtual ~Target() = default;

  [[nodiscard]] virtual std::string_view name() const = 0;
  [[nodiscard]] virtual Language language() const = 0;
  /// An instruction that no generated program can reach under the options has an empty name.
  [[nodiscard]] virtual std::vector<std::string_view> instructions(const Options& options) const = 0;
  [[nodiscard]] virtual Choices choices() const { return {}; }
  [[nodiscard]] virtual std::string_view listing_extension() const = 0;
  [[nodiscard]] virtual std::vector<MutantInfo> mutants() const = 0;

  /// Throws TooLarge if the program does not fit the target.
  [[nodiscard]] virtual std::unique_ptr<Translation> translate(const ast::Program& program,
                                                               const syntax::Analysis& analysis,
                                                               const Options& options) const = 0;
  /// Whether the outermost variables of a program without a header have places that any translator must use.
  [[nodiscard]] virtual bool has_main_storage() const { return false; }

  // These throw InputError if the listing cannot be read.
  [[nodiscard]] virtual BareCode load(std::string_view listing, const Options& options) const = 0;
  /// The same code, but it reads an int from its standard input where it would load this one. Null if it has none.
  [[nodiscard]] virtual BareCode load_reading_for(std::int64_t /*literal*/, std::string_view /*listing*/,
                                                  const Options& /*options*/) const {
    return nullptr;
  }
  [[nodiscard]] virtual std::shared_ptr<const symbolic::Code> symbolic_code(std::string_view listing,
                                                                            const Options& options) const = 0;
  [[nodiscard]] virtual bool reads_standard_input(std::string_view listing) const = 0;
  [[nodiscard]] virtual ListingRun execute(std::string_view listing, const Input& input, const Options& options,
                                           bool trace) const = 0;

  /// Runs a second machine, so that looking changes nothing in the one that is checked. The arguments must outlive it.
  [[nodiscard]] virtual MachineViews views(const ast::Program& program, const std::string& listing, const Input& input,
                                           const Options& options) const;
};

/// The abstract machine of Noll's lectures.
const Target& am_target();
/// The pseudo-machine of Toronto's CSC488, with the code templates written for it.
const Target& display_target();
/// The register machine of Jones's chapter 8.
const Target& register_target();

/// The default comes first.
std::span<const Target* const> targets();

// Both refuse an unknown name, and suggest a near one.
const Target& target_named(std::string_view name);
std::pair<const Target*, MutantInfo> mutant_named(std::string_view name);

/// Refuses options that the target does not offer.
void require_offered(const Target& target, const Options& options);

}  // namespace epl::props
