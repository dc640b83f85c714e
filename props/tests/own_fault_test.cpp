// A fault in epl itself is never a verdict, and comes with the program that caused it.
#include <gtest/gtest.h>

#include "props/campaign/campaign.h"
#include "syntax/printer.h"

namespace epl::props {
namespace {

/// The AM, with a translator that throws from one of its calls on.
class Breaking : public Target {
 public:
  explicit Breaking(int good_calls) : good_calls_(good_calls) {}

  [[nodiscard]] std::unique_ptr<Translation> translate(const ast::Program& program, const syntax::Analysis& analysis,
                                                       const Options& options) const override {
    if (good_calls_-- <= 0) throw std::out_of_range("the planted fault");
    return am_.translate(program, analysis, options);
  }

  [[nodiscard]] std::string_view name() const override { return am_.name(); }
  [[nodiscard]] Language language() const override { return am_.language(); }
  [[nodiscard]] std::vector<std::string_view> instructions(const Options&) const override { return {}; }
  [[nodiscard]] std::string_view listing_extension() const override { return ""; }
  [[nodiscard]] std::vector<MutantInfo> mutants() const override { return {}; }
  [[nodiscard]] BareCode load(std::string_view, const Options&) const override { return {}; }
  [[nodiscard]] std::shared_ptr<const symbolic::Code> symbolic_code(std::string_view, const Options&) const override {
    return nullptr;
  }
  [[nodiscard]] bool reads_standard_input(std::string_view) const override { return false; }
  [[nodiscard]] ListingRun execute(std::string_view, const Input&, const Options&, bool) const override { return {}; }

 private:
  const Target& am_ = target_named("am");
  mutable int good_calls_;
};

void expect_report(int good_calls, const std::string& mutant, const std::string& heading, std::uint64_t index) {
  const Breaking target(good_calls);
  const Campaign campaign{.setting = {&target, {.mutant = mutant}}, .seed = 1, .count = 10, .proofs = false};
  try {
    run_campaign(campaign);
    ADD_FAILURE() << "the campaign gave a verdict";
  } catch (const std::logic_error& error) {
    EXPECT_EQ(error.what(),
              "the planted fault\n" + heading + syntax::print(program_at(campaign.language(), {1, index})));
  }
}

TEST(OwnFault, InTheSearchComesWithItsProgram) { expect_report(2, "", "with program 2 of seed 1:\n", 2); }

TEST(OwnFault, InShrinkingKeepsTheFailingProgram) {
  expect_report(1, "printed-missing-load", "with the failing program 0 of seed 1:\n", 0);
}

}  // namespace
}  // namespace epl::props
