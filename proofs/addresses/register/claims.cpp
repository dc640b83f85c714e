#include "proofs/addresses/register/claims.h"

#include <fmt/core.h>

#include <limits>
#include <map>

#include "proofs/addresses/proof.h"

namespace epl::proofs::register_claim {
namespace {

using reg::Op;

/// A product of unknowns is an uninterpreted function with instances of the facts below, which keeps the formulas
/// linear. A refutation counts only if it survives the function's real meaning.
class RegisterProof : public Proof {
 public:
  RegisterProof(std::span<const Step> code, Solver& solver) : Proof(solver), code_(code) {}

  void operator()(const Products& /*claim*/) {
    const Formula m = solver().variable("m");
    const Formula x = solver().variable("x");
    const Formula y = solver().variable("y");
    require(z3::implies(m >= 0 && x < y, m * x + m <= m * y), "do not grow with a factor");
    require(z3::implies(m >= 0 && x >= 0, m * x >= 0), "of natural numbers are not natural");
    require(z3::implies(m == 4 * y, m * x == 4 * (y * x)), "do not keep alignment");
  }

  void operator()(const Element& claim) {
    std::vector<Formula> multipliers{number(claim.width)};
    std::vector<Formula> lengths;
    const Formula base = word(0);
    for (int i = 0; i < claim.rank; ++i) {
      lengths.push_back(solver().variable(fmt::format("length{}", i)));
      assume(lengths.back() >= 1 && is_int(word(4 + 8 * i)) && word(8 + 8 * i) == multipliers.back());
      multipliers.push_back(product(multipliers.back(), lengths.back(), claim.width));
    }
    assume(base >= 0 && z3::mod(base, claim.width) == 0 && base + multipliers.back() <= ptr_ &&
           ptr_ <= number(reg::spill_area));

    // Any two lists of subscripts within the rectangle.
    std::array<std::vector<Formula>, 2> subscripts;
    Formula arref = base;
    Formula differ = truth(false);
    for (int i = 0; i < claim.rank; ++i) {
      const Formula& m = multipliers[static_cast<std::size_t>(i)];
      const Formula& length = lengths[static_cast<std::size_t>(i)];
      const Formula x = solver().variable(fmt::format("x{}", i));
      const Formula y = solver().variable(fmt::format("y{}", i));
      for (const Formula& each : {x, y}) assume(0 <= each && each < length && is_int(word(4 + 8 * i) + each));
      for (const auto& [less, more] : {std::pair{x, y}, {y, x}, {x, length}, {y, length}}) {
        assume(z3::implies(m >= 0 && less < more, product(m, less, claim.width) + m <= product(m, more, claim.width)));
      }
      subscripts[0].push_back(word(4 + 8 * i) + x);
      subscripts[1].push_back(word(4 + 8 * i) + y);
      arref = arref + product(m, x, claim.width);
      differ = differ || x != y;
    }
    const Run first = run(subscripts[0]);
    const Run second = run(subscripts[1]);
    const auto holds = [&](const Formula& obligation, const char* otherwise) {
      require(obligation, [&](const z3::model& model) {
        std::string found;
        for (const Formula& each : subscripts[0])
          found += (found.empty() ? "" : ", ") + model.eval(each, true).get_decimal_string(0);
        return fmt::format("{}, with the subscripts {}", otherwise, found);
      });
    };
    holds(first.address == arref && truth(first.words.empty()), "is not at arref's address");
    holds(first.in_range, "has an address whose computation leaves 32 bits");
    holds(z3::mod(first.address, claim.width) == 0, "is not aligned");
    holds(base <= first.address && first.address + claim.width <= ptr_, "does not lie between its base and PTR");
    holds(z3::implies(differ,
                      first.address + claim.width <= second.address || second.address + claim.width <= first.address),
          "shares a byte with another element");
  }

  void operator()(const Make& claim) {
    std::vector<Formula> bounds;
    for (int i = 0; i < 2 * claim.rank; ++i)
      assume(is_int(bounds.emplace_back(solver().variable(fmt::format("bound{}", i)))));
    assume(0 <= ptr_ && ptr_ <= number(reg::spill_area));
    Run made = run(bounds);
    assume(made.fits);
    const auto stored = [&](int offset) { return made.words.contains(offset) ? made.words.at(offset) : word(offset); };
    Formula size = number(claim.width);
    Formula described = truth(std::ssize(made.words) == 1 + 2 * claim.rank);
    for (int i = 0; i < claim.rank; ++i) {
      const Formula& lower = bounds[2 * static_cast<std::size_t>(i)];
      const Formula& upper = bounds[2 * static_cast<std::size_t>(i) + 1];
      assume(lower <= upper);
      described = described && stored(4 + 8 * i) == lower && stored(8 + 8 * i) == size;
      size = product(size, upper - lower + 1, 1);
    }
    require(described, "does not get its lower bounds and multipliers");
    require(stored(0) >= ptr_ && stored(0) + size <= made.ptr, "does not lie between the old PTR and the new");
    require(z3::mod(stored(0), claim.width) == 0, "is not aligned");
    require(made.in_range, "has a size whose computation leaves 32 bits, where that should be a limit");
  }

  void operator()(const Access& claim) {
    require(number(claim.width) == claim.width_used && number(claim.missed_by) == 0,
            fmt::format("takes {} bytes, but is reached with {} at offset {}", claim.width, claim.width_used,
                        claim.missed_by));
  }

  void operator()(const Fixed& claim) {
    require_disjoint(number(claim.taken), number(claim.start));
    require(z3::mod(number(claim.start), claim.alignment) == 0 && number(claim.room_short_by) == 0,
            "is not aligned and below PTR");
  }

 private:
  struct Run {
    Formula address;
    Formula ptr;
    Formula in_range;  ///< no overflow
    Formula fits;      ///< no limit
    std::map<int, Formula> words{};
    std::map<int, Formula> registers{};
  };

  Formula word(int offset) { return solver().variable(fmt::format("word{}", offset)); }
  Formula is_int(const Formula& value) {
    return number(std::numeric_limits<reg::Int>::min()) <= value &&
           value <= number(std::numeric_limits<reg::Int>::max());
  }

  Formula product(const Formula& m, const Formula& x, int alignment) {
    Formula result = times_(m, x);
    refine_with(result == m * x);
    assume(result == times_(x, m) && z3::implies(m >= 0 && x >= 0, result >= 0));
    if (alignment == 4) assume(z3::implies(z3::mod(m, 4) == 0, z3::mod(result, 4) == 0));
    return result;
  }

  Run run(const std::vector<Formula>& values) {
    Run state{number(0), ptr_, truth(true), truth(true)};
    std::size_t next = 0;
    for (const Step& step : code_) {
      if (step.kind == Step::Kind::plain) {
        execute(step, state);
      } else if (step.kind == Step::Kind::use) {
        state.address = number(step.number) + contents(state, step.first) + contents(state, step.second);
      } else if (step.kind == Step::Kind::clobber) {
        state.registers.erase(step.first);
      } else if (step.kind == Step::Kind::value && next < values.size()) {
        state.registers.insert_or_assign(step.first, values[next++]);
      } else {
        give_up();
      }
    }
    return state;
  }

  Formula contents(Run& state, int number) {
    return state.registers.emplace(number, solver().variable(fmt::format("junk{}", junk_++))).first->second;
  }

  void execute(const Step& step, Run& state) {
    const Formula x = contents(state, step.first);
    const Formula y = step.source == Step::Source::in_register ? contents(state, step.second)
                      : step.source != Step::Source::in_store  ? number(step.number)
                      : state.words.contains(step.number)      ? state.words.at(step.number)
                                                               : word(step.number);
    const auto set = [&](const Formula& value) { state.registers.insert_or_assign(step.first, value); };
    const auto as_int = [&](const Formula& exact) {
      state.in_range = state.in_range && is_int(exact);
      set(exact);
    };
    const auto as_size = [&](const Formula& exact) {
      state.fits = state.fits && 0 <= exact && exact <= number(reg::spill_area);
      return exact;
    };
    switch (static_cast<Op>(step.op)) {
      case Op::load: return set(y);
      case Op::store: state.words.insert_or_assign(step.number, x); return;
      case Op::add: return as_int(x + y);
      case Op::sub: return as_int(x - y);
      case Op::mul: return as_int(product(y, x, 1));
      case Op::span: return set(as_size(x - y + 1));
      case Op::scale: return set(as_size(product(x, y, 1)));
      case Op::align: return step.number < 1 ? give_up() : set(as_size((x + y - 1) / y * y));
      case Op::getptr: return set(state.ptr);
      case Op::setptr: state.ptr = as_size(x); return;
      case Op::reserve:
        set(state.ptr);
        state.ptr = as_size(state.ptr + x);
        return;
      default: return give_up();
    }
  }

  std::span<const Step> code_;
  const Formula ptr_ = solver().variable("ptr");
  const z3::func_decl times_ = z3::function("times", ptr_.get_sort(), ptr_.get_sort(), ptr_.get_sort());
  int junk_ = 0;
};

}  // namespace

Outcome prove(const Claim& claim, std::span<const Step> code, Prover& prover) {
  Key key("register");
  key.add(claim);
  for (const Step& step : code) key.add(step);
  return recall_or_prove(key, prover, [&](Solver& solver) {
    RegisterProof proof(code, solver);
    std::visit(proof, claim);
    return std::move(proof).outcome();
  });
}

}  // namespace epl::proofs::register_claim
