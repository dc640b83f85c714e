// The entry for libFuzzer. scripts/fuzz builds and runs it, and names the reader in EPL_READER.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>

#include "fuzz/readers.h"

namespace {

const epl::fuzz::Reader& chosen_reader() {
  const char* const name = std::getenv("EPL_READER");
  const auto all = epl::fuzz::readers();
  const auto found = std::ranges::find(all, name != nullptr ? name : "", &epl::fuzz::Reader::name);
  if (found == all.end()) throw std::invalid_argument("EPL_READER names no reader");
  return *found;
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer calls it by this name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const epl::fuzz::Reader& reader = chosen_reader();
  reader.takes({reinterpret_cast<const char*>(data), size});
  return 0;
}
