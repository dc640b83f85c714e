#include "proofs/inference/infer.h"

#include <algorithm>

#include "proofs/inference/alignment.h"
#include "proofs/inference/equations.h"

namespace epl::symbolic {
namespace {

class Inference {
 public:
  Inference(const Subject& subject, const Layout& standard, const Scanner& scanner, Terms& terms)
      : subject_(subject), scanner_(scanner), equations_(subject, standard, terms) {}

  std::optional<GuessedLayout> run(Decider& decider) && {
    for (const syntax::VariableInfo& variable : subject_.analysis.variables) {
      const ast::Routine* owner = variable.owner != nullptr ? variable.owner->routine : nullptr;
      const auto is_this = [&](const ast::Parameter& each) { return &each.id == variable.id; };
      if (owner != nullptr && !scanner_.stores_arguments() && std::ranges::any_of(owner->parameters, is_this))
        equations_.keep(variable);
    }
    // Which code is whose shows at the calls.
    found_.push_back({&subject_.main(), scanner_.main()});
    for (std::size_t i = 0; i < found_.size(); ++i) read(Found{found_[i]});
    std::optional<Layout> layout = equations_.solve(decider);
    if (!layout) return std::nullopt;
    layout->set_statics(std::max({layout->statics(), statics_, scanner_.reserved_statics()}));
    for (const syntax::RoutineInfo& routine : subject_.analysis.routines) {
      const auto frame = equations_.frames().find(&routine);
      if (scanner_.has_exact_frames() && frame != equations_.frames().end()) layout->set_frame(routine, frame->second);
    }
    return GuessedLayout{std::move(*layout), equations_.percent_against_standard()};
  }

 private:
  struct Found {
    const syntax::RoutineInfo* routine;
    Scanner::Start start;
  };

  [[nodiscard]] std::optional<Home> home_of(const Use& use, const CodeAddress& address,
                                            const syntax::RoutineInfo& user) const {
    return use.variable != nullptr ? scanner_.home(address, *use.variable, user) : std::nullopt;
  }

  [[nodiscard]] int score(const SourceToken& source, const CodeToken& code, const syntax::RoutineInfo& user) const {
    if (source.kind != code.kind || source.value != code.value) return 0;
    const int weight = source.is_inlined ? 3 : 4;
    if (source.kind == Token::Kind::call) {
      const auto known = std::ranges::find(found_, code.callee, [](const Found& each) { return each.start.entry; });
      return known == found_.end() ? 2 * weight : known->routine == source.callee ? 3 * weight : 0;
    }
    if (!source.use || !code.address) return weight;
    if (!equations_.may_access(*source.use, *code.address, home_of(*source.use, *code.address, user))) return 1;
    return code.is_temporary ? weight : 2 * weight;
  }

  void read(const Found& own) {
    const syntax::RoutineInfo& routine = *own.routine;
    const Scanner::Reading reading = scanner_.read(routine, own.start);
    equations_.set_frame(routine, reading.cells);
    std::vector<SourceToken> source = tokens_of(routine, subject_, scanner_.stores_arguments(), 0);
    const auto calls_in = [](const auto& row) { return std::ranges::count(row, Token::Kind::call, &Token::kind); };
    if (calls_in(source) != calls_in(reading.rows.front()))
      source = tokens_of(routine, subject_, scanner_.stores_arguments(), 2);

    const std::vector<CodeToken>* code = nullptr;
    Alignment best;
    for (const std::vector<CodeToken>& row : reading.rows) {
      Alignment found = align(source.size(), row.size(),
                              [&](std::size_t i, std::size_t k) { return score(source[i], row[k], routine); });
      if (code != nullptr && found.score <= best.score) continue;
      best = std::move(found);
      code = &row;
    }
    for (const auto& [left, right, confidence] : best.matches) learn(source[left], (*code)[right], routine, confidence);
    for (const CodeToken& token : reading.rows.front()) {
      const bool is_static =
          token.kind == Token::Kind::store && token.address && !token.address->frame && token.address->strides.empty();
      if (is_static && routine.depth == 0) statics_ = std::max(statics_, token.address->constant + 1);
    }
  }

  void learn(const SourceToken& source, const CodeToken& code, const syntax::RoutineInfo& user, int confidence) {
    if (source.callee != nullptr && std::ranges::count(found_, source.callee, &Found::routine) == 0)
      found_.push_back({source.callee, {code.callee, code.cells}});
    if (!source.use) return;
    const int weight = confidence * confidence;
    equations_.add_size(source.kind, *source.use, code.cells, weight);
    if (code.address)
      equations_.add_access(*source.use, *code.address, home_of(*source.use, *code.address, user), weight);
  }

  const Subject& subject_;
  const Scanner& scanner_;
  Equations equations_;
  std::vector<Found> found_;
  Wide statics_ = 0;  ///< the static cells that the main program writes, with its temporaries
};

}  // namespace

std::optional<GuessedLayout> infer_layout(const Subject& subject, const Layout& standard, const Scanner& scanner,
                                          Terms& terms, Decider& decider) {
  return Inference(subject, standard, scanner, terms).run(decider);
}

}  // namespace epl::symbolic
