// Tests a translator that is a C++ function. With syntax/ast.h, this is the stable interface of the library.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "syntax/ast.h"
#include "syntax/dialect.h"

namespace epl {

/// From a program to a listing for the target. To throw is to refuse the program.
using Translator = std::function<std::string(const ast::Program&)>;

/// As the flags of the same names.
struct PropertyOptions {
  std::string target = "am";
  std::string language = "full";
  std::vector<std::string> without{};
  Booleans booleans = Booleans::strict;
  bool collector = false;  ///< `--heap gc`
};

/// A RapidCheck property, for `rc::check` or to be called in an `RC_GTEST_PROP`. Each call checks one program on many
/// inputs. A failure is shrunk, and its message is a counterexample that `epl replay` reads. A program with no judged
/// run is discarded, and so never counts as passed.
class TranslatesCorrectly {
 public:
  /// Throws InputError, a `std::runtime_error`, for an unknown name among the options.
  explicit TranslatesCorrectly(Translator translator, const PropertyOptions& options = {});
  void operator()() const;

 private:
  struct Subject;
  std::shared_ptr<const Subject> subject_;
};

/// The program as EPL text, for a translator with a parser of its own.
std::string to_text(const ast::Program& program);

/// The well-typed program in an EPL file, for a translator with no parser. Throws InputError, with line and caret.
ast::Program read_program(const std::string& path);

}  // namespace epl
