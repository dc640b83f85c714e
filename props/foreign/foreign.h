// The subjects that are somebody else's code. They give no map, so they are judged on the observable result alone.
#pragma once

#include "props/check/subject.h"
#include "props/foreign/process.h"
#include "syntax/export/form.h"

namespace epl::props {

/// A program as its author wrote it.
struct UsersFile {
  ast::Program program;
  std::string bytes;
};

struct ShellCommand {
  std::string line;  ///< with `{}` for the program's file
  syntax::Form form = syntax::Form::epl;
  Seconds timeout{10};
  /// Asked on any thread while the command runs. True kills it, and throws Interrupted.
  std::function<bool()> interrupted = [] { return false; };
  /// A file in that form. The command gets these very bytes for its program, unless that has to be rewritten.
  std::optional<UsersFile> file{};
  std::optional<std::size_t> pack{};  ///< the most programs in one call; none: what is usual
};

/// A translation of one program that exists already.
std::shared_ptr<const Subject> given_listing(std::string text);
/// The function gives a listing, or refuses the program by throwing.
std::shared_ptr<const Subject> translator_function(std::function<std::string(const ast::Program&)> translate);
/// The command prints a listing.
std::shared_ptr<const Subject> translator_command(ShellCommand command);
/// The command compiles and runs the program.
std::shared_ptr<const Subject> runner_command(ShellCommand command);

/// Gives the command, or else our own checker, programs that it must refuse.
std::shared_ptr<const Subject> refusing(const std::shared_ptr<const Subject>& subject);
/// The same for one program, whose text is edited as its counterexample says.
std::shared_ptr<const Subject> refusing(const std::shared_ptr<const Subject>& subject, const std::string& rule,
                                        std::string_view edit);
/// The command gets its programs in this layout. Any other subject stays as it is.
std::shared_ptr<const Subject> in_layout(const std::shared_ptr<const Subject>& subject, const std::string& layout);

/// Stands for the subject that a file describes by its `identity`. It has no command, as none that a file names is run.
std::shared_ptr<const Subject> stand_in_for(const std::function<std::optional<std::string>(const std::string&)>& label);

/// The listing that a subject of the first three kinds gives. Throws NoCode if it gives none.
std::string foreign_listing(const ast::Program& program, const Setting& setting);

}  // namespace epl::props
