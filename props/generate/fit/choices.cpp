#include "props/generate/fit/choices.h"

#include <algorithm>

#include "props/generate/fit/idioms/idioms.h"
#include "props/generate/fit/kit/int_slots.h"
#include "props/generate/fit/kit/tree_edits.h"
#include "props/generate/fit/passes/passes.h"

namespace epl::props::fitting {

const std::vector<Choice>& all_choices() {
  using enum Construct;
  using enum Stage;
  const forms::Constructs other_ints = forms::Constructs::between(int8, subranges);
  const forms::Constructs routines{procedures, functions};
  // clang-format off
  static const std::vector<Choice> table{
      {"edge-values",         60, tree,     put_values_at_edges},
      {"varied-expressions",  50, tree,     vary_expressions},
      {"functions-that-show", 35, tree,     let_functions_show,          {functions}},
      {"inputs",              35, tree,     read_first_values,           {input}},

      {"many-operators",      15, anywhere, idioms::many_operators},
      {"operator-chains",     45, anywhere, idioms::operator_chains},
      {"wide-literals",       35, anywhere, idioms::wide_literals},
      {"signed-division",     35, anywhere, idioms::signed_division,     {divide}},
      {"comparisons",         30, anywhere, idioms::comparisons,         {if_then}},
      {"mixed-ints",          70, anywhere, idioms::mixed_ints,          {}, other_ints},
      {"deep-expression",     15, anywhere, idioms::deep_expression},
      {"updates",             25, anywhere, idioms::updates,             {}, {increment, compound_assignment}},
      {"odd",                 20, anywhere, idioms::odd_tests,           {odd, if_then, while_loop}},
      {"abs",                 15, anywhere, idioms::absolute_values,     {Construct::abs}},
      {"shifts",              20, anywhere, idioms::shifts,              {shift}},
      {"masks",               15, anywhere, idioms::masks,               {mask}},
      {"comparison-as-int",   15, anywhere, idioms::comparisons_as_ints, {comparison_as_int}},
      {"int-as-condition",    20, anywhere, idioms::ints_as_conditions,  {int_as_condition, if_then}},
      {"for-up",              20, anywhere, idioms::for_up,              {for_up, while_loop}},
      {"for-down",            20, anywhere, idioms::for_down,            {for_down, while_loop}},
      {"for-step",            20, anywhere, idioms::for_step,            {for_step, while_loop}},
      {"case",                25, anywhere, idioms::case_of,             {case_of, if_then, else_part, while_loop}},
      {"else-if",             15, anywhere, idioms::else_if_chain,       {if_then, else_part, while_loop}},
      {"dangling-else",       20, anywhere, idioms::dangling_else,       {if_then, else_part, while_loop}},
      {"truth-table",         20, anywhere, idioms::truth_table,         {if_then, while_loop}, {logical_and, logical_or}},
      {"short-circuit",       12, anywhere, idioms::short_circuit,       {if_then, while_loop, divide, logical_and, logical_or}},
      {"long-jump",            8, anywhere, idioms::long_jump,           {if_then, while_loop}},
      {"stale-facts",         15, anywhere, idioms::stale_facts,         {if_then, while_loop}},
      {"array-copy",          15, anywhere, idioms::array_copy,          {array_copy, arrays}},
      {"record-copy",         20, anywhere, idioms::record_copy,         {record_copy, records}},
      {"with",                20, anywhere, idioms::with_record,         {with, records}},
      {"pointer-walk",        20, anywhere, idioms::pointer_walk,        {pointer_walk, arrays, while_loop}},
      {"matrix",              15, anywhere, idioms::matrix,              {arrays, nested_arrays, while_loop}},
      {"far-offsets",         10, anywhere, idioms::far_offsets,         {arrays}},
      {"many-variables",       8, anywhere, idioms::many_variables},
      {"tail-call",           30, in_main,  idioms::tail_call,           {parameters, if_then}, routines},
      {"recursive-procedure", 15, in_main,  idioms::recursive_procedure, {procedures, recursion, globals, locals, if_then}},
      {"recursive-function",  20, in_main,  idioms::recursive_function,  {functions, recursion, parameters, if_then}},
      {"static-links",        30, in_main,  idioms::static_links,        {procedures, nesting, outer_locals, globals, locals, if_then}},
      {"hidden-name",         20, in_main,  idioms::hidden_name,         {procedures, hiding, globals, locals}},
      {"many-arguments",      20, in_main,  idioms::many_arguments,      {parameters}, routines},
      {"aliases",             15, in_main,  idioms::aliases,             {procedures, parameters, var_parameters, globals}},

      {"wide-ints",           45, all_set,  widen_ints,                  {}, {uint16, unsigned_int, wide_int, unsigned_wide_int}},
      {"live-comparisons",    85, defined,  enliven_comparisons,         {if_then}},
      {"narrow-ints",         70, defined,  narrow_ints,                 {}, other_ints - forms::Constructs{subranges}},
      {"subranges",           50, defined,  make_subranges,              {subranges}},
      {"alike-names",         15, finished, make_names_alike},
      {"reused-names",        50, finished, reuse_names,                 {hiding}},
  };
  // clang-format on
  return table;
}

namespace {

using namespace ast;

/// A command before which an idiom may stand.
struct Opening {
  const Command* command;
  const Routine* routine;  ///< null in the main program
};

/// A branch may never be taken, and nothing may come between a loop and the start of its counter.
void find_openings(const Commands& list, const Routine* routine, std::vector<Opening>& openings) {
  for (const Command& command : list) {
    const auto* loop = std::get_if<While>(&command.node);
    loop != nullptr ? find_openings(loop->body, routine, openings) : openings.push_back({&command, routine});
  }
}

void add_int_variables(const Workshop& shop, const Block& block, std::vector<Name>& names) {
  for (const Declaration& declaration : block.declarations) {
    const auto* group = std::get_if<Variables>(&declaration.node);
    if (group != nullptr && *group->type == int_type() && !shop.counters.contains(group->names.front().name))
      names.push_back(group->names.front().name);
  }
}

std::vector<Name> readable_in(const Workshop& shop, const Routine* routine) {
  std::vector<Name> names;
  add_int_variables(shop, shop.program.block, names);
  if (routine == nullptr) return names;
  add_int_variables(shop, routine->body, names);
  for (const Parameter& parameter : routine->parameters) {
    if (parameter.type == int_type()) names.push_back(parameter.id.name);
  }
  return names;
}

}  // namespace

ChoiceSet::ChoiceSet(Workshop& shop, std::optional<std::uint64_t> focus) : shop_(shop) {
  const forms::Constructs constructs = shop.dialect.constructs;
  for (const Choice& choice : all_choices()) {
    const bool is_possible = choice.needs.within(constructs) && (choice.stage != Stage::in_main || shop.levels() > 0) &&
                             (choice.needs_one_of.empty() || !(choice.needs_one_of & constructs).empty());
    const bool is_idiom = is<Idiom>(choice.work);
    if (is_possible && ((focus && is_idiom) || shop.random.percent(choice.percent)))
      (is_idiom ? idioms_ : policies_).push_back(&choice);
  }
  if (focus && !idioms_.empty()) idioms_ = {idioms_[*focus % idioms_.size()]};
}

void ChoiceSet::note(const Choice& choice) {
  if (std::ranges::count(used_, choice.name) == 0) used_.push_back(choice.name);
}

bool ChoiceSet::apply(Stage stage) {
  bool has_applied = false;
  for (const Choice* choice : policies_) {
    if (choice->stage != stage) continue;
    std::get<Pass>(choice->work)(shop_);
    note(*choice);
    has_applied = true;
  }
  return has_applied;
}

void ChoiceSet::write_idioms(std::size_t count, std::size_t room) {
  Block& main = shop_.program.block;
  std::vector<Opening> in_main;
  std::vector<Opening> in_routines;
  find_openings(main.commands, nullptr, in_main);
  for (const Routine* routine : nodes_in(shop_.program).routines) {
    if (shop_.has(Construct::locals) && shop_.has(Construct::globals) && (!routine->result || shop_.functions_show))
      find_openings(routine->body.commands, routine, in_routines);
  }
  TreeEdits edits;
  std::size_t written = 0;
  // Each that was chosen gets one turn before any gets a second.
  std::vector<const Choice*> waiting;
  for (std::size_t tries = 0; tries < 2 * count + 2 && written < count && !idioms_.empty(); ++tries) {
    if (waiting.empty()) waiting = idioms_;
    std::swap(waiting[shop_.random.below(waiting.size())], waiting.back());
    const Choice& choice = *waiting.back();
    waiting.pop_back();
    const bool goes_inside = choice.stage == Stage::anywhere && !in_routines.empty() && shop_.random.percent(35);
    // The first goes to the very end, where the run is sure to come.
    const Opening opening = written == 0 || (!goes_inside && in_main.empty())
                                ? Opening{nullptr, nullptr}
                                : shop_.random.pick(goes_inside ? in_routines : in_main);
    Site site(shop_, opening.routine == nullptr, readable_in(shop_, opening.routine));
    std::get<Idiom>(choice.work)(site);
    Program piece{{}, std::move(site.made)};
    const std::size_t weight = weight_of(piece) + 3 * site.locals.size();
    if (piece.block.commands.empty() || weight > room) continue;
    room -= weight;
    ++written;
    note(choice);
    for (Declaration& declaration : piece.block.declarations) edits.declare(main, std::move(declaration));
    for (Declaration& declaration : site.locals) edits.declare(opening.routine->body, std::move(declaration));
    opening.command != nullptr ? edits.before(*opening.command, std::move(piece.block.commands))
                               : edits.after(main.commands.back(), std::move(piece.block.commands));
  }
  if (written == 0)
    edits.after(main.commands.back(), {put_line(Site(shop_, true, readable_in(shop_, nullptr)).expression(2))});
  edits.apply(shop_.program);
  declare_int_types(shop_.program);
}

}  // namespace epl::props::fitting
