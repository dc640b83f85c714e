// Commands on variants and pointers. Each opens a window: a few commands that may use a cell or a variant's fields,
// because what comes before them has made sure that those exist.
#include <algorithm>

#include "props/generate/builder.h"
#include "syntax/build.h"

namespace epl::props {
namespace {

using namespace ast;
using Kind = model::Type::Kind;

Expr is_not_nil(const Place& pointer) { return binary(read(pointer), BinaryOp::not_equal, Expr{Nil{}}); }

bool has_variants(const model::Type& type) { return !type.variants.empty(); }

}  // namespace

// Notes that the routine changes a pointer or a tag.
void Generator::disturb() const { body_.routine->calm = false; }

// Where the language does not start a new location at zero, the program does so itself.
void Generator::clear(Commands& out, const Place& place, const Type& type) const {
  if (!starts_undefined_) return;
  if (type.kind == Kind::array) {
    for (std::int64_t i = type.lower; i <= type.upper; ++i) clear(out, element(place, number(i)), *type.part);
  } else if (type.kind == Kind::record) {
    for (const model::Field& part : type.fields) clear(out, field(place, part.name), *part.type);
    if (!has_variants(type)) return;
    append_assignment(out, field(place, type.tag), number(0));
    for (const model::Field& part : type.variants.front()) clear(out, field(place, part.name), *part.type);
  } else {
    append_assignment(out, place,
                      type.kind == Kind::pointer   ? Expr{Nil{}}
                      : type.kind == Kind::boolean ? truth(false)
                                                   : number(0));
  }
}

void Generator::allocate(Commands& out, const Place& pointer, const Type& type) const {
  out.push_back({New{pointer}});
  if (starts_undefined_) clear(out, pointee(pointer), *type.part);
}

void Generator::within(Commands& out, std::vector<TypedPlace> windows, Restraint restraint, int budget) {
  const std::size_t outer_windows = body_.windows.size();
  const Restraint outer_restraint = std::exchange(body_.restraint, std::max(body_.restraint, restraint));
  std::ranges::move(windows, std::back_inserter(body_.windows));
  ++body_.nesting;
  ++commands_made_;
  const bool assigned = chance("window.assignment") && assignment(out, 1);
  if (!assigned || budget > 2) commands(out, std::min(budget - 2, 3));
  --body_.nesting;
  body_.windows.erase(body_.windows.begin() + static_cast<std::ptrdiff_t>(outer_windows), body_.windows.end());
  body_.restraint = outer_restraint;
}

std::vector<Generator::TypedPlace> Generator::variant_fields(const TypedPlace& record, std::size_t variant) {
  if (risks(Hazard::variant, "hazard.variant")) variant = random_.below(record.type->variants.size());
  std::vector<TypedPlace> fields;
  for (const model::Field& part : record.type->variants[variant])
    fields.push_back({field(record.place, part.name), part.type});
  return fields;
}

// V.tag := L; …
bool Generator::set_tag(Commands& out, int budget) {
  const std::optional<TypedPlace> record =
      body_.restraint == Restraint::calm ? std::nullopt : find_place(types_.where(has_variants), Indices::stable);
  if (!record) return false;
  disturb();
  const std::int64_t count = std::ssize(record->type->variants);
  const std::int64_t variant = random_.between(0, count - 1);
  const std::int64_t value =
      risks(Hazard::tag_value, "hazard.tag-value") ? random_.one_of<std::int64_t>({-1, count}) : variant;
  append_assignment(out, field(record->place, record->type->tag), label(*record->type, value));
  if (starts_undefined_) {
    for (const model::Field& part : record->type->variants[static_cast<std::size_t>(variant)])
      clear(out, field(record->place, part.name), *part.type);
  }
  std::vector<TypedPlace> fields = variant_fields(*record, static_cast<std::size_t>(variant));
  // A pointer in a variant gets its cell here, since the calm commands that follow cannot give it one.
  for (const TypedPlace& part : fields) {
    if (part.type->kind == Kind::pointer && chance("variant.new-cell")) allocate(out, part.place, *part.type);
  }
  if (!fields.empty()) within(out, std::move(fields), Restraint::calm, budget);
  return true;
}

// if V.tag = L then … end
bool Generator::test_tag(Commands& out, int budget) {
  const std::optional<TypedPlace> record = find_place(types_.where(has_variants), Indices::stable);
  if (!record || budget < 2) return false;
  const std::size_t variant = random_.below(record->type->variants.size());
  If test{binary(read(field(record->place, record->type->tag)), BinaryOp::equal,
                 label(*record->type, static_cast<std::int64_t>(variant))),
          {}};
  within(test.then_part, variant_fields(*record, variant), Restraint::calm, budget);
  out.push_back({std::move(test)});
  return true;
}

// new(V); …
bool Generator::allocation(Commands& out, int budget) {
  if (body_.restraint == Restraint::calm) return false;
  const std::optional<TypedPlace> pointer =
      find_place(types_.pointers(), Indices::stable, body_.restraint != Restraint::none);
  if (!pointer) return false;
  disturb();
  allocate(out, pointer->place, *pointer->type);
  if (budget > 1) within(out, {{pointee(pointer->place), pointer->type->part}}, Restraint::keep_pointers, budget);
  return true;
}

// new(V); V^.f := F()  or  new(V); P(V^.f). The routine may redirect V and allocate, and then only a temporary or a
// `var` parameter keeps the cell from the collector.
bool Generator::lend_cell(Commands& out, int /*budget*/) {
  const std::optional<TypedPlace> pointer =
      body_.restraint == Restraint::none ? find_place(types_.pointers(), Indices::stable) : std::nullopt;
  if (!pointer) return false;
  const TypedPlace cell{pointee(pointer->place), pointer->type->part};
  for (std::size_t i = scope_.entries().size(); i-- > 0;) {
    auto* const* found = std::get_if<model::Routine*>(&scope_.entries()[i].meaning);
    if (found == nullptr || !scope_.entries()[i].usable || (*found)->calm || !may_call(**found)) continue;
    model::Routine& routine = **found;
    const bool by_result = routine.result != nullptr && (cell.type->holds & routine.result->self) != 0;
    const auto lent = std::ranges::find_if(routine.parameters, [&](const model::Routine::Parameter& parameter) {
      return parameter.passing == Passing::by_reference && (cell.type->holds & parameter.type->self) != 0;
    });
    if (!by_result && (routine.result != nullptr || lent == routine.parameters.end())) continue;
    std::optional<Call> made = call(routine, 0);
    if (!made) continue;
    TypedPlace part = descend(cell, by_result ? routine.result->self : lent->type->self, Indices::stable);
    allocate(out, pointer->place, *pointer->type);
    if (by_result) {
      append_assignment(out, std::move(part.place), {std::move(*made)});
    } else {
      made->arguments[static_cast<std::size_t>(lent - routine.parameters.begin())] = read(std::move(part.place));
      out.push_back({std::move(*made)});
    }
    return true;
  }
  return false;
}

// if V <> nil then … end
bool Generator::follow_pointer(Commands& out, int budget) {
  const std::optional<TypedPlace> pointer = find_place(types_.pointers(), Indices::stable);
  if (!pointer) return false;
  If test{is_not_nil(pointer->place), {}};
  const bool unguarded = risks(Hazard::nil, "hazard.nil");
  within(unguarded ? out : test.then_part, {{pointee(pointer->place), pointer->type->part}}, Restraint::keep_pointers,
         budget);
  if (!unguarded) out.push_back({std::move(test)});
  return true;
}

// i := 0; while i < 3 and V <> nil do …; V := V^.next; i := i + 1 end
bool Generator::traversal(Commands& out, int budget) {
  if (budget < 2 || body_.restraint != Restraint::none || !has_counter_left()) return false;
  const TypeSet links =
      types_.where([](const Type& type) { return type.kind == Kind::pointer && (type.part->holds & type.self) != 0; });
  const std::optional<TypedPlace> pointer = find_place(links, Indices::stable);
  if (!pointer) return false;
  disturb();
  const TypedPlace cell{pointee(pointer->place), pointer->type->part};
  const Name counter = next_counter().name;
  constexpr std::int64_t rounds = 3;
  While loop{
      binary(binary(read(counter), BinaryOp::less, number(rounds)), BinaryOp::logical_and, is_not_nil(pointer->place)),
      {}};
  body_.counters.push_back({counter, 0, rounds - 1});
  body_.rounds *= rounds;
  within(loop.body, {cell}, Restraint::calm, budget);
  body_.rounds /= rounds;
  body_.counters.pop_back();
  append_assignment(loop.body, pointer->place, read(descend(cell, pointer->type->self, Indices::stable).place));
  append_assignment(loop.body, named(counter), binary(read(counter), BinaryOp::add, number(1)));
  append_assignment(out, named(counter), number(0));
  out.push_back({std::move(loop)});
  return true;
}

// new(V); …; dispose(V)
bool Generator::temporary_cell(Commands& out, int budget) {
  const std::optional<TypedPlace> pointer =
      body_.restraint == Restraint::none ? find_place(types_.pointers(), Indices::stable) : std::nullopt;
  if (!pointer) return false;
  disturb();
  allocate(out, pointer->place, *pointer->type);
  within(out, {{pointee(pointer->place), pointer->type->part}}, Restraint::calm, budget);
  out.push_back({Dispose{pointer->place}});
  return true;
}

// new(o); …  or  if o <> nil then dispose(o) end, so that the lives of cells overlap in any order
bool Generator::owned_cell(Commands& out, int budget) {
  if (body_.owned.empty() || body_.restraint == Restraint::calm) return false;
  const std::size_t chosen = random_.below(body_.owned.size());
  if (body_.owned[chosen].in_use) return false;
  const Place pointer = named(body_.owned[chosen].name);
  if (risks(Hazard::nil, "hazard.dispose-nil")) {
    out.push_back({Dispose{pointer}});
  } else if (sometimes(Feature::branches, "dispose.guarded")) {
    out.push_back({If{is_not_nil(pointer), {{Dispose{pointer}}}}});
  } else {
    allocate(out, pointer, *body_.owned[chosen].type);
    body_.owned[chosen].in_use = true;
    if (budget > 1) within(out, {{pointee(pointer), body_.owned[chosen].type->part}}, Restraint::none, budget);
    body_.owned[chosen].in_use = false;
    if (chance("dispose.at-once")) out.push_back({Dispose{pointer}});
  }
  return true;
}

}  // namespace epl::props
