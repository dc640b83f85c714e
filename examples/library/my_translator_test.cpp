#include <epl/property.h>
#include <gtest/gtest.h>
#include <rapidcheck.h>

std::string translate(const epl::ast::Program& program);

TEST(MyTranslator, IsCorrect) {
  const epl::TranslatesCorrectly property(translate,
                                          {.language = "procedures", .without = {"procedures", "constants"}});
  EXPECT_TRUE(rc::check(property));
}
