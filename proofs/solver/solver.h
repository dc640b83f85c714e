// The one wrapper around Z3. Only files that build formulas include it.
#pragma once

#include <z3++.h>

#include <cstdint>
#include <variant>

namespace epl::proofs {

/// A term of Z3, to be used wherever one is kept. Up to Z3 4.8.12 at least, the move assignment of `z3::expr` does not
/// release the old term, so `e = e && f` would leak. This one is always copied.
class Formula : public z3::expr {
 public:
  Formula(const z3::expr& term) : z3::expr(term) {}  // NOLINT(google-explicit-constructor)
  Formula(const Formula&) = default;
  Formula& operator=(const Formula&) = default;
  ~Formula() = default;
};

struct Proved {};
struct Refuted {
  z3::model model;
};
struct Unknown {
  std::string reason;
};
using Answer = std::variant<Proved, Refuted, Unknown>;

/// One for each thread.
class Solver {
 public:
  /// Z3's resource count gives the same answer on every run, which a time-out would not.
  explicit Solver(unsigned resource_limit);

  void set_limit(unsigned resource_limit) { solver_.set("rlimit", resource_limit); }

  /// On long chains of divisions Z3's newer arithmetic can work for half a minute within its limit, where the older
  /// takes half a second. It must be chosen before the first question.
  void use_older_arithmetic() { solver_.set("arith.solver", 2U); }

  z3::context& context() { return context_; }
  Formula number(std::int64_t value) { return context_.int_val(value); }
  Formula variable(const std::string& name) { return context_.int_const(name.c_str()); }

  /// Whether `claim` holds whenever `given` does.
  Answer prove(const Formula& given, const Formula& claim);

 private:
  z3::context context_;
  z3::solver solver_;
};

}  // namespace epl::proofs
