// Packs for a translator, or a runner of one of the fixed forms. They have no text yet, and each part has one input.
#pragma once

#include "props/foreign/black_box.h"

namespace epl::props {

/// What the pack has written, on that standard input, and within so many instructions.
using WrittenBy = std::function<std::string(const Answer&, const std::string& standard_input, std::uint64_t fuel)>;

/// Null if the translator has given no listing. See `Target::load_reading_for` for the literal.
BareCode code_in(const Answer& answer, const Setting& setting, std::optional<std::int64_t> literal = std::nullopt);
Patience patience_for(const ast::Program& program);

/// For programs with a header. One more `in/out` variable chooses the part, so each has a run of its own.
Pack pack_by_input(std::span<const Part> parts, const Setting& setting, Arrangement arrangement);
/// For programs whose result is in main storage. They may have no input at all, so the choice is a literal, and the
/// code is changed to read it.
Pack pack_by_literal(std::span<const Part> parts, const Setting& setting, Arrangement arrangement);
/// Each part puts its result, and then a line with a mark.
Pack pack_in_turn(std::span<const Part> parts, const Setting& setting, const WrittenBy& written_by);

}  // namespace epl::props
