#include "props/research/provenance.h"

#include <fmt/core.h>
#include <sys/utsname.h>

#include <fstream>
#include <thread>

#include "support/text.h"

namespace epl::experiments {

std::string this_machine() {
  utsname system{};
  uname(&system);
  std::string processor = system.machine;
  std::ifstream description("/proc/cpuinfo");
  for (std::string line; std::getline(description, line);) {
    if (!line.starts_with("model name")) continue;
    processor = trim(std::string_view(line).substr(line.find(':') + 1));
    break;
  }
  return fmt::format("{}: {}, {}", system.nodename, processor, counted(std::thread::hardware_concurrency(), "core"));
}

}  // namespace epl::experiments
