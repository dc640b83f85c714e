#include <fmt/core.h>

#include "cli/commands.h"
#include "cli/json.h"
#include "cli/loading.h"
#include "syntax/csc488/csc488.h"
#include "syntax/lexer.h"
#include "syntax/printer.h"
#include "syntax/renaming.h"
#include "syntax/walk.h"

namespace epl::cli {
namespace {

bool depends_on_booleans(const ast::Program& program) {
  bool found = false;
  ast::walk(program, [&](const ast::Binary& binary) { found = found || ast::is_logical(binary.op); });
  return found;
}

std::string as_epl(Loaded& loaded) {
  syntax::replace_names(loaded.program, syntax::is_keyword);
  const bool needs_flag =
      loaded.setting.options.booleans == Booleans::sequential && depends_on_booleans(loaded.program);
  return (needs_flag ? "// Run this with --booleans sequential.\n" : "") + syntax::print(loaded.program);
}

// An EPL file does not say which Booleans it is meant for, so without the flag its `and` and `or` stay as they are.
std::string as_488(const Loaded& loaded, const Flags& flags) {
  const bool is_known = flags.booleans || loaded.header || loaded.is_488;
  std::string text = csc488::print(loaded.program, is_known ? loaded.setting.options.booleans : Booleans::sequential);
  if (!is_known && depends_on_booleans(loaded.program)) {
    fmt::print(
        stderr, "{}",
        loaded.source.render(
            {std::nullopt,
             "'and' and 'or' are sequential in .488; with --booleans strict they are rewritten to evaluate both sides"},
            "warning"));
  }
  return text;
}

}  // namespace

Status convert(const Flags& flags) {
  Loaded loaded = load(flags.files.front(), flags, FromHeader::meaning);
  const std::string form = flags.to.value_or("epl");
  const std::string text = about(loaded.source, [&] { return form == "488" ? as_488(loaded, flags) : as_epl(loaded); });
  if (flags.json) {
    json::print_converted(form, text);
  } else {
    fmt::print("{}", text);
  }
  return Status::holds;
}

}  // namespace epl::cli
