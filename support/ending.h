// How a run can end. Errors belong to the program, limits to whoever runs it, and the two are never mixed.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <variant>

namespace epl {

enum class ErrorKind : std::uint8_t {
  bounds,
  division,
  overflow,
  nil,
  variant,
  input,
  uninitialised,
  dangling,
  no_result,
  machine,  ///< any other error of the display machine; no program means this
};

/// The errors that a translation must stop with, unless its target says otherwise.
inline constexpr std::array checked_errors{ErrorKind::bounds, ErrorKind::division, ErrorKind::overflow,
                                           ErrorKind::nil,    ErrorKind::variant,  ErrorKind::input};

enum class Limit : std::uint8_t { fuel, memory, depth, output, time, capacity, dialect };

/// The most bytes that one run may write.
inline constexpr std::size_t output_limit = std::size_t{64} << 20U;

struct Normal {
  bool operator==(const Normal&) const = default;
};

/// A machine met an instruction that is undefined in its state.
struct Stuck {
  std::string reason;
  bool operator==(const Stuck&) const = default;
};

using Ending = std::variant<Normal, ErrorKind, Limit, Stuck>;

std::string_view name_of(ErrorKind kind);
std::string_view name_of(Limit limit);

/// `ok`, `error`, `limit` or `stuck`.
std::string_view outcome_of(const Ending& ending);

/// A phrase that follows "the run", such as "stops with the error bounds".
std::string describe(const Ending& ending);

}  // namespace epl
