// From a file to the program that a command works on.
#pragma once

#include "cli/settings.h"
#include "props/campaign/header.h"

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
  meaning,  ///< target, Booleans, heap, optimiser and input: the program is then run with the true translator
  fault,    ///< the mutant, the memory and the fuel too
};

struct Loaded {
  Source source;
  ast::Program program;
  std::optional<props::Header> header;
  props::Setting setting;
  bool is_488 = false;
  bool goes_as_written = false;  ///< a foreign command takes the form of the file
};

/// Reads the program, prints its warnings, and checks its context conditions.
Loaded load(const std::string& path, const Flags& flags, FromHeader taken);

/// The listing of `--code`, or what `--translator` prints for the program.
Source foreign_listing_of(const Loaded& loaded, const Flags& flags);

}  // namespace epl::cli
