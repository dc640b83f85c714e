#include <gtest/gtest.h>
#include <unistd.h>

#include "support/files.h"
#include "support/text.h"

namespace epl {
namespace {

using namespace std::string_literals;

TEST(Decode, GivesTheSameTextForEachWayOfSavingIt) {
  for (const std::string& bytes : {"a é\nb"s, "\xEF\xBB\xBF"s + "a é\r\nb", "a \xE9\rb"s,
                                   "\xFF\xFE"s + "a\0 \0\xE9\0\n\0b\0"s, "\0a\0 \0\xE9\0\n\0b"s}) {
    EXPECT_EQ(decode(bytes), "a é\nb");
  }
}

TEST(Decode, RefusesBytesThatAreNoText) { EXPECT_THROW(decode("\177ELF\2\1\0\0"s), InputError); }

TEST(Source, CountsColumnsInCharactersAndPointsWithACaret) {
  const Source source("f.epl", "one\n\tx ≤ y\n");
  EXPECT_EQ(source.render({position_at(11), "no y"}, "error"), "f.epl:2:6: error: no y\n  \tx ≤ y\n  \t    ^\n");
}

TEST(Suggestion, OffersANearNameOnly) {
  EXPECT_EQ(suggestion("cuont", {"total", "count"}), "; did you mean 'count'?");
  EXPECT_EQ(suggestion("X", {"y", "x"}), "; did you mean 'x'?");
  EXPECT_EQ(suggestion("z", {"total", "y"}), "");
}

TEST(ToInteger, TakesAWholeSignedNumberOf64Bits) {
  EXPECT_EQ(to_integer("+5"), 5);
  EXPECT_EQ(to_integer("-9223372036854775808"), INT64_MIN);
  for (const char* text : {"", "+-5", "5x", "9223372036854775808"}) EXPECT_EQ(to_integer(text), std::nullopt);
}

TEST(WriteNewFile, NeverOverwritesOtherContents) {
  const std::filesystem::path folder = testing::TempDir() + "epl-files-" + std::to_string(getpid());
  std::filesystem::create_directories(folder);
  EXPECT_EQ(write_new_file(folder / "a.epl", "first"), folder / "a.epl");
  EXPECT_EQ(write_new_file(folder / "a.epl", "second"), folder / "a-2.epl");
  EXPECT_EQ(write_new_file(folder / "a.epl", "first"), folder / "a.epl");
  EXPECT_EQ(read_source(folder / "a.epl").text(), "first");
  EXPECT_THROW(require_writable_folder(folder / "a.epl" / "below"), InputError);
  EXPECT_EQ(std::filesystem::remove_all(folder), 3);
}

}  // namespace
}  // namespace epl
