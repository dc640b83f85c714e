// The AM's operations on cells, after machine/am/arithmetic.cpp. Each is on ints unless an operand is a real.
#pragma once

#include "machine/am/instruction.h"
#include "proofs/symbolic/path.h"

namespace epl::symbolic {

/// ADD, SUB, MULT, DIV and MOD
Cell am_arithmetic(Path& path, am::Op op, const Cell& left, const Cell& right);
/// LT to NE
Cell am_comparison(Path& path, am::Op op, const Cell& left, const Cell& right);
/// NEG, FLOAT and TRUNC
Cell am_conversion(Path& path, am::Op op, const Cell& operand);

}  // namespace epl::symbolic
