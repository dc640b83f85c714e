// A subject is whatever is judged: our translator, a mutant of it, or somebody else's code. Campaigns, shrinking,
// replay, grouping and experiments are written once against this interface, and never ask which subject they have.
#pragma once

#include "props/check/inputs.h"
#include "props/check/tally.h"

namespace epl::props {

class Subject;

/// The target's own translator, or the mutant that the options name.
std::shared_ptr<const Subject> own_translator();

/// What is judged, and under which conditions.
struct Setting {
  const Target* target;
  Options options;
  std::shared_ptr<const Subject> subject = own_translator();

  /// The language in which its programs have their meaning.
  [[nodiscard]] Language language() const;
  [[nodiscard]] Setting with_fuel(std::uint64_t fuel) const;
};

/// The setting that a mutant needs.
Setting setting_for(std::string_view mutant);

struct Case {
  ast::Program program;
  Input input;
};

struct Trial;

/// How to make a trial again with less of what sets it apart. That finds the edge of a size in a few checks.
struct Retreat {
  std::int64_t least;
  std::int64_t usual;   ///< ordinary programs go this far
  std::int64_t extent;  ///< the trial's own
  std::function<std::optional<Trial>(std::int64_t extent)> at;
};

struct Trial {
  ast::Program program;
  std::vector<Input> inputs;
  /// If it is for a variant of the campaign's subject, such as one that steers round a known fault.
  std::shared_ptr<const Subject> subject{};
  std::string theme{};  ///< what sets it apart from ordinary programs, as in "many variables"
  std::optional<Retreat> retreat{};
  bool goes_alone = false;  ///< its text as a whole is what is tested, so it shares no call
  bool is_pack = false;     ///< several programs that fail only together

  [[nodiscard]] Setting within(const Setting& usual) const {
    return {usual.target, usual.options, subject ? subject : usual.subject};
  }
};

/// What a program is judged by. The chosen ones are asked in this order, up to the first failure.
struct Oracles {
  bool result = false;      ///< how a run ends, what it writes, and its final values
  bool retrieve = true;     ///< the whole live store, after each command
  bool addresses = true;    ///< Z3's proof of the address obligations
  bool validation = false;  ///< Z3's proof of the whole translation

  [[nodiscard]] bool run_programs() const { return result || retrieve; }
  bool operator==(const Oracles&) const = default;
};

/// How often a subject takes a themed program, and how far that may go before a right translator runs out of room.
struct Reach {
  std::uint64_t first;   ///< the index of the first
  std::uint64_t period;  ///< one in so many from there on
  std::int64_t items;    ///< things side by side, such as variables
  std::int64_t depth;    ///< statements within each other
  std::int64_t levels;   ///< routines or blocks within each other
  std::int64_t cells;    ///< of one array
  std::int64_t calls;    ///< in progress at once

  /// A machine with 16-bit ints has little memory.
  [[nodiscard]] Reach on(const Language& language) const;
};

/// What a campaign offers to make its trials from.
struct Supply {
  Language language;
  Oracles oracles;
  std::uint64_t seed;
  int size;
  std::function<ast::Program(std::uint64_t index, int size)> program;
  /// Nothing if this index is for an ordinary program.
  std::function<std::optional<Trial>(std::uint64_t index, const Reach& reach)> themed =
      [](std::uint64_t, const Reach&) { return std::optional<Trial>(); };
  bool varies_layout = false;
  bool enlivens = false;
};

/// What a check costs decides how they are shared out, and how many are spent on one failure.
struct Costs {
  std::uint64_t batch_size = 32;
  std::uint64_t shrink_budget = 20'000;
  bool packs = false;  ///< the programs of a batch share calls
};

/// One program of a batch that shared its calls.
struct CheckedInPack {
  Checked checked;
  bool was_alone = false;
  std::optional<Trial> pack{};  ///< what the failure belongs to, if the program agrees on its own
};

/// One line of what a file says about its subject.
struct Label {
  std::string key;
  std::variant<std::string, double> value;
};

/// A translation, as the prover takes it.
struct Provable {
  std::shared_ptr<const symbolic::Code> code;
  std::unique_ptr<Translation> mapped{};  ///< null if the code came with no map
};

/// What one call with many cases in it has shown of one of them.
struct Passes {};
struct Unseen {};   ///< the call ended before it came to this one
struct LeftOut {};  ///< it cannot share a call
using Glimpse = std::variant<Passes, Failure, Unseen, LeftOut>;

/// Where a check is a call of a command: the ways to wait for fewer of them.
class Shortcuts {
 public:
  using Cases = std::vector<const Case*>;
  /// The cases of one call. A single one is handed over as it is.
  struct Group {
    Cases cases;
    std::size_t arrangement;
    Features allowed;  ///< for what joins them
  };
  virtual ~Shortcuts() = default;

  [[nodiscard]] virtual std::size_t most_in_a_pack() const = 0;
  /// How many ways it has to join cases. A fault may hide in one, and show in another.
  [[nodiscard]] virtual std::size_t arrangements() const = 0;
  /// One for each case. None, and no call, if they do not fit. A case may do otherwise on its own.
  virtual std::vector<Glimpse> glance(const Group& group, const Setting& setting) = 0;
  /// Makes these calls at the same time, and keeps their answers for when they are asked for.
  virtual void call_ahead(const std::vector<Group>& groups, const Setting& setting) = 0;
  /// Those that were made ahead, and have not been asked for.
  [[nodiscard]] virtual std::uint64_t idle_calls() const = 0;
};

/// The subject's side of shrinking one failure.
class Pursuit {
 public:
  virtual ~Pursuit() = default;

  /// False if the candidate should not be tried.
  [[nodiscard]] virtual bool admits(const Case& /*candidate*/) const { return true; }
  /// Nothing if the candidate agrees. The setting has little fuel.
  virtual std::optional<Failure> failure_of(const Case& candidate, const Setting& setting) = 0;
  /// The size of the text that the user will read, if that is not EPL. It counts before all else.
  [[nodiscard]] virtual std::size_t size_of(const ast::Program& /*program*/) const { return 0; }
  /// Candidates beyond those of the usual edits.
  [[nodiscard]] virtual std::vector<Case> proposals(const Case& /*present*/) const { return {}; }
  /// The candidate shows the same fault, and shrinking goes on from it.
  virtual void accept(const Case& /*candidate*/) {}
  /// What has been spent of the budget, now that so many candidates have been offered.
  [[nodiscard]] virtual std::uint64_t spent(std::uint64_t candidates) const { return candidates; }
  /// Null if a check is cheap.
  virtual Shortcuts* shortcuts() { return nullptr; }
  /// Makes sure of the smallest case, and may change its failure. False if shrinking has lost the fault.
  virtual bool confirm(const Case& /*smallest*/, Failure& /*failure*/, bool /*in_a_hurry*/) { return true; }
};

/// The ways round the faults that a campaign knows so far.
class Detours {
 public:
  using Fails = std::function<bool(const Trial&)>;
  virtual ~Detours() = default;

  /// Names what the small trial needs to fail, and avoids that from now on. `missed` is an error that it should have
  /// stopped with.
  virtual std::optional<std::string> blame(const Trial& small, std::optional<ErrorKind> missed, const Fails& fails) = 0;
  /// In place of the campaign's trial of that index, one that avoids all that has been blamed, if there is any.
  [[nodiscard]] virtual std::optional<Trial> round(const Trial& failed, std::uint64_t index) const = 0;
  /// A second fault may need the same thing as a known one, and then shows only where that is kept. Now and then this
  /// gives a failing trial that keeps it. `number` counts the campaign's failures from 1.
  virtual std::optional<Trial> revisit(const Trial& failed, std::uint64_t index, std::uint64_t number,
                                       const Fails& fails) = 0;
};

/// It may be used on several threads at once.
class Subject {
 public:
  virtual ~Subject() = default;

  // What it is

  /// One word, for the names of files.
  [[nodiscard]] virtual std::string name(const Setting& setting) const = 0;
  /// For the header of a counterexample, and for telling whether two shards belong together.
  [[nodiscard]] virtual std::vector<Label> labels() const { return {}; }
  [[nodiscard]] virtual std::vector<Label> identity() const { return {}; }
  [[nodiscard]] virtual Costs costs() const { return {}; }
  /// How often it has called a command, for whatever purpose.
  [[nodiscard]] virtual std::uint64_t calls() const { return 0; }

  /// False if it is only asked whether it takes a program.
  [[nodiscard]] virtual bool runs_programs() const { return true; }
  /// The file in which it gets a program.
  [[nodiscard]] virtual std::string file_name() const { return "program.epl"; }

  // What it takes

  [[nodiscard]] virtual std::string text_of(const ast::Program& program, const Setting& setting) const;
  [[nodiscard]] virtual Language language(const Setting& setting) const { return setting.target->language(); }
  /// The part of a language that can be handed to it.
  [[nodiscard]] virtual Language writable(const Language& language, const Setting& /*setting*/) const {
    return language;
  }
  /// Those that it is judged by when these are asked for. Throws InputError for one that it cannot face.
  [[nodiscard]] virtual Oracles oracles(Oracles asked) const { return asked; }
  /// It depends on its arguments alone.
  [[nodiscard]] virtual Trial trial(const Setting& setting, const Supply& supply, std::uint64_t index) const = 0;
  /// Whether the run comes to an end that every correct translator has to agree with, as a counterexample should.
  [[nodiscard]] virtual bool is_well_defined(const Case& run, const Setting& setting) const;

  // How it is judged. Each of these throws InputError for a program that it does not take.

  /// Compares the observable results, up to the first failure.
  [[nodiscard]] virtual Checked compare_results(const ast::Program& program, const Setting& setting,
                                                std::span<const Input> inputs) const = 0;
  /// The closest look that it allows. With a map that is the lock step and, given a prover, the address proofs.
  [[nodiscard]] virtual Checked check(const ast::Program& program, const Setting& setting,
                                      std::span<const Input> inputs, proofs::Prover* /*prover*/) const {
    return compare_results(program, setting, inputs);
  }
  /// Only if its costs say that it packs. Gives the results in order. They end at the first failure unless it
  /// `keeps_going`, and anywhere once `stops` is true.
  [[nodiscard]] virtual std::vector<CheckedInPack> check_in_packs(std::span<const Trial> trials, const Setting& setting,
                                                                  bool keeps_going,
                                                                  const std::function<bool()>& stops) const;
  [[nodiscard]] virtual std::unique_ptr<Pursuit> pursue(const Case& failing, const Failure& failure,
                                                        const Setting& setting) const = 0;
  /// Null if it has none of its own. Traits are then taken out of the failing programs.
  [[nodiscard]] virtual std::unique_ptr<Detours> detours(const Setting& /*setting*/, const Supply& /*supply*/) const {
    return nullptr;
  }
  /// The failure as a replay of this text will show it, with positions in that text.
  [[nodiscard]] virtual Failure as_replayed(const std::string& /*text*/, const Failure& failure,
                                            const Setting& /*setting*/) const {
    return failure;
  }

  /// The setting in which this program gets the same code each time, so that a proof and its runs speak of one
  /// translation. Throws NoCode if there is none.
  [[nodiscard]] virtual Setting with_fixed_code(const ast::Program& /*program*/, const Setting& setting) const {
    return setting;
  }
  [[nodiscard]] virtual Provable provable(const ast::Program& program, const syntax::Analysis& analysis,
                                          const Setting& setting) const = 0;
};

/// Ctrl-C has ended a check. It is no `std::exception`, so that nothing takes it for a fault.
struct Interrupted {};

class CannotStart : public InputError {
 public:
  using InputError::InputError;
};

class NoCode : public InputError {
 public:
  using InputError::InputError;
};

/// Does the square commute for this program?
inline Checked check(const ast::Program& program, const Setting& setting, std::span<const Input> inputs,
                     proofs::Prover* prover) {
  return setting.subject->check(program, setting, inputs, prover);
}

/// The context conditions, with the target's ints and features. Throws InputError.
syntax::Analysis analyse_for(const ast::Program& program, const Target& target);

/// The reference alone, without its final values.
semantics::Run run_reference(const ast::Program& program, const Input& input, const Setting& setting);

}  // namespace epl::props
