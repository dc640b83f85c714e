// Declarations as Pascal and Oberon both write them: in sections, each name before its type.
#pragma once

#include "syntax/forms/printer.h"

namespace epl::forms {

class SectionPrinter : public Printer {
 public:
  using Printer::Printer;

 protected:
  virtual std::string int_name(IntType type) = 0;
  /// The part of an array type that is about this one dimension.
  virtual std::string dimension(const ast::ArrayOf& array) = 0;

  /// The constants, types and variables. `extra_variable` is a declaration to add, or empty.
  std::string sections(const ast::Block& block, const std::string& extra_variable = "");
  std::string type(const ast::TypeExpr& written);
  /// The parameters in their parentheses, and the type of the result.
  std::string signature(const ast::Routine& routine);
  std::string labels(const Case::Arm& arm);
};

}  // namespace epl::forms
