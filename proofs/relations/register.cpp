// The register machine's relation, after Rstore and Raloc of Jones's chapter:
//
//     0                                            first PTR               PTR
//     | inputs | scalars, descriptors, saved PTRs | elements of arrays … |      … | spilled registers |
//
// At rest no register matters, each live array's descriptor holds its base, lower bounds and multipliers, and PTR is
// behind the last array. An element lies at  arref(b, ml, sscl) = b + Σ ml[i] × (sscl[i] − lower[i]).
#include "proofs/machines/register.h"

#include <fmt/core.h>

#include "machine/register/state.h"
#include "proofs/relations/codes.h"
#include "proofs/validation/relation.h"
#include "support/match.h"

namespace epl::symbolic {
namespace {

class RegisterRelation : public Relation {
 public:
  RegisterRelation(const RegisterMachine& machine, const Subject& subject, Layout layout, Terms& terms)
      : machine_(machine), subject_(subject), layout_(std::move(layout)), terms_(terms) {
    Wide next = 0;
    for (const syntax::VariableInfo& variable : subject.analysis.variables) {
      if (variable.owner == nullptr) addresses_[&variable] = take(word, next);
    }
    first_ptr_ = next;
    blocks_[nullptr].end = next;
    for (const Step& step : subject.flow.steps) {
      if (step.after != step.before && !is<steps::Settle>(step.action)) lay_out(step);
    }
  }

  [[nodiscard]] const Machine& machine() const override { return machine_; }
  [[nodiscard]] Activation main() const override { return {&subject_.main()}; }
  // The addresses here are its own, and it is never given another layout than the standard one.
  [[nodiscard]] const Layout& layout() const override { return layout_; }
  [[nodiscard]] std::string where(const syntax::VariableInfo& variable) const override {
    return (is_array(variable) ? "descriptor at address " : "address ") + to_text(addresses_.at(&variable));
  }
  [[nodiscard]] int width(const syntax::Type& type) const override {
    return type.element() != nullptr ? width(*type.element()) : type.is(ast::BaseType::boolean) ? 1 : word;
  }

  [[nodiscard]] Span variable(const SourceState& state, const syntax::VariableInfo& variable) const override {
    if (!is_array(variable)) return {terms_.number(addresses_.at(&variable)), terms_.number(width(*variable.type))};
    return {aligned(ptr_behind(state, variable.previous), variable), multipliers(state, variable).back()};
  }

  // That each term stays below the next multiplier is the layout theorem for column-major arrays. It needs the index
  // to be within its bounds, which the guard says.
  Term element(SourceState& state, const Location& array, Term distance) const override {
    const std::vector<Term> steps = multipliers(state, *array.variable);
    const Term offset = distance * steps[array.dimension];
    state.assume_here(0 <= offset && offset + steps[array.dimension] <= steps[array.dimension + 1]);
    return array.address + offset;
  }

  [[nodiscard]] Term has_room(SourceState& state, const syntax::VariableInfo& variable) const override {
    Term all = terms_.truth(first_ptr_ <= reg::spill_area);
    if (!is_array(variable)) return all;
    for (const auto& [lower, upper] : bounds_of(state, variable)) all = all && upper - lower < reg::spill_area;
    const std::vector<Term> sizes = multipliers(state, variable);
    for (const Term size : sizes) {
      // It is a product of lengths, and the guard says that no upper bound is below its lower one.
      state.assume_here(1 <= size);
      all = all && size <= reg::spill_area;
    }
    const bool is_complete = sizes.size() > rank_of(variable);
    return is_complete ? all && ptr_behind(state, &variable) <= reg::spill_area : all;
  }

  void keep_books(SourceState& state, const syntax::RoutineInfo& /*routine*/, const Step& entry) const override {
    for (const auto& [address, value] : books(state, entry.after))
      state.memory.write(terms_.number(address), Cell::of_int(value), word);
  }

  void place_frames(const Activation& /*activation*/, SourceState& /*source*/) const override {}

  [[nodiscard]] Entry entry(const Activation& /*activation*/, const SourceState& /*source*/) const override {
    MachineState state(Memory(terms_, start_generation, {}), terms_.truth(true));
    state.pc = 1;
    state.registers.assign(machine_.registers() + 1, terms_.number(0));
    state.memory.fill({terms_.number(0), terms_.number(reg::store_size)}, Cell::of_int(terms_.number(0)));
    for (std::size_t i = 0; i < subject_.program.header.size(); ++i)
      state.memory.write(terms_.number(word * static_cast<Wide>(i)), Cell::of_int(input(terms_, i)), word);
    state.memory.settle();
    return {state};
  }

  [[nodiscard]] MachineState resting(const Activation& /*activation*/, const SourceState& source, Live live,
                                     int generation) const override {
    MachineState state(Memory(terms_, generation, {}), terms_.truth(true));
    for (std::size_t i = 0; i < machine_.registers(); ++i)
      state.registers.push_back(terms_.unknown(fmt::format("r{}", i)));
    state.registers.push_back(is_open(machine_.registers()) ? terms_.unknown("ptr") : ptr_behind(source, live));
    for (Live block = live; block != nullptr; block = blocks_.at(block).outer) {
      for (const auto& [address, value] : books(source, block)) state.memory.know(terms_.number(address), value, word);
    }
    return state;
  }
  [[nodiscard]] bool is_open(std::size_t number) const override {
    return number < machine_.registers() || !subject_.analysis.features.has(Feature::arrays);
  }
  [[nodiscard]] bool may_rest_at(CodePosition pc) const override { return !machine_.has_live_register(pc); }

  [[nodiscard]] Term is_scratch(const Activation& /*activation*/, const SourceState& source, Live live, bool /*leaves*/,
                                Span span) const override {
    if (span.start.number() >= reg::spill_area) return terms_.truth(true);
    return (blocks_.at(live).end <= span.start && span.start + span.length <= first_ptr_) ||
           ptr_behind(source, live) <= span.start;
  }

  [[nodiscard]] std::vector<Span> own_cells(const Activation& /*activation*/,
                                            const SourceState& /*source*/) const override {
    return {{terms_.number(0), terms_.number(reg::store_size)}};
  }

  // The store has one size, and the symbolic machine stops wherever the real one would find it too small.
  [[nodiscard]] Term is_frugal(const Activation& /*activation*/, const SourceState& source,
                               const MachineState& /*machine*/) const override {
    return source.terms().truth(true);
  }

  [[nodiscard]] Claims halts(const SourceState& /*source*/, const MachineState& /*machine*/) const override {
    return {};
  }

  [[nodiscard]] std::vector<Span> results(const SourceState& /*source*/) const override {
    std::vector<Span> words;
    for (Wide i = 0; i < std::ssize(subject_.program.header); ++i)
      words.push_back({terms_.number(word * i), terms_.number(word)});
    return words;
  }

 private:
  static constexpr int word = reg::bytes(reg::Width::integer);

  /// By its last variable.
  struct Block {
    Live outer = nullptr;
    std::optional<Wide> saved_ptr{};  ///< only a block with arrays moves PTR
    Wide end = 0;
  };

  static bool is_array(const syntax::VariableInfo& variable) { return variable.type->element() != nullptr; }
  static std::size_t rank_of(const syntax::VariableInfo& variable) { return variable.type->depth; }
  static Wide take(Wide size, Wide& next) {
    const Wide start = size == 1 ? next : (next + word - 1) / word * word;
    next = start + size;
    return start;
  }

  void lay_out(const Step& entry) {
    Block block{entry.before, std::nullopt, blocks_.at(entry.before).end};
    bool has_arrays = false;
    for (const syntax::VariableInfo* variable : declared_between(entry.before, entry.after)) {
      const Wide descriptor = word * (1 + 2 * static_cast<Wide>(rank_of(*variable)));
      addresses_[variable] = take(is_array(*variable) ? descriptor : width(*variable->type), block.end);
      has_arrays = has_arrays || is_array(*variable);
    }
    if (has_arrays) block.saved_ptr = take(word, block.end);
    first_ptr_ = std::max(first_ptr_, block.end);
    blocks_[entry.after] = block;
  }

  /// As far as they have been computed.
  [[nodiscard]] std::vector<Bounds> bounds_of(const SourceState& state, const syntax::VariableInfo& array) const {
    if (const auto computed = state.bounds.find(&array); computed != state.bounds.end()) return computed->second;
    std::vector<Bounds> bounds;
    for (const syntax::Type* type = array.type; type->element() != nullptr; type = type->element()) {
      const syntax::Bounds fixed = std::get<syntax::ArrayType>(type->shape).bounds.value();
      bounds.push_back({terms_.number(fixed.lower), terms_.number(fixed.upper)});
    }
    return bounds;
  }

  /// The left index varies fastest. The last one is the size of the whole array.
  [[nodiscard]] std::vector<Term> multipliers(const SourceState& state, const syntax::VariableInfo& array) const {
    std::vector<Term> found{terms_.number(width(*array.type))};
    for (const auto& [lower, upper] : bounds_of(state, array)) found.push_back(found.back() * (upper - lower + 1));
    return found;
  }

  [[nodiscard]] Term aligned(Term ptr, const syntax::VariableInfo& array) const {
    const Term size = terms_.number(width(*array.type));
    return quotient(ptr + size - 1, size) * size;
  }

  [[nodiscard]] Term ptr_behind(const SourceState& state, Live live) const {
    Term ptr = terms_.number(first_ptr_);
    for (const syntax::VariableInfo* each : declared_between(nullptr, live)) {
      if (is_array(*each)) ptr = aligned(ptr, *each) + multipliers(state, *each).back();
    }
    return ptr;
  }

  /// The words of one block that stand for no location.
  [[nodiscard]] std::vector<std::pair<Wide, Term>> books(const SourceState& state, Live last) const {
    const Block& block = blocks_.at(last);
    if (!block.saved_ptr) return {};
    std::vector<std::pair<Wide, Term>> words{{*block.saved_ptr, ptr_behind(state, block.outer)}};
    for (const syntax::VariableInfo* array : declared_between(block.outer, last)) {
      if (!is_array(*array)) continue;
      const std::vector<Bounds> bounds = bounds_of(state, *array);
      const std::vector<Term> steps = multipliers(state, *array);
      words.emplace_back(addresses_.at(array), variable(state, *array).start);
      for (std::size_t i = 0; i < bounds.size(); ++i) {
        words.emplace_back(words.back().first + word, bounds[i].lower);
        words.emplace_back(words.back().first + word, steps[i]);
      }
    }
    return words;
  }

  const RegisterMachine& machine_;
  const Subject& subject_;
  Layout layout_;
  Terms& terms_;
  std::unordered_map<const syntax::VariableInfo*, Wide> addresses_;
  std::unordered_map<Live, Block> blocks_;
  Wide first_ptr_ = 0;
};

class RegisterCode : public Code {
 public:
  RegisterCode(reg::Code code, const CodeMap* map) : Code(map), code_(std::move(code)), machine_(code_) {}

  [[nodiscard]] std::unique_ptr<Relation> relate(const Subject& subject, Layout layout, Terms& terms,
                                                 Sizes /*sizes*/) const override {
    return std::make_unique<RegisterRelation>(machine_, subject, std::move(layout), terms);
  }

 private:
  reg::Code code_;
  RegisterMachine machine_;
};

}  // namespace

std::shared_ptr<const Code> register_code(reg::Code code, const CodeMap* map) {
  return std::make_shared<RegisterCode>(std::move(code), map);
}

}  // namespace epl::symbolic
