#include "cli/flags.h"

#include <CLI/CLI.hpp>
#include <charconv>
#include <iostream>

#include "cli/commands.h"
#include "props/generator/generate.h"
#include "support/text.h"

namespace epl::cli {
namespace {

/// Lets `--input 5 -3` and `--input=` mean what they seem to.
std::vector<std::string> with_input_joined(const std::vector<std::string>& arguments) {
  const auto is_values = [](const std::string& word) {
    return word.find_first_not_of("0123456789+-, ") == std::string::npos &&
           word.find_first_of("0123456789") != std::string::npos;
  };
  std::vector<std::string> joined;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const bool attached = arguments[i].starts_with("--input=");
    if (!attached && (arguments[i] != "--input" || i + 1 == arguments.size())) {
      joined.push_back(arguments[i]);
      continue;
    }
    std::string values = " " + (attached ? arguments[i].substr(arguments[i].find('=') + 1) : arguments[++i]);
    while (i + 1 < arguments.size() && is_values(arguments[i + 1])) values += " " + arguments[++i];
    joined.insert(joined.end(), {"--input", values});
  }
  return joined;
}

/// Adds one command, and groups of flags to it.
class Command {
 public:
  Command(CLI::App& app, Flags& flags, const std::string& name, Status (*run)(const Flags&), const std::string& does,
          const std::string& examples)
      : app_(*app.add_subcommand(name, does)), flags_(flags) {
    app_.footer("Examples:\n" + indent(examples, "  "));
    app_.callback([&flags, run] { flags.command = run; });
    flag("--json", flags.json, "Print one JSON value, and nothing else, on standard output");
    text("--target", "NAME", flags.target, "am (the default), display or register");
  }

  Command& files(const std::string& what, int most = 1) {
    app_.add_option("file", flags_.files, what + "; - is standard input")
        ->required()
        ->expected(1, most)
        ->type_name("FILE");
    return *this;
  }

  Command& semantics() {
    text("--booleans", "MODE", flags_.booleans, "How 'and' and 'or' evaluate (default: strict)",
         {"strict", "sequential"});
    text("--heap", "MODE", flags_.heap, "How heap cells are freed (default: manual)", {"manual", "gc"});
    number("--memory", flags_.memory, "The machine's cells (am: 4194304)");
    number("--registers", flags_.registers, "The real registers (register: 16)");
    list("--unoptimised", flags_.unoptimised, "Off, on register: rs-operands, add-constant, ss-moves, fused-branches");
    return number("--fuel", flags_.fuel, "The steps that a run may take (default: 10^7; run: 3*10^7; exec: 4*10^8)");
  }

  Command& mutant() { return text("--mutant", "NAME", flags_.mutant, "Use this faulty translator; see 'epl mutants'"); }
  Command& proofs() { return flag("--no-proofs", flags_.no_proofs, "Do not prove the address obligations"); }

  Command& input() {
    text("--input", "5,-3", flags_.input, "The values of the in/out variables");
    return text("--stdin", "TEXT", flags_.standard_input, "What 'get' reads, in place of standard input");
  }

  Command& seed() {
    app_.add_option_function<std::string>(
            "--seed",
            [&flags = flags_](const std::string& given) {
              const auto [end, error] =
                  std::from_chars(given.data(), given.data() + given.size(), flags.seed.emplace());
              if (error != std::errc{} || *end != '\0')
                throw CLI::ValidationError("--seed", "expected a number in 0..2^64-1");
            },
            "The same seed gives the same result")
        ->type_name("N");
    return *this;
  }

  Command& language() {
    app_.add_option("--language", flags_.language, "procedures, data, blocks, csc488 or full (the default)")
        ->type_name("SET");
    return list("--without", flags_.without, "Features to leave out");
  }

  Command& list(const std::string& name, std::vector<std::string>& values, const std::string& help) {
    app_.add_option(name, values, help)->delimiter(',')->type_name("A,B")->allow_extra_args(false);
    return *this;
  }

  Command& generation() {
    return seed().language().number("--size", flags_.size, "About how many commands a program has (default: 20)",
                                    props::largest_size);
  }

  Command& time() {
    app_.add_option("--time", flags_.time, "Stop after this time")
        ->type_name("SECONDS")
        ->check(CLI::PositiveNumber.description(""));
    return *this;
  }

  Command& flag(const std::string& name, bool& value, const std::string& help) {
    app_.add_flag(name, value, help);
    return *this;
  }

  Command& text(const std::string& name, const std::string& type, std::optional<std::string>& value,
                const std::string& help, const std::vector<std::string>& choices = {}) {
    CLI::Option* option = app_.add_option_function<std::string>(
                                  name, [&value](const std::string& given) { value = given; }, help)
                              ->type_name(type);
    if (!choices.empty()) option->check(CLI::IsMember(choices));
    return *this;
  }

  Command& number(const std::string& name, std::optional<std::int64_t>& value, const std::string& help,
                  std::int64_t most = std::numeric_limits<std::int64_t>::max()) {
    const auto read = [&value, name, most](const std::string& given) {
      value = to_integer(given);
      if (value && *value >= 1 && *value <= most) return;
      throw CLI::ValidationError(name,
                                 "expected a whole number in 1.." + std::to_string(most) + ", found '" + given + "'");
    };
    app_.add_option_function<std::string>(name, read, help)->type_name("N");
    return *this;
  }

 private:
  CLI::App& app_;
  Flags& flags_;
};

void add_commands(CLI::App& app, Flags& flags) {
  constexpr std::int64_t most_jobs = 1024;
  Command(app, flags, "run", run, "Run a program in the reference semantics",
          "epl run examples/factorial.epl --input 5\necho 3 4 0 | epl run examples/running-sum.epl")
      .files("The program")
      .semantics()
      .input();
  Command(app, flags, "compile", compile, "Print a program's listing",
          "epl compile examples/factorial.epl > factorial.am\nepl compile examples/records.epl --symbols")
      .files("The program")
      .semantics()
      .mutant()
      .flag("--symbols", flags.symbols, "Print the symbol table instead");
  Command(app, flags, "exec", exec, "Run a listing on the machine", "epl exec examples/factorial.am --input 2 --trace")
      .files("The listing")
      .semantics()
      .input()
      .flag("--trace", flags.trace, "Show each state");
  Command(app, flags, "check", check, "Check that the square commutes for a program",
          "epl check examples/factorial.epl\nepl check examples/factorial.epl --input 3 --mutant store-uses-level")
      .files("The program")
      .semantics()
      .mutant()
      .input()
      .seed()
      .number("--count", flags.count, "How many inputs to try without --input (default: 24)", 10'000);
  Command(
      app, flags, "prove", prove, "Prove a program's address computations for all inputs",
      "epl prove --addresses examples/records.epl\nepl prove --addresses examples/records.epl --mutant stride-is-one")
      .files("The program")
      .semantics()
      .mutant()
      .flag("--addresses", flags.addresses, "Prove the address obligations only");
  Command(app, flags, "generate", generate, "Print a random program, or write many",
          "epl generate --seed 7 --language procedures\nepl generate --count 100 --without pointers,get --out programs")
      .semantics()
      .generation()
      .number("--count", flags.count, "How many programs (default: 1)")
      .text("--out", "DIR", flags.out, "Write them as files in this folder");
  Command(app, flags, "campaign", campaign, "Generate, check and prove programs, and shrink the first failure",
          "epl campaign --count 10000 --booleans sequential\nepl campaign --mutant printed-missing-load --seed 1")
      .semantics()
      .mutant()
      .proofs()
      .generation()
      .time()
      .number("--count", flags.count, "How many programs (default: 10000, or no limit with --time)")
      .number("--jobs", flags.jobs, "Threads (default: one for each core)", most_jobs)
      .text("--out", "DIR", flags.out, "Where a counterexample is saved (default: counterexamples)");
  Command(app, flags, "shrink", shrink, "Print the smallest program found with the same failure",
          "epl shrink examples/tree.epl --mutant new-takes-one-cell > small.epl")
      .files("The program or counterexample")
      .semantics()
      .mutant()
      .proofs()
      .input()
      .seed()
      .language()
      .number("--budget", flags.budget, "The most candidates to run (default: 20000)");
  Command(app, flags, "replay", replay, "Check saved counterexamples again",
          "epl replay props/regressions/stride-is-one.epl")
      .files("The counterexamples", -1)
      .semantics()
      .mutant()
      .proofs();
  Command(app, flags, "convert", convert, "Print a program in another form",
          "epl convert examples/primes.488 --to epl\nepl convert examples/running-sum.epl --to 488")
      .files("The program")
      .semantics()
      .text("--to", "FORM", flags.to, "The form (default: epl)", {"epl", "488"});
  Command(app, flags, "mutants", mutants, "List the faulty translators", "epl mutants --json");
}

}  // namespace

std::variant<Flags, Status> read_flags(std::vector<std::string> arguments) {
  CLI::App app("epl shows whether a translator is correct.", "epl");
  app.footer(
      "Examples:\n  epl check examples/factorial.epl\n  epl campaign --mutant stride-is-one\n  epl campaign --help\n\n"
      "Exit status: 0 it ran or holds, 1 a counterexample or runtime error, 2 bad input, 3 inconclusive.");
  app.set_version_flag("--version", "epl " EPL_VERSION);
  app.require_subcommand(1);
  Flags flags;
  add_commands(app, flags);
  std::vector<std::string> known;
  for (const CLI::App* command : app.get_subcommands({})) known.push_back(command->get_name());
  if (arguments.empty()) {
    std::cerr << app.help();
    return Status::bad_input;
  }
  if (!arguments[0].starts_with('-') && std::ranges::find(known, arguments[0]) == known.end()) {
    throw InputError("there is no command '" + arguments[0] + "'" + suggestion(arguments[0], known) +
                     "\nThe commands are: " + join(known, ", "));
  }
  arguments = with_input_joined(arguments);
  try {
    app.parse(std::vector(arguments.rbegin(), arguments.rend()));
  } catch (const CLI::Success& request) {
    app.exit(request);
    return Status::holds;
  } catch (const CLI::ParseError& error) {
    const std::string command = arguments[0].starts_with('-') ? "" : arguments[0] + " ";
    throw InputError(std::string(error.what()) + "\nSee 'epl " + command + "--help'.");
  }
  return flags;
}

}  // namespace epl::cli
