#include "proofs/solver/solver.h"

#include <gtest/gtest.h>

#include <filesystem>

#include "support/files.h"

namespace epl::proofs {
namespace {

// Z3 gives the number of a term that was released to the next new one, so the numbers show how many are alive.
TEST(Formula, ReleasesTheTermThatItHeld) {
  constexpr unsigned rounds = 2000;
  Solver solver(1);
  const Formula x = solver.variable("x");
  Formula formula = x > 0;
  const unsigned first = formula.id();
  for (std::int64_t i = 0; i < rounds; ++i) formula = x > solver.number(i);
  EXPECT_LT(formula.id(), first + rounds / 2);
}

TEST(Formula, IsTheOnlyWayToKeepATerm) {
  const std::string leaking = std::string("z3::") + "expr";
  for (const auto& entry : std::filesystem::recursive_directory_iterator(EPL_SOURCE_DIR "/proofs")) {
    if (!entry.is_regular_file() || entry.path().filename() == "solver.h") continue;
    const Source source = read_source(entry.path().string());
    for (const char* follower : {" ", "&", ">", ","})
      EXPECT_EQ(source.text().find(leaking + follower), std::string::npos) << entry.path();
  }
}

}  // namespace
}  // namespace epl::proofs
