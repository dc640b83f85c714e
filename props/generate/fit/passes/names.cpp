// Names that test a scanner and a symbol table: some that are nearly keywords or nearly alike, and some used twice.
#include <algorithm>

#include "props/generate/fit/passes/passes.h"
#include "syntax/renaming.h"

namespace epl::props::fitting {
namespace {

using namespace ast;

/// The parameters, variables and constants that the routine itself declares.
std::vector<Name> own_values(const Block& block, const std::vector<Parameter>& parameters) {
  std::vector<Name> names;
  for (const Parameter& parameter : parameters) names.push_back(parameter.id.name);
  for (const Declaration& declaration : block.declarations) {
    if (const auto* constant = std::get_if<ConstDecl>(&declaration.node)) names.push_back(constant->id.name);
    const auto* group = std::get_if<Variables>(&declaration.node);
    if (group != nullptr) std::ranges::transform(group->names, std::back_inserter(names), &Identifier::name);
  }
  return names;
}

Name final_name(const Workshop& shop, Name name) {
  while (const Name* other = shop.renamings.find(name)) name = *other;
  return name;
}

}  // namespace

void make_names_alike(Workshop& shop) {
  std::vector<std::string> pool{"iffy", "ender",  "dot",   "done",   "calls",     "odds", "whiles",   "begins",
                                "vars", "thence", "form",  "into",   "order",     "andy", "notes",    "mode",
                                "divs", "cases",  "often", "consts", "elsewhere", "intx", "returned", "untilx"};
  if (shop.random.percent(50)) {
    // Each pair differs only in its last letter, or is a start of the other. The printer cuts what is too long.
    const std::string stem = std::string("accumulatedvalues").substr(0, 6 + shop.random.below(12));
    pool = {stem, stem + "a", stem + "b", stem + "aa", stem + "ab", stem + "ba", "b" + stem};
  }
  const Nodes<false> nodes = nodes_in(shop.program);
  std::vector<Name> names = own_values(shop.program.block, {});
  for (const Routine* routine : nodes.routines) {
    names.push_back(routine->id.name);
    std::ranges::move(own_values(routine->body, routine->parameters), std::back_inserter(names));
  }
  for (const Name& name : names) {
    if (pool.empty() || shop.renamings.find(name) != nullptr || !shop.random.percent(50)) continue;
    std::swap(pool[shop.random.below(pool.size())], pool.back());
    shop.renamings.add(name, Name(pool.back()));
    pool.pop_back();
  }
}

// A name that a routine neither uses nor declares is free for it to declare.
void reuse_names(Workshop& shop) {
  const std::vector<Name> global = own_values(shop.program.block, {});
  std::vector<Name> earlier = global;
  NameSet models;  // an idiom has chosen to hide these
  for (const auto& [name, model] : shop.renamings) models.insert(model);
  for (const Routine* routine : nodes_in(std::as_const(shop.program)).routines) {
    const Nodes<true> nodes = nodes_in(*routine);
    NameSet taken;
    for (const Name& name : names_used(nodes)) taken.insert(final_name(shop, name));
    for (const Identifier* id : nodes.declared) taken.insert(final_name(shop, id->name));
    const std::vector<Name> own = own_values(routine->body, routine->parameters);
    for (const Name& name : own) {
      if (earlier.empty() || shop.renamings.find(name) != nullptr || models.contains(name)) continue;
      const Name model =
          final_name(shop, shop.random.pick(!global.empty() && shop.random.percent(50) ? global : earlier));
      if (shop.random.percent(70) && taken.insert(model).second) shop.renamings.add(name, model);
    }
    earlier.insert(earlier.end(), own.begin(), own.end());
    if (!routine->result) earlier.push_back(routine->id.name);
  }
}

void rename(Workshop& shop) {
  syntax::for_each_name(shop.program, [&](Name& name) { name = final_name(shop, name); });
}

}  // namespace epl::props::fitting
