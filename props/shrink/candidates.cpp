#include "props/shrink/candidates.h"

#include <cmath>

#include "props/check/failure.h"
#include "props/shrink/edits.h"
#include "support/text.h"
#include "syntax/lexer.h"
#include "syntax/printer.h"

namespace epl::props {
namespace {

using namespace edits;

/// Stands for the proposals of the pursuit.
constexpr Pass proposed = nullptr;

// Those that take most away come first, and those with many edits come when little is left.
constexpr auto passes = std::to_array<Pass>({remove_commands,
                                             remove_unused,
                                             remove_declarations,
                                             flatten,
                                             open_blocks,
                                             remove_commands,
                                             remove_unused,
                                             inline_calls,
                                             call_directly,
                                             simplify_headings,
                                             proposed,
                                             simplify_expressions,
                                             remove_unused,
                                             shrink_header,
                                             inline_definitions,
                                             propagate_assignments,
                                             narrow_records,
                                             unwrap_types,
                                             hoist_declarations,
                                             simplify_places,
                                             merge_variables,
                                             simplify_commands,
                                             narrow_bounds,
                                             shrink_numbers,
                                             shorten_texts,
                                             shrink_input});

double weight(double number) { return std::log2(1 + std::abs(number)) + (number < 0 ? 0.25 : 0); }

}  // namespace

Candidates::Candidates(Case start, const Language& language, const Pursuit* pursuit)
    : language_(language),
      pursuit_(pursuit),
      present_(std::move(start)),
      size_(size_of(present_, syntax::print(present_.program))) {}

Candidates::Size Candidates::size_of(const Case& measured, const std::string& text) const {
  Size size{pursuit_ != nullptr ? pursuit_->size_of(measured.program) : 0, 0, 0, 0};
  for (const syntax::Token& token : syntax::tokenize(text)) {
    ++size.tokens;
    if (token.starts_line) size.indentation += token.column;
    if (token.kind == syntax::TokenKind::real || token.kind == syntax::TokenKind::text)
      size.magnitude += static_cast<double>(token.text.size());
    if (token.is("real") || token.is("bool") || token.is("while")) size.magnitude += 1;
  }
  ast::walk(
      measured.program,
      [&](const ast::Constant& constant) {
        if (is<std::int64_t>(constant)) size.magnitude += weight(static_cast<double>(std::get<std::int64_t>(constant)));
      },
      [&](const ast::Named&) { size.magnitude += 4; });
  for (const std::int64_t value : measured.input.values) size.magnitude += weight(static_cast<double>(value));
  for (const char c : measured.input.standard_input) size.magnitude += is_digit(c) ? 1 + (c - '0') / 10.0 : 1;
  return size;
}

bool Candidates::is_valid(const ast::Program& program) const {
  try {
    return syntax::analyse(program, language_.ints).features.within(language_.features);
  } catch (const InputError&) {
    return false;
  }
}

// Each edit copies the program, so the work is bounded in tokens: about a minute's worth.
bool Candidates::worn_out() const { return cursor_.work > 300'000'000; }

std::optional<Case> Candidates::edited() {
  if (passes.at(cursor_.pass) != proposed) {
    Draft draft(present_, cursor_.edit);
    return passes.at(cursor_.pass)(draft) ? std::optional<Case>(std::move(draft)) : std::nullopt;
  }
  if (!proposals_) proposals_ = pursuit_ != nullptr ? pursuit_->proposals(present_) : std::vector<Case>{};
  return cursor_.edit < proposals_->size() ? std::optional((*proposals_)[cursor_.edit]) : std::nullopt;
}

std::optional<Candidates::Offer> Candidates::next() {
  while (idle_passes_ <= passes.size() && !worn_out()) {
    std::optional<Case> draft = edited();
    cursor_.work += size_.tokens;
    if (!draft) {
      cursor_ = {(cursor_.pass + 1) % passes.size(), 0, cursor_.work};
      ++idle_passes_;
      continue;
    }
    std::optional<Offer> found = offer(std::move(*draft));
    ++cursor_.edit;
    if (found) return found;
  }
  return std::nullopt;
}

std::optional<Candidates::Offer> Candidates::offer(Case guess) {
  const std::string text = syntax::print(guess.program);
  const std::size_t key =
      std::hash<std::string>{}(text + print_values(guess.input.values) + "\n" + guess.input.standard_input);
  if (ruled_out_.contains(key) || !offered_.insert(key).second) return std::nullopt;
  if (is_valid(guess.program)) {
    const Size size = size_of(guess, text);
    if (size < size_) return Offer{std::move(guess), size, key, cursor_};
  }
  ruled_out_.insert(key);
  return std::nullopt;
}

void Candidates::accept(Offer offer, Cursor resume) {
  present_ = std::move(offer.smaller);
  size_ = offer.size;
  cursor_ = resume;
  proposals_.reset();
  offered_.clear();
  idle_passes_ = 0;
}

}  // namespace epl::props
