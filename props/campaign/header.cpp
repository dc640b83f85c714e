#include "props/campaign/header.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "props/generate/breaches.h"
#include "support/text.h"
#include "syntax/dialects/dialect.h"

namespace epl::props {
namespace {

constexpr std::string_view mark = "epl-counterexample";

std::string header_line(std::string_view key, std::string_view value) {
  std::string line = fmt::format("// {}: {}", key, value);
  for (char& c : line) c = is_control(c) ? ' ' : c;
  return std::string(trim(line)) + "\n";
}

std::int64_t number(std::string_view text) {
  const std::optional<std::int64_t> value = to_integer(text);
  if (!value) throw InputError(fmt::format("'{}' is not an int", text));
  return *value;
}

std::int64_t positive(std::string_view text) {
  if (number(text) < 1) throw InputError(fmt::format("'{}' is not above 0", text));
  return number(text);
}

bool is_second(std::string_view value, std::string_view first, std::string_view second) {
  if (value != first && value != second) throw InputError(fmt::format("expected '{}' or '{}'", first, second));
  return value == second;
}

std::string unquoted(std::string_view value) {
  const nlohmann::json text = nlohmann::json::parse(value, nullptr, false);
  if (!text.is_string()) throw InputError("expected a text in straight double quotes, with JSON's escapes");
  return text.get<std::string>();
}

/// Other keys are there for the person who reads the file.
void read_entry(std::string_view key, std::string_view value, Header& header) {
  Options& options = header.setting.options;
  if (key == "target") header.setting.target = &target_named(value);
  if (key == "booleans")
    options.booleans = is_second(value, "strict", "sequential") ? Booleans::sequential : Booleans::strict;
  if (key == "heap") options.collector = is_second(value, "manual", "gc");
  if (key == "optimise") options.optimise = is_second(value, "no", "yes");
  if (key == "memory") options.memory = positive(value);
  if (key == "registers") options.registers = positive(value);
  for (const std::string_view name : split(key == "unoptimised" ? value : "", ','))
    options.unoptimised.emplace_back(trim(name));
  if (key == "fuel") options.fuel = positive(value);
  if (key == "mutant") options.mutant = value;
  if (key == "input") header.input.values = read_values(value);
  if (key == "stdin") header.input.standard_input = unquoted(value);
  if (key == "emit") syntax::form_named(value);
  if (key == "dialect") forms::read_dialect(value);
  if (key == "edit") edit_named(value);
  if (key == "foreign" || key == "emit" || key == "dialect" || key == "layout" || key == "breaks" || key == "edit")
    header.labels[std::string(key)] = value;
  if (key == "origin") header.origin = value;
  if (key == "failure") header.refuted_by_proof = value == name_of(Failure::Kind::address);
}

void require_known_version(std::string_view version) {
  if (positive(version) > counterexample_version) {
    throw InputError(fmt::format("this is a counterexample of format version {}, but this epl reads up to version {}",
                                 version, counterexample_version));
  }
}

}  // namespace

std::vector<std::int64_t> read_values(std::string_view text) {
  std::vector<std::int64_t> values;
  std::string word;
  const auto end_word = [&] {
    if (!word.empty()) values.push_back(number(std::exchange(word, "")));
  };
  while (!text.empty()) {
    const std::size_t separator = text.front() == ',' ? 1 : leading_space(text);
    const bool typeset_minus = text.starts_with("−") || text.starts_with("–");
    if (separator > 0) end_word();
    if (separator == 0) word += typeset_minus ? '-' : text.front();
    text.remove_prefix(typeset_minus ? std::string_view("−").size() : std::max<std::size_t>(separator, 1));
  }
  end_word();
  return values;
}

std::string write_header(const Setting& setting, const Failure& failure, const std::string& origin) {
  const Options& options = setting.options;
  std::string text = fmt::format("// {} {}\n", mark, counterexample_version);
  text += header_line("target", setting.target->name());
  text += header_line("booleans", options.booleans == Booleans::strict ? "strict" : "sequential");
  text += header_line("heap", options.collector ? "gc" : "manual");
  if (options.optimise) text += header_line("optimise", "yes");
  if (failure.options.memory) text += header_line("memory", std::to_string(*failure.options.memory));
  if (failure.options.registers) text += header_line("registers", std::to_string(*failure.options.registers));
  if (!failure.options.unoptimised.empty()) text += header_line("unoptimised", join(failure.options.unoptimised, ", "));
  if (options.fuel) text += header_line("fuel", std::to_string(*options.fuel));
  if (!options.mutant.empty()) text += header_line("mutant", options.mutant);
  for (const Label& label : setting.subject->labels())
    text += header_line(label.key, std::get<std::string>(label.value));
  text += header_line("input", print_values(failure.input.values));
  if (!failure.input.standard_input.empty()) {
    text += header_line(
        "stdin",
        nlohmann::json(failure.input.standard_input).dump(-1, ' ', true, nlohmann::json::error_handler_t::replace));
  }
  text += header_line("origin", origin);
  text += header_line("failure", name_of(failure.kind));
  if (!failure.stage.empty()) text += header_line("stage", failure.stage);
  if (!failure.command.empty()) text += header_line("command", failure.command);
  text += header_line("subject", failure.subject);
  if (failure.kind == Failure::Kind::address) return text;
  text += header_line("reference", failure.reference) + header_line("machine", failure.machine);
  const std::string_view errors = trim(failure.standard_error);
  return text + (errors.empty() ? "" : header_line("stderr", errors.substr(errors.rfind('\n') + 1)));
}

std::optional<Header> read_header(const Source& source) {
  std::optional<Header> header;
  for (const std::string_view raw : split(source.text(), '\n')) {
    const std::string_view line = trim(raw);
    if (line.empty()) continue;
    if (!line.starts_with("//")) break;
    const std::string_view entry = trim(line.substr(2));
    const std::size_t colon = entry.find(':');
    try {
      if (!header && entry.starts_with(mark)) {
        require_known_version(trim(entry.substr(mark.size())));
        header = Header{{targets().front(), {}}, {}, ""};
      } else if (header && colon != std::string_view::npos) {
        read_entry(trim(entry.substr(0, colon)), trim(entry.substr(colon + 1)), *header);
      }
    } catch (const InputError& error) {
      throw InputError(error.what(), position_at(static_cast<std::size_t>(entry.data() - source.text().data())));
    }
  }
  return header;
}

}  // namespace epl::props
