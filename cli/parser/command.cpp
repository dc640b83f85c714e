#include "cli/parser/command.h"

#include <CLI/CLI.hpp>
#include <charconv>

#include "props/generate/programs.h"
#include "support/text.h"
#include "syntax/export/form.h"

namespace epl::cli {

Command::Command(CLI::App& app, Flags& flags, const std::string& name, Run run, const std::string& does,
                 const std::string& examples)
    : app_(*app.add_subcommand(name, does)), flags_(flags) {
  app_.footer("Examples:\n" + indent(examples, "  "));
  app_.callback([&flags, run = std::move(run)] { flags.command = run; });
  flag("--json", flags.json, "Print one JSON value, and nothing else, on standard output");
  text("--target", "NAME", flags.target, "am (the default), display or register");
}

Command& Command::files(const std::string& what, int most) {
  app_.add_option("file", flags_.files, what + "; - is standard input")
      ->required()
      ->expected(1, most)
      ->type_name("FILE");
  return *this;
}

Command& Command::optional_files(const std::string& what) {
  files(what, -1);
  app_.get_option("file")->required(false);
  return *this;
}

Command& Command::semantics() {
  text("--booleans", "MODE", flags_.booleans, "How 'and' and 'or' evaluate (default: strict)",
       {"strict", "sequential"});
  text("--heap", "MODE", flags_.heap, "How heap cells are freed (default: manual)", {"manual", "gc"});
  number("--memory", flags_.memory, "The machine's cells (am: 4194304)");
  number("--registers", flags_.registers, "The real registers (register: 16)");
  flag("--optimise", flags_.optimise, "Use our optimising translator (am)");
  list("--unoptimised", flags_.unoptimised, "Off, on register: rs-operands, add-constant, ss-moves, fused-branches");
  return number("--fuel", flags_.fuel, "The steps that a run may take (default: 10^7; run: 3*10^7; exec: 4*10^8)");
}

Command& Command::mutant() {
  return text("--mutant", "NAME", flags_.mutant, "Use this faulty translator; see 'epl mutants'");
}
Command& Command::proofs() {
  return flag("--no-proofs", flags_.no_proofs, "Do not prove that our translator's addresses are right");
}

Command& Command::input() {
  text("--input", "5,-3", flags_.input, "The values of the in/out variables");
  return text("--stdin", "TEXT", flags_.standard_input, "What 'get' reads, in place of standard input");
}

Command& Command::seed() {
  app_.add_option_function<std::string>(
          "--seed",
          [&flags = flags_](const std::string& given) {
            const auto [end, error] = std::from_chars(given.data(), given.data() + given.size(), flags.seed.emplace());
            if (error != std::errc{} || *end != '\0')
              throw CLI::ValidationError("--seed", "expected a number in 0..2^64-1");
          },
          "The same seed gives the same result")
      ->type_name("N");
  return *this;
}

Command& Command::language() {
  app_.add_option("--language", flags_.language, "procedures, data, blocks, csc488 or full (the default)")
      ->type_name("SET");
  return list("--without", flags_.without, "Features to leave out");
}

Command& Command::list(const std::string& name, std::vector<std::string>& values, const std::string& help) {
  app_.add_option(name, values, help)->delimiter(',')->type_name("A,B")->allow_extra_args(false);
  return *this;
}

Command& Command::generation() {
  return seed().language().number("--size", flags_.size, "About how many statements a program has (default: 20)",
                                  props::largest_size);
}

Command& Command::time() { return seconds("--time", flags_.time, "Stop searching and shrinking after this time"); }

Command& Command::budget() {
  constexpr std::int64_t largest_pack = 10'000;
  number("--pack", flags_.pack,
         "The most programs in one call of your command (default: 64, and 256 to shrink); 1 turns packing off",
         largest_pack);
  return number("--budget", flags_.budget,
                "How many smaller programs to try for one failure (default: 20000, or 400 calls of your command)");
}

Command& Command::jobs() {
  constexpr std::int64_t most_jobs = 1024;
  return number("--jobs", flags_.jobs, "Threads, and calls at the same time (default: one for each core)", most_jobs);
}

Command& Command::foreign(bool with_code) {
  if (with_code) text("--code", "LISTING", flags_.code, "Judge this translation of the program");
  text("--translator", "'CMD {}'", flags_.translator, "Judge this command, which prints a listing for the file {}");
  text("--emit", "FORM", flags_.emit, "The language in which your command gets each program (default: epl)",
       syntax::form_names());
  dialect();
  return seconds("--timeout", flags_.timeout, "The time that one call of the command gets (default: 10)");
}

Command& Command::dialect() {
  return text("--dialect", "FILE", flags_.dialect,
              "The dialect of pl0, iso-pascal, oberon or c, as 'epl detect' prints it");
}

Command& Command::runner() {
  return text("--runner", "'CMD {}'", flags_.runner, "Judge this command, which compiles and runs the file {}");
}

Command& Command::seconds(const std::string& name, std::optional<double>& value, const std::string& help) {
  const auto read = [&value, name](const std::string& given) {
    constexpr double most = 1e9;
    const auto [end, error] = std::from_chars(given.data(), given.data() + given.size(), value.emplace());
    if (error == std::errc{} && *end == '\0' && *value > 0 && *value <= most) return;
    throw CLI::ValidationError(name, "expected a number of seconds above 0, found '" + given + "'");
  };
  app_.add_option_function<std::string>(name, read, help)->type_name("SECONDS");
  return *this;
}

Command& Command::flag(const std::string& name, bool& value, const std::string& help) {
  app_.add_flag(name, value, help);
  return *this;
}

Command& Command::text(const std::string& name, const std::string& type, std::optional<std::string>& value,
                       const std::string& help, const std::vector<std::string>& choices) {
  CLI::Option* option = app_.add_option_function<std::string>(
                                name, [&value](const std::string& given) { value = given; }, help)
                            ->type_name(type);
  if (!choices.empty()) option->check(CLI::IsMember(choices));
  return *this;
}

Command& Command::number(const std::string& name, std::optional<std::int64_t>& value, const std::string& help,
                         std::int64_t most) {
  const auto read = [&value, name, most](const std::string& given) {
    value = to_integer(given);
    if (value && *value >= 1 && *value <= most) return;
    throw CLI::ValidationError(name,
                               "expected a whole number in 1.." + std::to_string(most) + ", found '" + given + "'");
  };
  app_.add_option_function<std::string>(name, read, help)->type_name("N");
  return *this;
}

}  // namespace epl::cli
