#include <fmt/core.h>

#include "cli/commands.h"
#include "cli/dialects.h"
#include "cli/json.h"
#include "cli/loading.h"
#include "syntax/csc488/csc488.h"
#include "syntax/forms/spell.h"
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
    const Diagnostic warning{
        std::nullopt,
        "'and' and 'or' are kept, and in .488 they skip their right side, which can change the meaning. "
        "Say --booleans strict to have them rewritten, or --booleans sequential if that is meant"};
    fmt::print(stderr, "{}", loaded.source.render(warning, "warning"));
  }
  return text;
}

Status convert(const Flags& flags) {
  const std::optional<forms::Dialect> dialect = given_dialect(flags);
  Flags for_reading = flags;
  for_reading.dialect.reset();
  Loaded loaded = load(flags.files.front(), for_reading, FromHeader::meaning);
  const std::string form = dialect ? name_of(dialect->form) : flags.to.value_or("epl");
  const std::string text = about(loaded.source, [&] {
    if (dialect) return forms::convert(loaded.program, *dialect, loaded.setting.options.booleans);
    if (form == "epl") return as_epl(loaded);
    if (form == "488") return as_488(loaded, flags);
    return print_as(syntax::form_named(form), loaded.program, loaded.setting.options.booleans,
                    loaded.setting.language().ints);
  });
  if (flags.json) {
    json::print_converted(form, text);
  } else {
    fmt::print("{}", text);
  }
  return Status::holds;
}

}  // namespace

void add_converting_commands(CLI::App& app, Flags& flags) {
  Command(app, flags, "convert", convert, "Print a program in another form",
          "epl convert examples/primes.488 --to epl\nepl convert examples/running-sum.epl --to 488\n"
          "epl convert examples/factorial.epl --to pl0\nepl convert examples/tree.epl --to c > tree.c")
      .files("The program")
      .semantics()
      .dialect()
      .text("--to", "FORM", flags.to, "The form (default: epl)", syntax::form_names());
}

}  // namespace epl::cli
