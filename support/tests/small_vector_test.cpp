#include "support/small_vector.h"

#include <gtest/gtest.h>

#include <vector>

namespace epl {
namespace {

TEST(SmallVector, DoesWhatAVectorDoesWithinItsRoomAndBeyond) {
  SmallVector<int, 4> small;
  std::vector<int> plain;
  for (int round = 0; round < 40; ++round) {
    const auto count = static_cast<std::size_t>(round * round % 23);
    small.push_back(round);
    plain.push_back(round);
    small.extend(count, -round);
    plain.insert(plain.end(), count, -round);
    if (round % 3 == 0) {
      small.pop_back();
      plain.pop_back();
    }
    if (round % 7 == 0) {
      small.truncate(small.size() / 2);
      plain.resize(plain.size() / 2);
    }
    ASSERT_EQ(std::vector(small.begin(), small.end()), plain);
  }
  EXPECT_EQ(small.back(1), plain[plain.size() - 2]);
}

TEST(SmallVector, TakesOneOfItsOwnValuesWhileItGrows) {
  SmallVector<int, 1> small;
  small.push_back(7);
  for (int i = 0; i < 100; ++i) small.push_back(small.back());
  for (int i = 0; i < 100; ++i) small.emplace_back(small[0]);
  small.extend(1000, small[0]);
  EXPECT_EQ(std::vector(small.begin(), small.end()), std::vector(1201, 7));
}

}  // namespace
}  // namespace epl
