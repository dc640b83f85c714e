// The subjects that give a listing, which our machine then runs.
#include <fmt/core.h>

#include <algorithm>

#include "machine/empty_listing.h"
#include "props/foreign/caller.h"
#include "props/foreign/packs/fixed_forms.h"
#include "support/files.h"
#include "support/text.h"

namespace epl::props {
namespace {

BareRun do_nothing(const Input& input, std::uint64_t /*fuel*/, std::size_t cells) {
  BareRun run{Normal{}, "", {}, {input.values.begin(), input.values.end()}};
  run.cells.resize(cells);
  return run;
}

std::vector<std::string> first_lines(std::string_view listing) {
  constexpr std::size_t most = 40;
  std::vector<std::string> lines;
  for (const std::string_view line : split(trim(listing), '\n')) {
    if (lines.size() <= most) lines.push_back(lines.size() < most ? printable(trim(line).substr(0, 200)) : "…");
  }
  return lines;
}

Failure prints(Failure::Kind kind, const std::string& what, const std::string& detail = "") {
  return failure_in_result(kind, "what the translator prints", "a listing", what, std::string(name_of(kind)) + detail);
}

Failure unreadable(const InputError& error, const std::optional<Source>& listing, const Answer& answer) {
  if (!listing || !is_text(answer.output)) return prints(Failure::Kind::garbage, "bytes that are no text");
  Failure failure = prints(Failure::Kind::unreadable, error.what(), ": " + gist(error.what()));
  if (const std::optional<Position> at = error.diagnostic().at)
    failure.instructions = {fmt::format("line {}: {}", listing->line_number(*at), listing->line(*at).substr(0, 200))};
  return failure;
}

class ListingSource : public BlackBox {
 public:
  using BlackBox::BlackBox;

  [[nodiscard]] Oracles oracles(Oracles asked) const override { return {true, false, false, asked.validation}; }

  [[nodiscard]] Handed hand_over(const ast::Program& program, const Setting& setting) const override {
    return in_its_form(program, setting,
                       program.header.empty() ? !setting.target->has_main_storage() : !has_headers(command().form));
  }

  // One translation is run on all inputs.
  void judge(const ast::Program& program, const Setting& setting, std::span<const Input> inputs, Caller& caller,
             RunCounter& counts) const override {
    const syntax::Analysis analysis = analyse_for(program, *setting.target);
    const Handed handed = hand_over(program, setting);
    const Answer& answer = caller.ask(handed, "", file_size_limit, counts.tally());
    if (std::optional<RunVerdict> verdict = caller.misbehaviour(answer, program))
      return caller.note({std::move(*verdict)}, inputs.front(), answer, counts);
    std::optional<Source> listing;
    BareCode code;
    try {
      listing.emplace("listing", decode(answer.output));
      code = setting.target->load(listing->text(), setting.options);
    } catch (const EmptyListing&) {
      // That is right for a program that does nothing.
    } catch (const InputError& error) {
      return caller.note({unreadable(error, listing, answer)}, inputs.front(), answer, counts);
    }
    const Patience patience = patience_for(program);
    for (const Input& input : inputs) {
      const Expectation expected(program, analysis, setting.language(), counts.options(), input, handed.shown);
      RunResult run = expected.judge(patience, [&](std::uint64_t fuel) {
        return (code ? code : do_nothing)(as_handed_over(input, handed.shown), fuel,
                                          handed.shown == Shown::in_cells ? expected.cells() : 0);
      });
      if (!code && is<Failure>(run.verdict)) run.verdict = prints(Failure::Kind::empty, "no instruction");
      if (auto* failure = std::get_if<Failure>(&run.verdict)) failure->instructions = first_lines(listing->text());
      caller.note(std::move(run), input, answer, counts);
      if (counts.has_failed()) return;
    }
  }

  [[nodiscard]] Setting with_fixed_code(const ast::Program& program, const Setting& setting) const override {
    return {setting.target, setting.options, given_listing(foreign_listing(program, setting))};
  }

  [[nodiscard]] Provable provable(const ast::Program& program, const syntax::Analysis& /*analysis*/,
                                  const Setting& setting) const override {
    return {setting.target->symbolic_code(foreign_listing(program, setting), setting.options)};
  }
};

class GivenListing final : public ListingSource {
 public:
  explicit GivenListing(std::string text) : ListingSource("code", {}), text_(std::move(text)) {}

  // Nothing is handed over, and so no call is counted.
  [[nodiscard]] Handed hand_over(const ast::Program& program, const Setting& setting) const override {
    const bool has_cells = !program.header.empty() || setting.target->has_main_storage();
    return {{}, "", has_cells ? Shown::in_cells : Shown::nowhere};
  }

  [[nodiscard]] Answer answer(const Handed& /*handed*/, const std::string& /*standard_input*/,
                              std::size_t /*most_output*/, Seconds /*timeout*/) const override {
    return {Exited{0}, text_};
  }

 private:
  std::string text_;
};

class TranslatorFunction final : public ListingSource {
 public:
  explicit TranslatorFunction(std::function<std::string(const ast::Program&)> translate)
      : ListingSource("function", {}), translate_(std::move(translate)) {}

  [[nodiscard]] Answer answer(const Handed& handed, const std::string& /*standard_input*/, std::size_t /*most_output*/,
                              Seconds /*timeout*/) const override try {
    count_calls(1);
    return {Exited{0}, translate_(handed.program)};
  } catch (const std::exception& error) {
    return {Exited{1}, "", error.what()};
  }

 private:
  std::function<std::string(const ast::Program&)> translate_;
};

class TranslatorCommand final : public ListingSource {
 public:
  explicit TranslatorCommand(ShellCommand command) : ListingSource("translator", std::move(command)) {}

  [[nodiscard]] std::shared_ptr<BlackBox> copy() const override { return std::make_shared<TranslatorCommand>(*this); }

  [[nodiscard]] std::size_t arrangements() const override { return 2; }

  [[nodiscard]] std::optional<Pack> pack(std::span<const Part> parts, const Setting& setting, Arrangement arrangement,
                                         Features allowed) const override {
    const bool has_header = !parts.back().program->header.empty();
    if (has_header ? has_headers(command().form) : setting.target->has_main_storage()) {
      if (!allowed.has(Feature::branches)) return std::nullopt;
      return with_its_text((has_header ? pack_by_input : pack_by_literal)(parts, setting, arrangement), setting);
    }
    if (arrangement != Arrangement::close) return std::nullopt;
    const auto written_by = [setting](const Answer& answer, const std::string& standard_input, std::uint64_t fuel) {
      const BareCode code = code_in(answer, setting);
      return code ? code({{}, standard_input}, fuel, 0).output : "";
    };
    return with_its_text(pack_in_turn(parts, setting, written_by), setting);
  }

  // Some print their error in place of the listing, and exit with 0.
  [[nodiscard]] Reception reception_of(const Answer& answer, const Setting& setting) const override {
    const Reception by_status = BlackBox::reception_of(answer, setting);
    return by_status == Reception::taken && !code_in(answer, setting) ? Reception::refused : by_status;
  }

  [[nodiscard]] Answer answer(const Handed& handed, const std::string& /*standard_input*/, std::size_t most_output,
                              Seconds timeout) const override {
    const bool is_filter = command().line.find("{}") == std::string::npos;
    Answer answer = run(handed.text, is_filter ? handed.text : "", most_output, timeout);
    if (!is<Exited>(answer.end)) answer.output = std::string();
    return answer;
  }
};

}  // namespace

std::shared_ptr<const Subject> given_listing(std::string text) {
  return std::make_shared<GivenListing>(std::move(text));
}

std::shared_ptr<const Subject> translator_function(std::function<std::string(const ast::Program&)> translate) {
  return std::make_shared<TranslatorFunction>(std::move(translate));
}

std::shared_ptr<const Subject> translator_command(ShellCommand command) {
  return std::make_shared<TranslatorCommand>(std::move(command));
}

std::string foreign_listing(const ast::Program& program, const Setting& setting) {
  const auto& source = dynamic_cast<const ListingSource&>(*setting.subject);
  const Handed handed = source.hand_over(program, setting);
  if (handed.shown == Shown::in_output) {
    throw NoCode(
        "this command would get the program rewritten to put its result, so its code is not this "
        "program's; give a listing with --code");
  }
  Caller caller(source, setting);
  Tally unused;
  const Answer& answer = caller.ask(handed, "", file_size_limit, unused);
  if (is<TimedOut>(answer.end)) throw NoCode("the translator gives no listing within --timeout");
  if (const std::optional<RunVerdict> verdict = caller.misbehaviour(answer, program)) {
    const std::string deed = is<Failure>(*verdict) ? std::get<Failure>(*verdict).machine : "meets a limit of its own";
    throw NoCode(fmt::format("the translator {}\n{}", deed, printable(trim(answer.errors))));
  }
  try {
    return decode(answer.output);
  } catch (const InputError& error) {
    throw NoCode(fmt::format("cannot read what the translator prints: {}", error.what()));
  }
}

}  // namespace epl::props
