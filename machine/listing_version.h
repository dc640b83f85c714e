// The version line that the listings of all machines share, as a comment in each one's own syntax.
#pragma once

#include <string>
#include <string_view>

#include "support/source.h"
#include "support/text.h"

namespace epl {

/// A listing without a version line is of version 1.
inline constexpr int listing_version = 1;
inline constexpr std::string_view listing_mark = "epl-listing";

inline std::string version_line(char comment) {
  return std::string{comment, ' '} + std::string(listing_mark) + " " + std::to_string(listing_version) + "\n";
}

/// Throws InputError if the text of a comment names a later version.
inline void refuse_later_version(std::string_view comment, Position at) {
  const std::string_view remark = trim(comment);
  if (!remark.starts_with(listing_mark) || to_integer(trim(remark.substr(listing_mark.size()))) <= listing_version)
    return;
  throw InputError("this is '" + std::string(remark) + "', but this epl reads listings up to version " +
                       std::to_string(listing_version),
                   at);
}

}  // namespace epl
