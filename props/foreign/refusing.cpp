// The subject that must refuse its programs, as each breaks a rule. A refusal counts only if the valid twin is taken.
#include <algorithm>

#include "props/foreign/calling_pursuit.h"
#include "props/generate/breaches.h"
#include "syntax/printer.h"
#include "syntax/reader.h"

namespace epl::props {
namespace {

/// Our own reader and context conditions.
class OwnChecker final : public BlackBox {
 public:
  OwnChecker() : BlackBox("checker", {}) {}

  [[nodiscard]] std::vector<Label> labels() const override { return {}; }
  [[nodiscard]] std::vector<Label> identity() const override { return {}; }
  [[nodiscard]] Costs costs() const override { return {}; }
  [[nodiscard]] Trial trial(const Setting& setting, const Supply& supply, std::uint64_t index) const override {
    return own_translator()->trial(setting, supply, index);
  }
  [[nodiscard]] Handed hand_over(const ast::Program& program, const Setting& /*setting*/) const override {
    return {program, syntax::print(program), Shown::nowhere};
  }
  [[nodiscard]] Answer answer(const Handed& handed, const std::string& /*standard_input*/, std::size_t /*most_output*/,
                              Seconds /*timeout*/) const override try {
    syntax::analyse(syntax::parse(handed.text).program);
    return {Exited{0}};
  } catch (const InputError& error) {
    return {Exited{1}, "", error.what()};
  }
  void judge(const ast::Program& /*program*/, const Setting& /*setting*/, std::span<const Input> /*inputs*/,
             Caller& /*caller*/, RunCounter& /*counts*/) const override {
    throw std::logic_error("the checker runs nothing");
  }
};

/// Any change to the snippet might make the edited text valid.
class SnippetStays final : public CallingPursuit {
 public:
  SnippetStays(const BlackBox& subject, const Setting& setting, const Case& failing, const Failure& failure,
               const Breach* breach)
      : CallingPursuit(subject, setting, failing, failure), breach_(breach) {}

  [[nodiscard]] bool admits(const Case& candidate) const override {
    return breach_ != nullptr && is_planted(*breach_, candidate.program);
  }

 private:
  const Breach* breach_;
};

/// Each rule is a fault of its own, and its symptom names it.
class ByRule final : public Detours {
 public:
  std::optional<std::string> blame(const Trial& /*small*/, std::optional<ErrorKind> /*missed*/,
                                   const Fails& /*fails*/) override {
    return std::nullopt;
  }
  [[nodiscard]] std::optional<Trial> round(const Trial& failed, std::uint64_t /*index*/) const override {
    return failed;
  }
  std::optional<Trial> revisit(const Trial& /*failed*/, std::uint64_t /*index*/, std::uint64_t /*number*/,
                               const Fails& /*fails*/) override {
    return std::nullopt;
  }
};

struct Broken {
  std::string rule;
  Edit edit;
};

class Refusing final : public BlackBox {
 public:
  /// A campaign's subject has no rule yet. Each of its trials has one.
  Refusing(std::shared_ptr<const BlackBox> inner, std::optional<Broken> broken)
      : BlackBox(inner->way_in(), inner->command()), inner_(std::move(inner)), broken_(std::move(broken)) {}

  [[nodiscard]] std::vector<Label> labels() const override {
    std::vector<Label> labels = inner_->labels();
    if (broken_) labels.insert(labels.end(), {{"breaks", broken_->rule}, {"edit", name_of(broken_->edit)}});
    return labels;
  }
  [[nodiscard]] std::vector<Label> identity() const override {
    std::vector<Label> identity = inner_->identity();
    identity.push_back({"programs", "invalid"});
    return identity;
  }
  [[nodiscard]] Costs costs() const override { return inner_->costs().packs ? BlackBox::costs() : inner_->costs(); }
  [[nodiscard]] std::uint64_t calls() const override { return inner_->calls(); }
  [[nodiscard]] bool runs_programs() const override { return false; }
  [[nodiscard]] Language language(const Setting& setting) const override { return inner_->language(setting); }
  [[nodiscard]] Language writable(const Language& language, const Setting& setting) const override {
    return inner_->writable(language, setting);
  }
  [[nodiscard]] bool is_well_defined(const Case& run, const Setting& setting) const override {
    return inner_->is_well_defined(run, setting);
  }
  [[nodiscard]] Case smallest_like(const ast::Program& program) const override {
    return inner_->smallest_like(program);
  }
  [[nodiscard]] Handed hand_over(const ast::Program& program, const Setting& setting) const override {
    return inner_->hand_over(program, setting);
  }
  [[nodiscard]] Answer answer(const Handed& handed, const std::string& standard_input, std::size_t most_output,
                              Seconds timeout) const override {
    return inner_->answer(handed, standard_input, most_output, timeout);
  }

  [[nodiscard]] std::string text_of(const ast::Program& program, const Setting& setting) const override {
    std::optional<std::string> text = broken_.value().edit.applied_to(hand_over(program, setting).text);
    if (!text) throw TooLarge("the program lacks the name 'qb', which is changed to break its rule");
    return std::move(*text);
  }

  // The rules take turns: first each in a program of its own, and then within generated ones.
  [[nodiscard]] Trial trial(const Setting& setting, const Supply& supply, std::uint64_t index) const override {
    std::vector<Trial> alone;
    std::vector<const Breach*> breaches;
    for (const Breach& breach : all_breaches()) {
      if (std::ranges::count(breach.not_in, command().form) != 0 || !inner_->writes(breach.needs)) continue;
      Trial own{snippet_alone(breach, supply.language),
                {{}},
                std::make_shared<Refusing>(inner_, Broken{std::string(breach.rule), breach.edit})};
      own.inputs.front().values.resize(own.program.header.size());
      if (!is_usable(own, setting, supply.language) || !keeps_its_names(breach, hand_over(own.program, setting).text))
        continue;
      alone.push_back(std::move(own));
      breaches.push_back(&breach);
    }
    if (alone.empty()) throw InputError("no program of this language can break one of the rules");
    Trial& own = alone[index % alone.size()];
    constexpr int host_size = 8;
    Supply plain{supply.language, {}, supply.seed, std::min(supply.size, host_size), supply.program};
    Random random(Random(supply.seed).next() + index);
    for (std::uint64_t tries = 0; tries < 4 && index >= alone.size(); ++tries) {
      Trial host = inner_->trial(setting, plain, 3 * (4 * index + tries));
      if (std::exchange(host.subject, own.subject)) continue;
      host.inputs.resize(1);
      plant(*breaches[index % alone.size()], host.program, supply.language, random);
      host.retreat = {0, 1, 1, [own](std::int64_t /*extent*/) { return std::optional(own); }};
      if (is_usable(host, setting, supply.language)) return host;
    }
    return std::move(own);
  }

  void judge(const ast::Program& program, const Setting& setting, std::span<const Input> inputs, Caller& caller,
             RunCounter& counts) const override {
    const Handed twin = hand_over(program, setting);
    const Handed invalid{twin.program, text_of(program, setting), twin.shown};
    const std::string standard_input = as_handed_over(inputs.front(), twin.shown).standard_input;
    constexpr std::size_t ample = std::size_t{4} << 20U;
    const Answer& answer = caller.ask(invalid, standard_input, ample, counts.tally());
    const auto refusal_counts = [&] {
      const Answer& other = caller.ask(twin, standard_input, ample, counts.tally());
      return inner_->reception_of(other, setting) == Reception::taken;
    };
    RunVerdict verdict = Inconclusive{Limit::capacity};
    if (!ends_with_error(answer, "limit")) {
      switch (inner_->reception_of(answer, setting)) {
        case Reception::taken:
          verdict = failure_in_result(Failure::Kind::accepted, broken_->rule, "refuses it", "takes it",
                                      "it is accepted that " + broken_->rule);
          break;
        case Reception::refused:
          verdict = refusal_counts() ? RunVerdict{Agrees{Normal{}}} : Inconclusive{Limit::dialect};
          break;
        case Reception::neither: verdict = caller.misbehaviour(answer, program).value(); break;
      }
    }
    if (auto* failure = std::get_if<Failure>(&verdict)) {
      if (failure->kind != Failure::Kind::accepted) failure->reference = "refuses the program, as " + broken_->rule;
      failure->source = invalid.text;
      failure->source_stdin = standard_input;
    }
    caller.note({std::move(verdict)}, inputs.front(), answer, counts);
  }

  [[nodiscard]] std::unique_ptr<Pursuit> pursue(const Case& failing, const Failure& failure,
                                                const Setting& setting) const override {
    const auto found = std::ranges::find(all_breaches(), broken_.value().rule, &Breach::rule);
    return std::make_unique<SnippetStays>(*this, setting, failing, failure,
                                          found != all_breaches().end() ? &*found : nullptr);
  }
  [[nodiscard]] std::unique_ptr<Detours> detours(const Setting& /*setting*/, const Supply& /*supply*/) const override {
    return std::make_unique<ByRule>();
  }

 private:
  /// The twin must be in the language, and run to a normal end, or its answer could not be told from a refusal.
  [[nodiscard]] bool is_usable(const Trial& trial, const Setting& setting, const Language& language) const try {
    const Features written = syntax::analyse(trial.program, setting.language().ints).features;
    if (!written.within(usable(language.features)) || !is_well_defined({trial.program, trial.inputs.front()}, setting))
      return false;
    (void)trial.subject->text_of(trial.program, setting);
    return is<Normal>(*run_reference(trial.program, trial.inputs.front(), setting).ending);
  } catch (const InputError&) {
    return false;
  }

  std::shared_ptr<const BlackBox> inner_;
  std::optional<Broken> broken_;
};

std::shared_ptr<const BlackBox> command_or_checker(const std::shared_ptr<const Subject>& subject) {
  const auto foreign = std::dynamic_pointer_cast<const BlackBox>(subject);
  if (foreign && foreign->command().line.empty())
    throw InputError("a program that must be refused needs --translator or --runner");
  return foreign ? foreign : std::make_shared<OwnChecker>();
}

}  // namespace

std::shared_ptr<const Subject> refusing(const std::shared_ptr<const Subject>& subject) {
  return std::make_shared<Refusing>(command_or_checker(subject), std::nullopt);
}

std::shared_ptr<const Subject> refusing(const std::shared_ptr<const Subject>& subject, const std::string& rule,
                                        std::string_view edit) {
  return std::make_shared<Refusing>(command_or_checker(subject), Broken{rule, edit_named(edit)});
}

}  // namespace epl::props
