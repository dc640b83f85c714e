#include "props/generate/probes.h"

#include <algorithm>
#include <map>

#include "support/random.h"
#include "syntax/build.h"
#include "syntax/export/reporting.h"
#include "syntax/rewrite.h"

namespace epl::props {
namespace {

class Probes {
 public:
  Probes(const ast::Program& program, const Language& language, std::uint64_t seed)
      : features_(usable(language.features)), random_(seed), analysis_(syntax::analyse(program, language.ints)) {}

  void add_to(ast::Program& program) {
    // Now and then a program does without `put`, so that a fault in it does not hide all others.
    writes_ = features_.has(Feature::put) && random_.percent(80);

    checksum_ = syntax::FreshNames(program)("sum");
    ast::walk(
        program, [&](ast::Commands& list) { after_assignments(list); },
        [&](ast::Block& block) {
          if (&block != &program.block || !program.header.empty()) at_the_end(block);
        },
        [&](ast::Routine& routine) { on_entry(routine); });
    // Inner lists first, and each from its end, so that nothing moves that is still to be changed.
    std::ranges::stable_sort(insertions_, [&](const Insertion& a, const Insertion& b) {
      return std::pair(order_.at(a.list), a.at) > std::pair(order_.at(b.list), b.at);
    });
    for (Insertion& each : insertions_) insert_at(*each.list, each.at, std::move(each.probe));
    if (writes_ || insertions_.empty()) return;
    if (!program.header.empty()) return program.header.push_back({checksum_});
    declare_int(program.block, checksum_);
  }

 private:
  struct Insertion {
    ast::Commands* list;
    std::size_t at;
    ast::Command probe;
  };

  void after_assignments(ast::Commands& list) {
    order_.emplace(&list, order_.size());
    for (std::size_t i = 0; i < list.size(); ++i) {
      const auto* assignment = std::get_if<ast::Assign>(&list[i].node);
      if (assignment == nullptr || !is_worth_it(*assignment) || !random_.percent(70)) continue;
      probe(list, i + 1, assignment->target, *analysis_.places.at(&assignment->target).type);
    }
  }

  /// The target must name the same location when it is written again. A constant or a counter shows little.
  [[nodiscard]] bool is_worth_it(const ast::Assign& assignment) const {
    bool is_stable = true;
    ast::walk(assignment.target, [&](const ast::Expr& index) {
      const auto* read = std::get_if<ast::Read>(&index.node);
      is_stable = is_stable && !is<ast::Call>(index.node) && (read == nullptr || is<ast::Named>(read->place.node));
    });
    ast::walk(assignment.value,
              [&](const ast::Call&) { is_stable = is_stable && is<ast::Named>(assignment.target.node); });
    const auto* step = std::get_if<ast::Binary>(&assignment.value.node);
    const bool counts =
        step != nullptr && *step->left == ast::read(assignment.target) && *step->right == ast::number(1);
    const bool is_real = analysis_.places.at(&assignment.target).type->is(ast::BaseType::real);
    return is_stable && (is_real || (!counts && !is<ast::Literal>(assignment.value.node)));
  }

  void on_entry(ast::Routine& routine) {
    for (const syntax::VariableInfo& variable : analysis_.variables) {
      const auto is_it = [&](const ast::Parameter& parameter) { return &parameter.id == variable.id; };
      if (variable.type->is_scalar() && std::ranges::any_of(routine.parameters, is_it))
        probe(routine.body.commands, 0, ast::named(variable.id->name), *variable.type);
    }
  }

  // A stray write shows only if its victim is read.
  void at_the_end(ast::Block& block) {
    const std::size_t end = block.commands.size() - (is<ast::GiveResult>(block.commands.back().node) ? 1 : 0);
    for (const syntax::VariableInfo* variable : variables_of(block, analysis_)) {
      std::vector<ast::Place> seen;
      for (int tries = variable->type->is_scalar() ? 1 : 4; tries > 0; --tries) {
        ast::Place place = ast::named(variable->id->name);
        const syntax::Type* type = some_scalar(place, variable->type);
        if (type == nullptr || std::ranges::count(seen, place) != 0) continue;
        probe(block.commands, end, seen.emplace_back(std::move(place)), *type);
      }
    }
  }

  /// Null if the way leads to a part that may not exist, or may be undefined.
  const syntax::Type* some_scalar(ast::Place& place, const syntax::Type* type) {
    while (type != nullptr && !type->is_scalar()) {
      if (const auto* array = std::get_if<syntax::ArrayType>(&type->shape)) {
        if (!array->bounds) return nullptr;
        place =
            ast::element(std::move(place), ast::number(random_.between(array->bounds->lower, array->bounds->upper)));
        type = array->element;
      } else {
        const syntax::FieldType& part = random_.pick(std::get<syntax::RecordType>(type->shape).fields);
        place = ast::field(std::move(place), part.name);
        type = part.variant ? nullptr : part.type;
      }
    }
    return type;
  }

  void probe(ast::Commands& list, std::size_t at, const ast::Place& place, const syntax::Type& type) {
    const auto show = [&](ast::Expr value) {
      if (writes_) return put_line(std::move(value));
      return ast::assign(ast::named(checksum_),
                         ast::binary(ast::read(checksum_), ast::BinaryOp::add, std::move(value)));
    };
    ast::Expr value = ast::read(place);
    if (type.is_pointer()) return;
    if (type.is(ast::BaseType::real) && Features{Feature::branches, Feature::division}.within(features_) &&
        random_.percent(60)) {
      // An int that was not widened shows only in a division: 3 / 6 is 0, and 3.0 / 6.0 is not.
      const auto if_above = [](ast::Expr left, std::int64_t right, ast::Command command) {
        return guarded(ast::binary(std::move(left), ast::BinaryOp::greater, ast::number(right)), std::move(command));
      };
      const bool halves = random_.percent(65);
      const ast::Expr quotient =
          halves ? ast::binary(value, ast::BinaryOp::divide, ast::binary(value, ast::BinaryOp::add, value))
                 : ast::binary(ast::number(3), ast::BinaryOp::divide, value);
      insertions_.push_back({&list, at, if_above(value, 0, if_above(quotient, halves ? 0 : 2, show(ast::number(1))))});
    }
    if (type.is(ast::BaseType::integer) || (writes_ && (type.is_number() || features_.has(Feature::put_bool)))) {
      insertions_.push_back({&list, at, show(std::move(value))});
    } else if (features_.has(Feature::branches)) {
      if (type.is_number()) value = ast::binary(std::move(value), ast::BinaryOp::greater, ast::number(1));
      insertions_.push_back({&list, at, guarded(std::move(value), show(ast::number(1)))});
    }
  }

  Features features_;
  Random random_;
  syntax::Analysis analysis_;
  bool writes_ = false;
  Name checksum_;
  std::map<const ast::Commands*, std::size_t> order_;
  std::vector<Insertion> insertions_;
};

}  // namespace

void add_probes(ast::Program& program, const Language& language, std::uint64_t seed) {
  Probes(program, language, seed).add_to(program);
}

}  // namespace epl::props
