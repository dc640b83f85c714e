// Each target's code as the validator takes it.
#pragma once

#include <memory>

#include "compiler/code_map.h"
#include "machine/am/instruction.h"
#include "machine/display/assembly.h"
#include "machine/register/instruction.h"

namespace epl::symbolic {

class Code;

/// What manages the AM's heap. A proof takes only the machine's own free list and collector on trust.
enum class Allocator : std::uint8_t { free_list, collector, replaced };

// Foreign code has no map.
std::shared_ptr<const Code> am_code(am::Code code, Allocator allocator, const CodeMap* map = nullptr);
std::shared_ptr<const Code> display_code(display::Image image, const CodeMap* map = nullptr);
std::shared_ptr<const Code> register_code(reg::Code code, const CodeMap* map = nullptr);

}  // namespace epl::symbolic
