// AM code in other layouts, right and wrong.
#pragma once

#include "machine/am/instruction.h"
#include "support/random.h"
#include "syntax/ast.h"

namespace epl::props {

/// Shuffles the variables of each block and the fields of each record, and puts spare ones between them. The result of
/// the program stays where it is, so the code for the new program is right for the old one.
ast::Program rearranged(ast::Program program, Random& random);

/// Moves cells in a way that may make two meet, or that only some instructions follow: it merges, swaps or shifts
/// offsets and addresses, or changes a stride or the size of a frame.
am::Code with_wrong_layout(am::Code code, Random& random);

/// Makes a value that is loaded lose the collector's mark, and keeps its number.
am::Code with_hidden_pointer(am::Code code, Random& random);

}  // namespace epl::props
