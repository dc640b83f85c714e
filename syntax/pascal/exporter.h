// The writer behind pascal.h.
//
// Pascal leaves the order of evaluation open, and folds constants while it compiles. So each operation gets a
// statement of its own, on temporaries. Pascal ignores letter case and has no blocks, so each declared name gets a
// number, and a block's declarations go to the routine around it.
#pragma once

#include <map>
#include <string>

#include "syntax/analysis.h"

namespace epl::syntax::pascal {

/// The directives and helpers that come before the program's own declarations.
std::string prelude(IntRange ints, Features features);

/// The one `type` section. Types that are the same in EPL get the same name.
class TypeSection {
 public:
  std::string name(const Type& type);
  /// The name of a typed pointer to it. A variable that holds a pointer is untyped, which needs no forward reference.
  std::string pointer_to(const Type& type);
  [[nodiscard]] std::string text() const { return definitions_.empty() ? "" : "type\n" + definitions_ + "\n"; }

 private:
  std::string define(const std::string& definition);

  std::map<const Type*, std::string> names_;
  std::map<std::string, std::string> by_definition_;
  std::string definitions_;
};

/// With a computed bound at any depth, it is a dynamic array from 0.
bool is_dynamic(const Type& type);
/// Whether Pascal's array has EPL's bounds. With very wide ones it starts at 0.
bool keeps_bounds(const Type& array);
std::string numbered(const Name& name, std::size_t number);
std::string field_name(const RecordType& record, std::size_t field);
std::string int_literal(std::int64_t value);

class Exporter {
 public:
  Exporter(const ast::Program& program, Booleans booleans, IntRange ints);
  std::string program() &&;

 private:
  /// What is written so far of the routine, or main program, in hand.
  struct Body {
    std::string variables{};
    std::string statements{};
    std::vector<const RoutineInfo*> routines{};
    std::map<std::string, std::pair<std::size_t, std::size_t>> temporaries{};  ///< by type: in use, and declared
    std::size_t indentation = 1;
    const Type* result = nullptr;
  };

  // commands.cpp
  std::string routine(const RoutineInfo& info, const ast::Block& own);
  std::string heading(const RoutineInfo& info);
  void block(const ast::Block& block);
  void create(const std::vector<ast::Identifier>& names, const Type& type);
  void commands(const ast::Commands& list);
  void command(const ast::Command& command);
  void assignment(const ast::Assign& assign);
  void put(const ast::Item& item);
  void line(const std::string& statement);
  void open(const std::string& head);
  void close(const std::string& tail = "end;");

  // expressions.cpp. Each writes the statements that evaluate a node, and gives the text that then stands for it.
  std::string value(const ast::Expr& expr);
  std::string value_as(const ast::Expr& expr, const Type& wanted);
  std::string unary(const ast::Unary& unary, const Type& type);
  std::string binary(const ast::Binary& binary, const Type& type);
  std::string call(const ast::Call& call);
  std::string location(const ast::Place& place);
  std::string element(const std::string& array, const Type& type, const ast::Expr& index);
  std::string temporary(const Type& type, const std::string& initial);
  [[nodiscard]] std::string in_range(const std::string& integer) const;

  const ast::Program& program_;
  Booleans booleans_;
  IntRange ints_;
  Analysis analysis_;
  TypeSection types_;
  std::map<const ast::Identifier*, std::string> names_;
  std::map<const ast::Identifier*, const Type*> variable_types_;
  std::map<const ast::Routine*, const RoutineInfo*> routines_;
  Body body_;
};

}  // namespace epl::syntax::pascal
