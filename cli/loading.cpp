#include "cli/loading.h"

#include <fmt/core.h>

#include "cli/foreign_flags.h"
#include "cli/interrupt.h"
#include "props/foreign/caller.h"
#include "support/files.h"
#include "support/text.h"
#include "syntax/csc488/csc488.h"
#include "syntax/json/json.h"
#include "syntax/printer.h"
#include "syntax/reader.h"

namespace epl::cli {
namespace {

/// A tree has no lines to point at, so messages point into the program as it is printed.
Source read_program(const std::string& path) {
  Source source = read_source(path);
  if (!lower_case(path).ends_with(".json") && !syntax::json::looks_like_it(source.text())) return source;
  return {source.name(), about(source, [&] { return syntax::print(syntax::json::read(source.text())); })};
}

}  // namespace

std::optional<Source> foreign_listing_of(const Loaded& loaded, const Flags& flags) {
  const props::Foreign* foreign = loaded.setting.foreign.get();
  if (foreign == nullptr) return std::nullopt;
  if (flags.code) return Source(*flags.code, std::get<props::GivenListing>(foreign->subject).text);
  hold_interrupts();
  std::string listing = about(loaded.source, [&] { return props::foreign_listing(loaded.program, loaded.setting); });
  release_interrupts();
  return Source("the translator's listing", std::move(listing));
}

Loaded load(const std::string& path, const Flags& flags, FromHeader taken) {
  Loaded loaded{read_program(path), {}, {}, {props::targets().front(), {}}};
  about(loaded.source, [&] {
    loaded.is_488 = path.ends_with(".488") || csc488::looks_like_it(loaded.source.text());
    if (loaded.is_488) {
      loaded.setting = setting_of(flags, setting_for_488());
      loaded.program = csc488::read(loaded.source.text());
      return;
    }
    loaded.header = props::read_header(loaded.source);
    if (flags.emit == "488") loaded.setting = setting_for_488();
    if (loaded.header) loaded.setting = loaded.header->setting;
    props::Options& options = loaded.setting.options;
    if (taken == FromHeader::meaning) options = {options.booleans, options.collector, std::nullopt, "", std::nullopt};
    Flags with_saved_form = flags;
    if (loaded.header && loaded.header->emit && !flags.emit && runs_a_command(flags))
      with_saved_form.emit = name_of(*loaded.header->emit);
    loaded.setting = setting_of(with_saved_form, loaded.setting);
    syntax::Parsed parsed = syntax::parse(loaded.source.text());
    constexpr std::size_t most_warnings = 20;
    parsed.warnings.resize(std::min(parsed.warnings.size(), most_warnings));
    for (const Diagnostic& warning : parsed.warnings)
      fmt::print(stderr, "{}", loaded.source.render(warning, "warning"));
    loaded.program = std::move(parsed.program);
    syntax::analyse(loaded.program, loaded.setting.target->ints());
  });
  return loaded;
}

}  // namespace epl::cli
