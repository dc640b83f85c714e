#include "props/campaign/rc_programs.h"

#include "props/campaign/campaign.h"
#include "props/shrink/candidates.h"
#include "syntax/printer.h"

namespace epl::props {
namespace {

rc::Seq<ast::Program> smaller_programs(const ast::Program& program, const Language& language) {
  Case start{program, {std::vector<std::int64_t>(program.header.size()), ""}};
  return rc::Seq<ast::Program>(
      [candidates = Candidates(std::move(start), language)]() mutable -> rc::Maybe<ast::Program> {
        std::optional<Candidates::Offer> next = candidates.next();
        return next ? rc::Maybe<ast::Program>(std::move(next->smaller.program)) : rc::Nothing;
      });
}

}  // namespace

rc::Gen<ast::Program> programs(const Language& language, const Policy& policy) {
  return [language, policy](const rc::Random& source, int size) {
    const std::uint64_t seed = rc::Random(source).next();
    const auto make = [=] { return generate(language, seed, size, policy); };
    // Unlike shrinkRecur on a value, this keeps no copy of a program that is never shrunk.
    return rc::shrinkable::lambda(make, [=] {
      const auto smaller = [language](const ast::Program& program) { return smaller_programs(program, language); };
      return rc::shrinkable::shrinkRecur(make(), smaller).shrinks();
    });
  };
}

// The same program as `programs` gives for this source of RapidCheck's.
ast::Program program_at(const Language& language, const Origin& origin) {
  return generate(language, rc::Random({origin.seed, origin.index, 0, 0}).next(), origin.size, origin.generator);
}

}  // namespace epl::props

void epl::ast::showValue(const Program& program, std::ostream& stream) { stream << '\n' << syntax::print(program); }
