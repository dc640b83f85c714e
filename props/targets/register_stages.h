// One run on the register target, as a chain of comparisons:
//
//     M ──stage one── MC ──stage two── virtual code ──register allocation── allocated code
//
// The lock step sees MC as its machine, with the number of each stop for a position. The codes follow MC.
#pragma once

#include "compiler/register/mutants.h"
#include "compiler/register/retrieve.h"
#include "machine/register/machine.h"
#include "props/targets/execution.h"

namespace epl::props {

/// The code of one stage.
struct StageCode {
  explicit StageCode(reg::Translated made) : translated(std::move(made)) {}

  reg::Translated translated;
  std::vector<std::uint8_t> breakpoints = translated.map.breakpoints();
};

/// All that the runs of one program share.
struct RegisterProgram {
  RegisterProgram(const ast::Program& source, reg::Design chosen, reg::Options own_options);
  /// For a tight run, which shares what its options leave as it is.
  RegisterProgram(const RegisterProgram& first, reg::Options tight);

  const ast::Program& program;
  reg::Design design;
  reg::Options options;
  std::shared_ptr<const reg::Dictionary> dictionary;
  std::shared_ptr<const StageCode> virtual_code;
  bool virtual_code_has_agreed = false;  ///< with MC, in the run that this one repeats
  std::size_t registers_used = reg::registers_used(virtual_code->translated.code);
  std::shared_ptr<const StageCode> allocated = allocate();  ///< the virtual code itself, if there are enough registers
  CodeMap numbered = allocated->translated.map;  ///< the stops by their numbers, and the owners of the allocated code
  /// The number of each stop of a list of commands.
  std::shared_ptr<const NodeMap<ast::Commands, std::vector<std::size_t>>> numbers;

 private:
  [[nodiscard]] std::shared_ptr<const StageCode> allocate() const;
};

class RegisterExecution final : public ExecutionOf<RegisterExecution> {
 public:
  RegisterExecution(const RegisterProgram& program, const Input& input, Options options);

  Progress advance() override;
  [[nodiscard]] CodePosition position() const override { return position_; }
  [[nodiscard]] CodePosition last_position() const override { return followers_.back().machine.last_pc(); }
  [[nodiscard]] std::string_view output() const override { return ""; }
  [[nodiscard]] std::string_view stage() const override { return stage_; }
  std::optional<Mismatch> retrieve(const semantics::State& state) override;
  std::optional<Mismatch> retrieve_at_halt(const semantics::State& /*state*/) override { return later_stages(); }
  [[nodiscard]] Activity activity() const override;
  [[nodiscard]] std::vector<Options> tighter_options() const override;

 private:
  struct Follower {
    Follower(const StageCode& followed, std::string_view name, const Input& input);

    const StageCode& code;
    std::string_view stage;
    reg::Machine machine;
    bool must_run = true;
    bool paused = true;
  };

  void follow(Follower& follower, std::optional<std::size_t> stop);
  [[nodiscard]] std::optional<Mismatch> compare(const reg::State& leader, const Follower& follower) const;
  std::optional<Mismatch> later_stages();

  const RegisterProgram& program_;
  Options options_;
  std::unique_ptr<reg::Mc> mc_;
  reg::Retrieve retrieve_;
  std::vector<Follower> followers_;
  CodePosition position_ = -1;
  std::string_view stage_ = "stage one (MC against the reference)";
};

}  // namespace epl::props
