#include "props/generate/padding.h"

#include <algorithm>

#include "support/random.h"
#include "syntax/build.h"
#include "syntax/rewrite.h"

namespace epl::props {

void add_padding(ast::Program& program, const Language& language, std::uint64_t seed) {
  Random random(seed);
  syntax::FreshNames fresh(program);
  std::vector<ast::Block*> blocks{&program.block};
  ast::walk(program, [&](ast::Routine& routine) { blocks.push_back(&routine.body); });
  const bool has_large_arrays = Features{Feature::arrays, Feature::while_loops}.within(language.features);
  // Inner blocks first, as an insertion moves the routines behind it.
  for (auto each = blocks.rbegin(); each != blocks.rend(); ++each) {
    ast::Block& block = **each;
    if (!random.percent(60)) continue;
    for (std::int64_t count = random.between(1, random.one_of({4, 8, 18})); count > 0; --count) {
      const Name name = fresh("v");
      const bool is_large = has_large_arrays && random.percent(4);
      const std::int64_t last = random.one_of({17, 70, 300});
      const ast::TypeExpr integer{ast::BaseType::integer};
      const auto variables =
          std::ranges::count_if(block.declarations, [](const auto& other) { return is<ast::Variables>(other.node); });
      declare(block,
              {ast::variable(
                  name, is_large ? ast::TypeExpr{ast::ArrayOf{ast::number(0), ast::number(last), integer}} : integer)},
              static_cast<std::size_t>(variables - random.between(0, variables)));
      const ast::Place place = is_large ? ast::element(ast::named(name), ast::number(last)) : ast::named(name);
      insert_at(block.commands, 0, ast::assign(place, ast::number(10 + count)));
    }
  }
}

}  // namespace epl::props
