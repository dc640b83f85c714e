// From flags and files to what the commands work on.
#pragma once

#include "cli/flags.h"
#include "props/counterexample_header.h"
#include "props/generator/generate.h"

namespace epl::cli {

/// An InputError, already rendered with its file, line and caret.
class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Does the work, and points into `source` if the work throws an InputError with a position.
template <class Work>
auto about(const Source& source, Work work) {
  try {
    return work();
  } catch (const InputError& error) {
    if (!error.diagnostic().at) throw;
    throw Refusal(source.render(error.diagnostic(), "error"));
  }
}

/// What a command takes from the header of a counterexample. Flags come before either.
enum class FromHeader : std::uint8_t {
  meaning,  ///< target, Booleans, heap and input: the program is then run with the true translator
  fault,    ///< the mutant, the memory and the fuel too
};

struct Loaded {
  Source source;
  ast::Program program;
  std::optional<props::Header> header;
  props::Setting setting;
  bool is_488 = false;
};

/// Reads the program, prints its warnings, and checks its context conditions.
Loaded load(const std::string& path, const Flags& flags, FromHeader taken);

props::Setting setting_of(const Flags& flags);
props::Setting setting_of(const Flags& flags, props::Setting defaults);
/// The listing of `--code`, or what `--translator` prints for the program. Nothing if neither is given.
std::optional<Source> foreign_listing_of(const Loaded& loaded, const Flags& flags);
/// Holds back Ctrl-C, and gives the question whether it has come. For foreign code the answer then stays yes.
std::function<bool()> interrupts_for(const props::Setting& setting);
/// The target whose listings have the file's extension, unless the flags name one.
props::Setting setting_for_listing(const std::string& path, const Flags& flags);
/// What `--language` and `--without` leave, and the numbers that the language can write.
props::Language language_of(const Flags& flags);
void require_ints(const std::vector<std::int64_t>& values, const props::Target& target);

/// The `--input` values, if there are any.
std::optional<std::vector<std::int64_t>> given_values(const Flags& flags);
/// `--stdin`, or else all of standard input, with its carriage returns.
std::string standard_input_of(const Flags& flags);

/// The one input that flags and header give. Refuses a wrong number of values.
props::Input input_of(const Loaded& loaded, const Flags& flags);
/// That input if `--input` is given; otherwise what the header has, and sampled ones.
std::vector<props::Input> inputs_of(const Loaded& loaded, const Flags& flags);

}  // namespace epl::cli
