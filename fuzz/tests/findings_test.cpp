// fuzz/findings/READER/ keeps each input that once went wrong. Its name says whether it is accepted or refused.
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "fuzz/readers.h"
#include "support/stack.h"

namespace epl::fuzz {
namespace {

TEST(Findings, StayMended) {
  std::size_t count = 0;
  for (const Reader& reader : readers()) {
    const std::filesystem::path folder = std::filesystem::path(EPL_SOURCE_DIR) / "fuzz/findings" / reader.name;
    if (!exists(folder)) continue;
    for (const auto& file : std::filesystem::directory_iterator(folder)) {
      std::ifstream stream(file.path(), std::ios::binary);
      const std::string bytes(std::istreambuf_iterator<char>(stream), {});
      const bool accepted = file.path().filename().string().starts_with("accepted-");
      run_on_large_stack([&] { EXPECT_EQ(reader.takes(bytes), accepted) << file.path(); });
      ++count;
    }
  }
  // A folder that is named after no reader would be passed over.
  const std::filesystem::recursive_directory_iterator all(std::filesystem::path(EPL_SOURCE_DIR) / "fuzz/findings");
  EXPECT_EQ(count, std::count_if(begin(all), end(all), [](const auto& entry) { return entry.is_regular_file(); }));
  EXPECT_GT(count, 0);
}

}  // namespace
}  // namespace epl::fuzz
