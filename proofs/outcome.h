// What the proofs of all targets share: trying one claim, with the cache, and adding up the results.
#pragma once

#include <cstring>
#include <optional>
#include <string>
#include <type_traits>
#include <variant>

#include "proofs/prover.h"
#include "proofs/report.h"

namespace epl::proofs {

/// Of the obligations of one claim.
struct Outcome {
  unsigned proved = 0;
  unsigned unknown = 0;
  unsigned solver_calls = 0;
  std::string problem;  ///< why it is refuted or unknown
  bool refuted = false;
  std::optional<std::int64_t> index;  ///< for which it is refuted
};

/// All that a proof depends on, as bytes.
class Key {
 public:
  /// Claims of different targets never share a key.
  explicit Key(std::string_view target) { append(target.data(), target.size()); }

  template <class Plain>
  void add(const Plain& plain) {
    static_assert(std::is_empty_v<Plain> || std::has_unique_object_representations_v<Plain>);
    if constexpr (!std::is_empty_v<Plain>) append(&plain, sizeof plain);
  }
  template <class... Kinds>
  void add(const std::variant<Kinds...>& variant) {
    add(static_cast<std::uint8_t>(variant.index()));
    std::visit([this](const auto& kind) { this->add(kind); }, variant);
  }

  [[nodiscard]] std::string_view bytes() const { return {bytes_.data(), size_}; }

 private:
  static constexpr std::size_t usual_size = 200;

  // Unlike the string's own, this is inlined.
  void append(const void* start, std::size_t count) {
    if (size_ + count > bytes_.size()) bytes_.resize(2 * (size_ + count));
    std::memcpy(&bytes_[size_], start, count);
    size_ += count;
  }

  std::string bytes_ = std::string(usual_size, '\0');
  std::size_t size_ = 0;
};

/// Only what is wholly proved is remembered.
template <class Attempt>
Outcome recall_or_prove(const Key& key, Prover& prover, Attempt attempt) {
  if (const unsigned proved = prover.recall(key.bytes())) return {proved};
  Outcome outcome = attempt(prover.solver());
  if (!outcome.refuted && outcome.unknown == 0) prover.remember(key.bytes(), outcome.proved);
  return outcome;
}

/// `subject` names what the claim is about, given the index that refutes it.
template <class Subject>
void record(Report& report, const Outcome& outcome, Position at, Subject subject) {
  report.proved += outcome.proved;
  report.unknown += outcome.unknown;
  report.solver_calls += outcome.solver_calls;
  std::optional<Diagnostic>& first = outcome.refuted ? report.refutation : report.first_unknown;
  if (!first && (outcome.refuted || outcome.unknown > 0))
    first = Diagnostic{at, subject(outcome.index) + " " + outcome.problem};
}

}  // namespace epl::proofs
