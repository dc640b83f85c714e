// The state of the AM. Static variables, the heap and the frames share one memory:
//
//     0           statics           HP          EP          SP                     size
//     | static variables | heap →    |           |           | ← top frame … I/O frame |
//
// This is Lecture 22's picture mirrored. So statics start at 0, as in Lecture 17, and Lecture 16's p.i, which counts
// from the top of the procedure stack, is the cell SP + i − 1.
#pragma once

#include "machine/am/instruction.h"
#include "machine/am/two_ended.h"

namespace epl::am {

/// The static link, the dynamic link and the return address.
inline constexpr Address frame_links = 3;

struct State {
  explicit State(Address cells) : memory(cells), sp(cells), ep(cells) {}

  CodeAddress pc = 1;
  SmallVector<Cell, 32> ds;  ///< the data stack, with its top last
  TwoEnded<Cell> memory;
  Address statics = 0;  ///< the cells that STATIC reserved
  Address sp;           ///< the first cell of the top frame
  Address ep;           ///< the extreme stack pointer: the least SP before the next SETEP
};

}  // namespace epl::am
