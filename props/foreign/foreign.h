// Somebody else's translator. It gives no map of its code, so it is judged on the observable result alone.
#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <variant>

#include "props/generator/generate.h"
#include "props/target.h"
#include "syntax/export/form.h"

namespace epl::props {

using Seconds = std::chrono::duration<double>;

/// A translation of one program that exists already.
struct GivenListing {
  std::string text;
};
/// A shell command that prints a listing for the file `{}`.
struct TranslatorCommand {
  std::string line;
};
/// A shell command that compiles and runs the file `{}`.
struct RunnerCommand {
  std::string line;
};
/// Gives a listing, or refuses the program by throwing.
struct TranslatorFunction {
  std::function<std::string(const ast::Program&)> translate;
};

struct Foreign {
  std::variant<GivenListing, TranslatorCommand, RunnerCommand, TranslatorFunction> subject;
  syntax::Form form = syntax::Form::epl;
  Seconds timeout{10};
  /// Asked on any thread while a command runs. True kills the command, and throws Interrupted.
  std::function<bool()> interrupted = [] { return false; };
};

/// It is no `std::exception`, so that nothing takes it for a fault.
struct Interrupted {};

class CannotStart : public InputError {
 public:
  using InputError::InputError;
};

/// `code`, `translator`, `runner` or `function`.
std::string_view way_in(const Foreign& foreign);

/// What is left of a language in the form that the setting's command reads.
Language expressible(Language language, const Setting& setting);

}  // namespace epl::props
