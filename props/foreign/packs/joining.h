// Makes one program of many.
#pragma once

#include <functional>
#include <unordered_set>

#include "semantics/reference.h"

namespace epl::props {

class Joined {
 public:
  /// Parts that never run together may share their outermost ints: the first of one is then the first of each other.
  /// So each keeps the address that it has in its own program. The same holds for the `in/out` variables.
  enum class Sharing : std::uint8_t { nothing, ints };
  explicit Joined(Sharing sharing = Sharing::nothing) : sharing_(sharing) {}

  /// Takes over the part's outermost declarations, with new names for those that are taken, and gives its commands.
  ast::Commands add(ast::Program part);
  /// The same, but the commands become a procedure, and this gives its call. The variables that no routine uses become
  /// that procedure's own, if `may_be_local` holds for their type.
  ast::Command add_as_procedure(ast::Program part, const std::function<bool(const ast::TypeExpr&)>& may_be_local);
  /// One that no outermost declaration has.
  Name fresh(const std::string& stem);

  ast::Program program;

 private:
  using Names = std::unordered_set<Name, NameHash>;

  void rename_apart(ast::Program& part);
  void declare_all(std::vector<ast::Declaration> declarations);
  Name fresh(const std::string& stem, const Names& also_taken);

  Sharing sharing_;
  Names taken_;
  Names shared_;  ///< that are declared already
  std::vector<Name> ints_;
  std::size_t parts_ = 0;
};

/// A run of the reference, and the words of its standard input that it has read. The next part's follow those.
struct ReadingRun {
  semantics::Run run;
  std::string read;
};
ReadingRun run_and_note_input(const ast::Program& program, std::string_view standard_input,
                              semantics::Settings settings);

}  // namespace epl::props
