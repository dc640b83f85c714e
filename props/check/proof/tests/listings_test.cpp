// Listings that no translator of ours has made, from the files in listings/.
#include <regex>

#include "props/check/proof/tests/validating.h"
#include "support/files.h"

namespace epl::props {
namespace {

struct Paragraph {
  std::string kind;  ///< the words before its colon
  std::string title;
  std::string body;
};

/// Each starts at the margin, and goes on with the indented lines.
std::vector<Paragraph> paragraphs_in(const std::string& name) {
  const Source file = read_source(EPL_SOURCE_DIR "/props/check/proof/tests/listings/" + name + ".txt");
  std::vector<Paragraph> found;
  for (const std::string_view line : split(file.text(), '\n')) {
    const std::size_t colon = std::min(line.find(':'), line.size());
    if (line.starts_with(' ')) {
      found.back().body += line;
    } else if (colon < line.size()) {
      found.push_back({std::string(line.substr(0, colon)), std::string(line.substr(colon + 1)), ""});
    }
  }
  return found;
}

class WrittenListings : public testing::TestWithParam<const char*> {};

TEST_P(WrittenListings, AreProvedIfRightAndOnlyThen) {
  Setting setting = on_am();
  ast::Program program;
  std::size_t listings = 0;
  for (const auto& [kind, title, body] : paragraphs_in(GetParam())) {
    if (kind.ends_with("program")) {
      const std::string first(split(kind, ' ').front());
      setting = {&target_named(first == "program" || first == "gc" ? "am" : first), {.collector = first == "gc"}};
      program = syntax::parse(title + body).program;
    }
    if (kind != "right" && kind != "wrong") continue;
    ++listings;
    const Setting given = with_listing(setting, std::regex_replace(body, std::regex(";"), "\n"));
    if (kind == "wrong") {
      EXPECT_NE(gap_in(Validator().simulate(program, given)), "") << title;
    } else {
      const Validation result = Validator().validate(program, given);
      EXPECT_EQ(name_of(result.verdict), "proved") << title << ": " << result.reason.value_or(Diagnostic{}).message;
    }
  }
  EXPECT_GT(listings, 5);
}

INSTANTIATE_TEST_SUITE_P(Of, WrittenListings, testing::Values("layouts", "optimisations", "collector"), by_value);

}  // namespace
}  // namespace epl::props
