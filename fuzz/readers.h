// What is done with any bytes that come in as a file. The fuzzer and the tests of its findings share it.
#pragma once

#include <span>
#include <string_view>

namespace epl::fuzz {

struct Reader {
  std::string_view name;
  /// Reads the bytes, and takes what it accepts through printing, translation and checking. False if it refuses them
  /// with a message. Any exception is a finding.
  bool (*takes)(std::string_view bytes);
};

std::span<const Reader> readers();

}  // namespace epl::fuzz
