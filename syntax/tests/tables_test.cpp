#include <gtest/gtest.h>

#include <numeric>

#include "syntax/name.h"
#include "syntax/node_map.h"

namespace epl {
namespace {

TEST(Name, KeepsItsTextAndEqualsOnlyTheSameText) {
  const std::vector<std::string> texts{"",         "a",         "ab",        "ba",      "abcdefgh",
                                       "abcdefgi", "abcdefgh1", "abcdefgh2", "\xC3\xA4"};
  for (const std::string& first : texts) {
    EXPECT_EQ(Name(first).text(), first);
    for (const std::string& second : texts) EXPECT_EQ(Name(first) == Name(second), first == second);
  }
  EXPECT_EQ(Name(), Name(""));
}

TEST(NameMap, FindsJustItsNamesAtEverySizeAndKeepsTheirOrder) {
  const auto name = [](int number) { return Name((number % 2 == 0 ? "x" : "a_long_name") + std::to_string(number)); };
  constexpr int count = 300;
  NameMap<int> map;
  for (int added = 0; added < count; ++added) {
    map.add(name(added), added);
    for (int sought = 0; sought < count; ++sought) {
      const int* found = map.find(name(sought));
      ASSERT_EQ(found != nullptr ? *found : -1, sought <= added ? sought : -1);
    }
  }
  int next = 0;
  for (const auto& entry : map) EXPECT_EQ(entry.first, name(next++));
  EXPECT_EQ(next, count);
}

TEST(NodeMap, FindsJustItsNodesWhileItGrows) {
  std::vector<int> nodes(1000);
  std::iota(nodes.begin(), nodes.end(), 0);
  NodeMap<int, int> map;
  EXPECT_FALSE(map.contains(nullptr));
  for (const int& node : nodes) {
    if (node % 2 == 0) map.add(&node, -node);
  }
  for (const int& node : nodes) EXPECT_EQ(map.number_of(&node), node % 2 == 0 ? node / 2 + 1 : 0);
  EXPECT_EQ(map.add(&nodes[4], 1), -4);
  EXPECT_EQ(map.at(&nodes[998]), -998);
  EXPECT_THROW((void)map.at(&nodes[1]), std::out_of_range);
  map.add(nullptr, 5);  // the main program is a null routine
  EXPECT_EQ(map.at(nullptr), 5);
}

}  // namespace
}  // namespace epl
