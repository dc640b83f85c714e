// Shrinking by calls of a command: the budget counts those, and the smallest case is asked for several times.
#pragma once

#include "props/foreign/caller.h"

namespace epl::props {

class CallingPursuit : public Pursuit, private Shortcuts {
 public:
  CallingPursuit(const BlackBox& subject, const Setting& setting, const Case& failing, const Failure& failure);

  std::optional<Failure> failure_of(const Case& candidate, const Setting& setting) override {
    return caller_.check(candidate.program, setting, {&candidate.input, 1}).failure;
  }
  [[nodiscard]] std::uint64_t spent(std::uint64_t /*candidates*/) const override {
    return caller_.calls() + patient_.calls() + confirmations_left_;
  }
  Shortcuts* shortcuts() override { return this; }
  bool confirm(const Case& smallest, Failure& failure, bool in_a_hurry) override;

 private:
  [[nodiscard]] std::size_t most_in_a_pack() const override;
  [[nodiscard]] std::size_t arrangements() const override { return subject_.arrangements(); }
  std::vector<Glimpse> glance(const Group& group, const Setting& setting) override;
  void call_ahead(const std::vector<Group>& groups, const Setting& setting) override;
  [[nodiscard]] std::uint64_t idle_calls() const override { return caller_.idle_calls(); }

  const BlackBox& subject_;
  Failure::Kind kind_;
  bool is_endless_;
  Setting setting_;
  Caller caller_;
  Caller patient_;
  /// A command that fails at random passes each with a chance of one half at most.
  std::uint64_t confirmations_left_ = 3;
};

}  // namespace epl::props
