#include "cli/loading.h"

#include <fmt/core.h>

#include "cli/dialects.h"
#include "cli/foreign_flags.h"
#include "cli/interrupt.h"
#include "support/files.h"
#include "support/text.h"
#include "syntax/csc488/csc488.h"
#include "syntax/json/json.h"
#include "syntax/printer.h"
#include "syntax/reader.h"

namespace epl::cli {
namespace {

void read_epl(Loaded& loaded, const Flags& flags, FromHeader taken) {
  loaded.header = props::read_header(loaded.source);
  if (flags.emit == "488") loaded.setting = setting_for_488();
  if (loaded.header) loaded.setting = loaded.header->setting;
  props::Options& options = loaded.setting.options;
  if (taken == FromHeader::meaning)
    options = {.booleans = options.booleans, .collector = options.collector, .optimise = options.optimise};
  loaded.setting = conditions_of(flags, loaded.setting);
  syntax::Parsed parsed = syntax::parse(loaded.source.text());
  constexpr std::size_t most_warnings = 20;
  parsed.warnings.resize(std::min(parsed.warnings.size(), most_warnings));
  for (const Diagnostic& warning : parsed.warnings) fmt::print(stderr, "{}", loaded.source.render(warning, "warning"));
  loaded.program = std::move(parsed.program);
  syntax::analyse(loaded.program, loaded.setting.language().ints);
}

/// The text that failed may have been in another layout, or edited to break a rule.
void edit_as_labelled(Loaded& loaded) {
  const auto& labels = loaded.header->labels;
  std::shared_ptr<const props::Subject>& subject = loaded.setting.subject;
  if (labels.contains("layout")) subject = props::in_layout(subject, labels.at("layout"));
  if (labels.contains("breaks") != labels.contains("edit"))
    throw InputError(fmt::format("{} needs both 'breaks' and 'edit' in its header, or neither", loaded.source.name()));
  if (labels.contains("breaks")) subject = props::refusing(subject, labels.at("breaks"), labels.at("edit"));
}

}  // namespace

Source foreign_listing_of(const Loaded& loaded, const Flags& flags) {
  if (flags.translator) hold_interrupts();
  std::string listing = about(loaded.source, [&] { return props::foreign_listing(loaded.program, loaded.setting); });
  release_interrupts();
  return {flags.code.value_or("the translator's listing"), std::move(listing)};
}

Loaded load(const std::string& path, const Flags& flags, FromHeader taken) {
  const Source bytes = read_undecoded(path);
  Loaded loaded{decoded(bytes), {}, {}, {props::targets().front(), {}}};
  const bool is_tree = lower_case(path).ends_with(".json") || syntax::json::looks_like_it(loaded.source.text());
  // A tree has no lines to point at, so messages point into the program as it is printed.
  if (is_tree) {
    loaded.source = {bytes.name(),
                     about(loaded.source, [&] { return syntax::print(syntax::json::read(loaded.source.text())); })};
  }
  about(loaded.source, [&] {
    loaded.is_488 = path.ends_with(".488") || csc488::looks_like_it(loaded.source.text());
    if (!loaded.is_488) return read_epl(loaded, flags, taken);
    loaded.setting = conditions_of(flags, setting_for_488());
    loaded.program = csc488::read(loaded.source.text());
  });
  Flags with_saved_form = flags;
  if (loaded.header && loaded.header->labels.contains("emit") && !flags.emit && !flags.dialect && runs_a_command(flags))
    with_saved_form.emit = loaded.header->labels.at("emit");
  // A counterexample failed as we print it, without its header. And `.488` means sequential Booleans.
  loaded.goes_as_written = runs_a_command(flags) && !loaded.header && !flags.dialect &&
                           flags.emit.value_or("epl") == (is_tree         ? "json"
                                                          : loaded.is_488 ? "488"
                                                                          : "epl") &&
                           (!loaded.is_488 || loaded.setting.options.booleans == Booleans::sequential);
  std::optional<forms::Dialect> saved;
  if (loaded.header && loaded.header->labels.contains("dialect"))
    saved = forms::read_dialect(loaded.header->labels.at("dialect"));
  const bool is_the_users = has_dialect(with_saved_form) ? !saved : loaded.goes_as_written;
  choose_subject(loaded.setting, with_saved_form,
                 is_the_users ? std::optional(props::UsersFile{loaded.program, bytes.text()}) : std::nullopt, saved);
  if (loaded.header && (taken == FromHeader::fault || runs_a_command(flags))) edit_as_labelled(loaded);
  return loaded;
}

}  // namespace epl::cli
