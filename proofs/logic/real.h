// Reals as integers. The key of a double is its rank among all doubles, counted from 0.0, and -0.0 has the same key.
//
// So order, equality and negation of reals are those of their keys, exactly. The other operations are unknown functions
// to the solver, which is thousands of times faster than its theory of floating point, and is told only what they do
// with 0 and 1.
#pragma once

#include "proofs/logic/term.h"

namespace epl::symbolic {

Wide key_of(double real);
double real_with_key(Wide key);

/// What one of the operators from `real_sum` on makes of numbers.
Wide compute_real(Operator op, Wide left, Wide right);

/// One of those operators, applied as it is.
Term real_operation(Operator op, std::vector<Term> operands);

Term is_finite(Term real);
Term real_sum(Term left, Term right);
Term real_product(Term left, Term right);
Term real_quotient(Term dividend, Term divisor);
/// The real that is nearest to an int.
Term widened(Term whole);
/// The int that is a real's whole part, whatever its size.
Term truncated(Term real);

}  // namespace epl::symbolic
