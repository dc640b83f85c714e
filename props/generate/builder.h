// What builds the programs of programs.h, rule by rule.
//
// Termination. A loop counts with a variable that nothing else assigns. A call that could close a cycle stands under
// `if d < K then d := d + 1; …`, and nothing else assigns d.
//
// No dangling pointers. A cell that may be disposed is only ever held by one pointer: an "owned" variable, which is
// never copied, or a pointer that is disposed right after its `new`, with only calm commands between. Calm commands
// change no pointer and no tag, so they also cannot free the variant whose field is being used.
#pragma once

#include <deque>
#include <span>

#include "props/generate/model.h"
#include "props/generate/programs.h"
#include "props/generate/swarm.h"

namespace epl::props {

class Generator {
 public:
  Generator(const Language& language, const Policy& policy, std::uint64_t seed)
      : ints_(language.ints),
        starts_undefined_(language.first_values == FirstValues::undefined),
        random_(seed),
        swarm_(language, policy, random_) {}
  ast::Program program(int size);

 private:
  using Type = model::Type;
  using TypeSet = model::TypeSet;

  struct TypedPlace {
    ast::Place place;
    const Type* type;
  };
  struct WrittenType {
    ast::TypeExpr written;
    const Type* type;
  };
  /// A variable whose value is known to lie in a range, so that it can index an array.
  struct Counter {
    Name name;
    std::int64_t lower;
    std::int64_t upper;
    std::optional<Name> open_array{};  ///< it runs over 0..high of this instead
  };
  struct Owned {
    Name name;
    const Type* type;
    bool in_use = false;
  };
  /// What the commands at this point must leave alone.
  enum class Restraint : std::uint8_t {
    none,
    keep_pointers,  ///< a pointer is known not to be nil, so only the fields of known cells may be redirected
    calm,
  };
  /// The routine, or main program, whose commands are being made.
  struct Body {
    model::Routine* routine = nullptr;
    std::vector<Counter> counters{};
    std::size_t counters_needed = 0;
    std::vector<Owned> owned{};
    std::vector<TypedPlace> windows{};  ///< cells and variant fields that are known to exist here
    Restraint restraint = Restraint::none;
    std::size_t loops = 0;
    std::size_t nesting = 0;
    std::int64_t rounds = 1;  ///< of all loops around this point
    bool may_recurse = false;
  };
  /// A way to make something: its weight, the features that it needs, and a builder, which may find that it cannot.
  template <class Builder>
  struct Rule {
    Choice weight;
    Features needs;
    Builder build;
  };
  using CommandRule = Rule<bool (Generator::*)(ast::Commands&, int)>;
  using SureBuilder = ast::Expr (Generator::*)(const Type&, int);
  using DoubtfulBuilder = std::optional<ast::Expr> (Generator::*)(const Type&, int);
  using ExprRule = Rule<std::variant<SureBuilder, DoubtfulBuilder>>;
  /// Which indices a place may have. A stable one names the same location when it is written again.
  enum class Indices : std::uint8_t { any, stable };

  /// A table has the order that its weights have in the policy.
  template <class Table>
  const typename Table::value_type* choose(const Table& rules) {
    constexpr std::size_t count = std::tuple_size_v<Table>;
    const std::span<std::uint32_t, count> reach =
        std::span(reach_).subspan(rules[0].weight.index).template first<count>();
    if (reach.back() == 0) {
      std::size_t total = 0;
      for (std::size_t i = 0; i < count; ++i) {
        if (rules[i].needs.within(swarm_.features())) total += swarm_.weight(rules[i].weight, rules[i].needs);
        reach[i] = static_cast<std::uint32_t>(total);
      }
    }
    const auto drawn = static_cast<std::uint32_t>(random_.below(reach.back()));
    std::uint32_t passed = 0;
    for (const std::uint32_t each : reach) passed += each <= drawn ? 1 : 0;
    return passed < count ? &rules[passed] : nullptr;
  }
  [[nodiscard]] bool has(Feature feature) const { return swarm_.has(feature); }
  bool chance(Choice choice) { return random_.percent(swarm_.chance(choice)); }
  bool sometimes(Feature feature, Choice choice) {
    return has(feature) && random_.percent(swarm_.chance(choice, feature));
  }
  /// For the choices that only the directed generator has. The others draw no number here.
  bool steers(Choice choice) { return swarm_.is_directed() && chance(choice); }
  bool risks(Hazard hazard, Choice choice) { return swarm_.hazard() == hazard && chance(choice); }

  // blocks.cpp
  Name fresh_name(char letter);
  Name declared_name(char letter);
  void choose_hidden_names();
  void constants_and_types(ast::Block& block);
  void variables(ast::Block& block, std::int64_t count);
  void routines(ast::Block& block, int& budget);
  ast::Routine heading(model::Routine& routine);
  void routine_body(model::Routine& routine, ast::Routine& declared, int budget);
  void body(ast::Block& block, model::Scope::Mark mark, int budget);
  void block_commands(ast::Commands& out, model::Scope::Mark mark, int budget);
  void pass_on_values(ast::Commands& out, model::Scope::Mark mark);
  bool begin_block(ast::Commands& out, int budget);
  void compute_bounds(ast::Block& block, const std::vector<ast::Expr>& margins);
  void give_first_values(ast::Commands& out, model::Scope::Mark since);
  void initialise(ast::Commands& out, const ast::Place& place, const Type& type);

  // types.cpp
  const Type& base_type();
  WrittenType new_type(int depth, std::int64_t room, int arrays_around = 0);
  WrittenType array_type(int depth, std::int64_t room, int arrays_around);
  WrittenType record_type(int depth, std::int64_t room, const Name* own_name);
  std::optional<ast::TypeExpr> spell(const Type& type);
  ast::Expr int_constant(std::int64_t value);
  ast::Expr label(const Type& record, std::int64_t value);

  // places.cpp
  std::optional<TypedPlace> find_place(TypeSet wanted, Indices indices = Indices::any, bool in_windows_only = false);
  TypedPlace descend(TypedPlace whole, TypeSet wanted, Indices indices);
  void narrow(TypedPlace& found, TypeSet wanted, Indices indices);
  ast::Expr index(const TypedPlace& array, Indices indices);
  ast::Expr open_index(const ast::Place& array);
  Counter next_counter();
  [[nodiscard]] bool has_counter_left() const;

  // expressions.cpp
  ast::Expr expr(const Type& type, int depth);
  ast::Expr value_for(const Type& type, int depth);
  ast::Expr condition() { return expr(types_.boolean(), 2); }
  ast::Expr leaf(const Type& type);
  ast::Constant literal(const Type& type);
  std::int64_t boundary_int();
  ast::Expr divisor(const Type& type, int depth);
  ast::Expr leaf_rule(const Type& type, int depth);
  ast::Expr sum(const Type& type, int depth);
  ast::Expr product(const Type& type, int depth);
  ast::Expr quotient(const Type& type, int depth);
  std::optional<ast::Expr> remainder(const Type& type, int depth);
  ast::Expr negation(const Type& type, int depth);
  std::optional<ast::Expr> truncation(const Type& type, int depth);
  std::optional<ast::Expr> high(const Type& type, int depth);
  std::optional<ast::Expr> tag(const Type& type, int depth);
  ast::Expr conditional(const Type& type, int depth);
  std::optional<ast::Expr> function_call(const Type& type, int depth);
  ast::Expr comparison(const Type& type, int depth);
  std::optional<ast::Expr> equality(const Type& type, int depth);
  ast::Expr connective(const Type& type, int depth);

  // calls.cpp
  [[nodiscard]] bool may_call(const model::Routine& routine) const;
  template <class Predicate>
  model::Routine* pick_routine(Predicate fits);
  std::optional<ast::Call> call(model::Routine& routine, int depth);
  bool use_routine(ast::Commands& out, model::Routine& routine);
  bool call_command(ast::Commands& out, int budget);
  bool recursive_call(ast::Commands& out, int budget);
  bool leave_early(ast::Commands& out, int budget);

  // commands.cpp
  void commands(ast::Commands& out, int budget);
  ast::Commands nested(int budget);
  void command(ast::Commands& out, int budget);
  std::optional<TypedPlace> assignable(TypeSet wanted);
  bool assignment(ast::Commands& out, int budget);
  bool branch(ast::Commands& out, int budget);
  bool loop(ast::Commands& out, int budget);
  ast::Commands loop_body(const Counter& counter, std::int64_t step, int budget);
  Counter counter_for_an_array();
  bool checked_index(ast::Commands& out, int budget);
  bool exit_loop(ast::Commands& out, int budget);
  bool skip(ast::Commands& out, int budget);
  bool grouping(ast::Commands& out, int budget);
  bool put(ast::Commands& out, int budget);
  bool get(ast::Commands& out, int budget);

  // dynamic_data.cpp
  void disturb() const;
  void clear(ast::Commands& out, const ast::Place& place, const Type& type) const;
  void allocate(ast::Commands& out, const ast::Place& pointer, const Type& type) const;
  void within(ast::Commands& out, std::vector<TypedPlace> windows, Restraint restraint, int budget);
  std::vector<TypedPlace> variant_fields(const TypedPlace& record, std::size_t variant);
  bool set_tag(ast::Commands& out, int budget);
  bool test_tag(ast::Commands& out, int budget);
  bool allocation(ast::Commands& out, int budget);
  bool lend_cell(ast::Commands& out, int budget);
  bool follow_pointer(ast::Commands& out, int budget);
  bool traversal(ast::Commands& out, int budget);
  bool temporary_cell(ast::Commands& out, int budget);
  bool owned_cell(ast::Commands& out, int budget);

  IntRange ints_;
  bool starts_undefined_;
  Random random_;
  Swarm swarm_;
  std::array<std::uint32_t, weight_count> reach_{};  ///< the weights of a rule and of those before it in its table
  model::Types types_;
  model::Scope scope_;
  std::deque<model::Routine> routines_;
  Body body_;
  std::vector<Name> names_to_reuse_;  ///< of outer declarations that the present block hides
  std::size_t names_made_ = 0;
  std::int64_t commands_made_ = 0;
  std::size_t routine_depth_ = 0;
  bool counts_recursion_ = false;
  int index_depth_ = 0;
};

/// The variable that counts the calls which could close a cycle.
inline Name recursion_count() { return Name("d"); }
Name counter_name(std::size_t number);

}  // namespace epl::props
