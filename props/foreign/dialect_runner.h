// The subject that compiles and runs PL/0, Pascal, Oberon or C. Its programs are trees that show nothing but ints, are
// spelled in its dialect, and hold nothing that the dialect leaves open.
#pragma once

#include "props/foreign/black_box.h"
#include "props/foreign/detection/detection.h"

namespace epl::props {

/// A dialect program prints little, but a compiler may print its listing too.
inline constexpr std::size_t ample_output = std::size_t{4} << 20U;

class DialectRunner final : public BlackBox {
 public:
  /// The findings of the detection are its first trials.
  DialectRunner(ShellCommand command, Detection detection);

  [[nodiscard]] const forms::Dialect& dialect() const { return dialect_; }
  [[nodiscard]] const std::vector<Finding>& findings() const { return findings_; }
  /// The same command, which gets its programs in another dialect.
  [[nodiscard]] std::shared_ptr<const DialectRunner> in(forms::Dialect dialect) const;
  /// Any program, rewritten to show its observable result as ints.
  [[nodiscard]] Case showing_its_result(const Case& run) const;
  [[nodiscard]] Trial trial_of(const Finding& finding) const;
  /// Both in about the number of tokens.
  [[nodiscard]] std::size_t room_for_a_pack() const;
  static std::size_t weight_in_a_pack(const ast::Program& program);

  [[nodiscard]] Costs costs() const override;
  [[nodiscard]] std::vector<CheckedInPack> check_in_packs(std::span<const Trial> trials, const Setting& setting,
                                                          bool keeps_going,
                                                          const std::function<bool()>& stops) const override;
  [[nodiscard]] std::vector<Label> labels() const override;
  [[nodiscard]] std::vector<Label> identity() const override;
  [[nodiscard]] Language language(const Setting& /*setting*/) const override { return language_of(dialect_); }
  [[nodiscard]] Language writable(const Language& language, const Setting& setting) const override;
  [[nodiscard]] Trial trial(const Setting& setting, const Supply& supply, std::uint64_t index) const override;
  [[nodiscard]] bool is_well_defined(const Case& run, const Setting& setting) const override;
  [[nodiscard]] std::unique_ptr<Pursuit> pursue(const Case& failing, const Failure& failure,
                                                const Setting& setting) const override;
  [[nodiscard]] std::unique_ptr<Detours> detours(const Setting& setting, const Supply& supply) const override;

  [[nodiscard]] Handed hand_over(const ast::Program& program, const Setting& setting) const override;
  [[nodiscard]] Answer answer(const Handed& handed, const std::string& standard_input, std::size_t most_output,
                              Seconds timeout) const override;
  void judge(const ast::Program& program, const Setting& setting, std::span<const Input> inputs, Caller& caller,
             RunCounter& counts) const override;
  [[nodiscard]] Case smallest_like(const ast::Program& program) const override;
  [[nodiscard]] Reception reception_of(const Answer& answer, const Setting& setting) const override;
  [[nodiscard]] std::size_t arrangements() const override;
  [[nodiscard]] std::optional<Pack> pack(std::span<const Part> parts, const Setting& setting, Arrangement arrangement,
                                         Features allowed) const override;
  [[nodiscard]] bool writes(forms::Constructs constructs) const override {
    return constructs.within(dialect_.constructs);
  }

 private:
  [[nodiscard]] std::shared_ptr<BlackBox> copy() const override { return std::make_shared<DialectRunner>(*this); }

  forms::Dialect dialect_;
  std::vector<Finding> findings_;
};

inline std::shared_ptr<const DialectRunner> dialect_runner(ShellCommand command, Detection detection) {
  return std::make_shared<DialectRunner>(std::move(command), std::move(detection));
}

/// Asks the command its questions.
Detection detect(const ShellCommand& command, const std::optional<forms::Spelling>& hint = std::nullopt);

/// The dialect less the constructs that need one of the features, as for `--without`.
forms::Dialect without_features(forms::Dialect dialect, Features dropped);

}  // namespace epl::props
