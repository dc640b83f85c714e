#include "cli/loading.h"

#include <fmt/core.h>
#include <poll.h>
#include <unistd.h>

#include "cli/foreign_flags.h"
#include "cli/interrupt.h"
#include "props/commutation.h"
#include "props/foreign/caller.h"
#include "props/language.h"
#include "support/files.h"
#include "support/text.h"
#include "syntax/csc488/csc488.h"
#include "syntax/json/json.h"
#include "syntax/printer.h"
#include "syntax/queries.h"
#include "syntax/reader.h"

namespace epl::cli {
namespace {

void require_fitting_values(const Loaded& loaded, const std::vector<std::int64_t>& values) {
  const std::vector<ast::Identifier>& header = loaded.program.header;
  if (header.empty() && !values.empty()) throw InputError("the program has no 'in/out' header, so it takes no --input");
  if (values.size() != header.size()) {
    std::vector<std::string> names;
    names.reserve(header.size());
    for (const ast::Identifier& id : header) names.push_back(id.name.text());
    throw InputError(fmt::format("the program needs {} for {}, but got {}; give them with --input",
                                 counted(header.size(), "value"), join(names, ", "), values.size()));
  }
  require_ints(values, *loaded.setting.target);
}

props::Setting setting_for_488() { return {&props::target_named("display"), {.booleans = Booleans::sequential}}; }

const props::Target* target_of_listing(const std::string& path, const props::Target* otherwise) {
  for (const props::Target* target : props::targets()) {
    if (lower_case(path).ends_with(target->listing_extension())) return target;
  }
  return otherwise;
}

/// A tree has no lines to point at, so messages point into the program as it is printed.
Source read_program(const std::string& path) {
  Source source = read_source(path);
  if (!lower_case(path).ends_with(".json") && !syntax::json::looks_like_it(source.text())) return source;
  return {source.name(), about(source, [&] { return syntax::print(syntax::json::read(source.text())); })};
}

/// A terminal, or a pipe that nobody writes to, must not keep `check` from sampling its own input.
bool standard_input_is_offered() {
  constexpr int milliseconds = 1000;
  pollfd descriptor{STDIN_FILENO, POLLIN, 0};
  return isatty(STDIN_FILENO) == 0 && poll(&descriptor, 1, milliseconds) > 0;
}

}  // namespace

props::Setting setting_of(const Flags& flags, props::Setting defaults) {
  props::Setting setting = std::move(defaults);
  props::Options& options = setting.options;
  if (names_foreign_code(flags)) options.mutant.clear();

  if (flags.code) setting.target = target_of_listing(*flags.code, setting.target);
  if (flags.target) setting.target = &props::target_named(*flags.target);
  if (flags.booleans) options.booleans = *flags.booleans == "strict" ? Booleans::strict : Booleans::sequential;
  if (flags.heap) options.collector = *flags.heap == "gc";
  if (flags.memory) options.memory = flags.memory;
  if (flags.fuel) options.fuel = flags.fuel;
  if (flags.registers) options.registers = flags.registers;
  if (!flags.unoptimised.empty()) options.unoptimised = flags.unoptimised;
  if (flags.mutant) options.mutant = *flags.mutant;
  if (!options.mutant.empty()) {
    const auto [target, mutant] = props::mutant_named(options.mutant);
    const auto impose = [&](auto& option, auto needed, const std::optional<std::string>& given, std::string_view flag) {
      if (given && option != needed)
        throw InputError(fmt::format("the mutant {} is not for {} {}", options.mutant, flag, *given));
      option = needed;
    };
    impose(setting.target, target, flags.target, "--target");
    impose(options.booleans, mutant.needs.booleans.value_or(options.booleans), flags.booleans, "--booleans");
    impose(options.collector, mutant.needs.collector.value_or(options.collector), flags.heap, "--heap");
  }
  props::require_offered(setting);
  setting.foreign = foreign_of(flags, setting);
  return setting;
}

std::optional<Source> foreign_listing_of(const Loaded& loaded, const Flags& flags) {
  const props::Foreign* foreign = loaded.setting.foreign.get();
  if (foreign == nullptr) return std::nullopt;
  if (flags.code) return Source(*flags.code, std::get<props::GivenListing>(foreign->subject).text);
  hold_interrupts();
  std::string listing = about(loaded.source, [&] { return props::foreign_listing(loaded.program, loaded.setting); });
  release_interrupts();
  return Source("the translator's listing", std::move(listing));
}

std::function<bool()> interrupts_for(const props::Setting& setting) {
  hold_interrupts();
  return setting.foreign ? interrupt_is_pending : take_interrupt;
}

props::Setting setting_of(const Flags& flags) {
  return setting_of(flags, flags.emit == "488" ? setting_for_488() : props::Setting{props::targets().front(), {}});
}

props::Setting setting_for_listing(const std::string& path, const Flags& flags) {
  return setting_of(flags, {target_of_listing(path, props::targets().front()), {}});
}

props::Language language_of(const Flags& flags) { return props::language_from(flags.language, flags.without); }

void require_ints(const std::vector<std::int64_t>& values, const props::Target& target) {
  const IntRange ints = target.ints();
  for (const std::int64_t value : values) {
    if (!ints.holds(value)) throw InputError(fmt::format("the input {} is outside {}..{}", value, ints.min, ints.max));
  }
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

std::optional<std::vector<std::int64_t>> given_values(const Flags& flags) {
  try {
    return flags.input ? std::optional(props::read_values(*flags.input)) : std::nullopt;
  } catch (const InputError& error) {
    throw InputError(fmt::format("--input: {} of 64 bits", error.what()));
  }
}

std::string standard_input_of(const Flags& flags) {
  if (flags.standard_input) return *flags.standard_input;
  if (isatty(STDIN_FILENO) != 0) fmt::print(stderr, "Type the program's input, and end it with Ctrl-D.\n");
  return read_standard_input();
}

props::Input input_of(const Loaded& loaded, const Flags& flags) {
  props::Input input = loaded.header ? loaded.header->input : props::Input{};
  input.values = given_values(flags).value_or(input.values);
  require_fitting_values(loaded, input.values);
  if (flags.standard_input || (!loaded.header && ast::uses_get(loaded.program)))
    input.standard_input = with_plain_line_ends(standard_input_of(flags));
  return input;
}

std::vector<props::Input> inputs_of(const Loaded& loaded, const Flags& flags) {
  if (flags.input) return {input_of(loaded, flags)};
  constexpr std::int64_t default_count = 24;
  std::vector<props::Input> inputs =
      props::sample_inputs(loaded.program, loaded.setting.target->ints(), flags.seed.value_or(0),
                           static_cast<std::size_t>(flags.count.value_or(default_count)));
  const bool reads = !loaded.header && ast::uses_get(loaded.program);
  const std::string given = flags.standard_input || (reads && standard_input_is_offered())
                                ? with_plain_line_ends(standard_input_of(flags))
                                : "";
  if (flags.standard_input || !given.empty()) {
    if (loaded.program.header.empty()) inputs.resize(1);
    for (props::Input& input : inputs) input.standard_input = given;
  }
  if (loaded.header) {
    const props::Input saved = input_of(loaded, flags);
    std::erase(inputs, saved);
    inputs.insert(inputs.begin(), saved);
  }
  return inputs;
}

}  // namespace epl::cli
