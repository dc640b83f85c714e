// The comment header of a counterexample. docs/command.md has the format.
#pragma once

#include "props/check/subject.h"

namespace epl::props {

inline constexpr int counterexample_version = 1;

/// What a header says about how to run its program.
struct Header {
  Setting setting;
  Input input;
  std::string origin;
  bool refuted_by_proof = false;
  /// What its subject's `labels` said. A file with such lines needs that subject again, which it never holds itself.
  std::map<std::string, std::string, std::less<>> labels{};
};

/// Nothing if the text has no such header. Throws InputError for a damaged one, or one of a later version.
std::optional<Header> read_header(const Source& source);

std::string write_header(const Setting& setting, const Failure& failure, const std::string& origin);

/// Ints between commas or blanks. Throws InputError.
std::vector<std::int64_t> read_values(std::string_view text);

}  // namespace epl::props
