#include "props/gen.h"

#include "props/campaign.h"
#include "props/shrinker/candidates.h"
#include "syntax/printer.h"

namespace epl::props {
namespace {

rc::Seq<ast::Program> smaller_programs(const ast::Program& program, const Language& language) {
  Case start{program, {std::vector<std::int64_t>(program.header.size()), ""}};
  return rc::Seq<ast::Program>(
      [candidates = Candidates(std::move(start), language)]() mutable -> rc::Maybe<ast::Program> {
        std::optional<Case> next = candidates.next();
        return next ? rc::Maybe<ast::Program>(std::move(next->program)) : rc::Nothing;
      });
}

}  // namespace

rc::Gen<ast::Program> programs(const Language& language, GeneratorKind kind) {
  return [language, kind](const rc::Random& source, int size) {
    const std::uint64_t seed = rc::Random(source).next();
    const auto make = [=] { return generate(language, seed, size, kind); };
    // Unlike shrinkRecur on a value, this keeps no copy of a program that is never shrunk.
    return rc::shrinkable::lambda(make, [=] {
      const auto smaller = [language](const ast::Program& program) { return smaller_programs(program, language); };
      return rc::shrinkable::shrinkRecur(make(), smaller).shrinks();
    });
  };
}

std::uint64_t seed_of(Origin origin) { return rc::Random({origin.seed, origin.index, 0, 0}).next(); }

ast::Program program_at(const Language& language, Origin origin) {
  return programs(language, origin.generator)(rc::Random({origin.seed, origin.index, 0, 0}), origin.size).value();
}

}  // namespace epl::props

void epl::ast::showValue(const Program& program, std::ostream& stream) { stream << '\n' << syntax::print(program); }
