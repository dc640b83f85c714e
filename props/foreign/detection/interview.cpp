#include "props/foreign/detection/interview.h"

#include <algorithm>
#include <csignal>

#include "props/foreign/detection/messages.h"
#include "semantics/reference.h"
#include "support/text.h"
#include "syntax/forms/spell.h"
#include "syntax/reader.h"
#include "syntax/rewrite.h"

namespace epl::props::detection {
namespace {

void add_suffix(ast::Block& block, char suffix) {
  const auto rename = [&](Name& name) {
    if (const std::string text = name.text(); text.size() == 1) name = Name(text + suffix);
  };
  ast::walk(
      block, [&](ast::Identifier& id) { rename(id.name); }, [&](ast::Named& named) { rename(named.name); },
      [&](ast::Call& call) { rename(call.routine); }, [&](ast::TypeName& type) { rename(type.name); },
      [&](ast::Field& field) { rename(field.name); });
}

/// A `put` with a text stays as it is.
void put_on_lines(ast::Commands& list) {
  ast::Commands lines;
  for (ast::Command& command : list) {
    const auto* put = std::get_if<ast::Put>(&command.node);
    if (put == nullptr || !std::ranges::all_of(put->items, [](const ast::Item& item) { return is<ast::Expr>(item); })) {
      lines.push_back(std::move(command));
      continue;
    }
    for (const ast::Item& item : put->items) lines.push_back(ast::put_line(std::get<ast::Expr>(item)));
  }
  list = std::move(lines);
}

std::vector<std::int64_t> expected_of(const Question& question, const forms::Dialect& dialect) {
  const semantics::Run run = semantics::run(question.program, {}, question.standard_input,
                                            semantics::settings_for(language_of(dialect), booleans_of(dialect)));
  return read_answer(forms::Answers(), {Exited{0}, run.output}).values;
}

Words names_in(const Question& question) {
  Words names;
  ast::walk(question.program, [&](const ast::Identifier& id) { names.insert(lower_case(id.name.text())); });
  return names;
}

/// The processor or the system sends these. A program ends by any other on purpose.
bool is_accident(int signal) {
  return signal == SIGSEGV || signal == SIGBUS || signal == SIGFPE || signal == SIGILL || signal == SIGKILL;
}

}  // namespace

Question question_of(std::string topic, const std::vector<std::string>& parts) {
  Question question{std::move(topic), {}};
  ast::Block& whole = question.program.block;
  char suffix = 'a';
  for (const std::string& part : parts) {
    ast::Block block = syntax::parse(part + " end.").program.block;
    if (parts.size() > 1) add_suffix(block, suffix++);
    ast::walk(block, [](ast::Commands& list) { put_on_lines(list); });
    for (ast::Declaration& declaration : block.declarations) ast::declare(whole, std::move(declaration));
    whole.commands.insert(whole.commands.end(), block.commands.begin(), block.commands.end());
  }
  // Behind the first assignments, which C may spell as initialisers.
  const auto first_other = std::ranges::find_if_not(whole.commands, [](const ast::Command& command) {
    const auto* assign = std::get_if<ast::Assign>(&command.node);
    return assign != nullptr && is<ast::Literal>(assign->value.node);
  });
  whole.commands.insert(first_other, ast::put_line({ast::Literal{greeting}}));
  return question;
}

std::size_t Reply::right_values() const {
  return static_cast<std::size_t>(std::ranges::mismatch(expected, reading.values).in1 - expected.begin());
}

std::optional<std::string> text_of(const Question& question, const forms::Dialect& dialect) {
  try {
    return forms::spell(question.program, dialect);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

Interview::Interview(forms::Form form, const Ask& ask) : dialect(forms::standard_dialect(form)), ask_(ask) {
  dialect.constructs = {};
  dialect.int_bits = 16;
  dialect.wide_bits = 32;
}

std::optional<Answer> Interview::call(const std::string& source, const std::string& standard_input) {
  std::pair key{source, standard_input};
  if (const auto known = answers_.find(key); known != answers_.end()) return known->second;
  if (!has_calls()) return std::nullopt;
  return answers_.emplace(std::move(key), ask_(source, standard_input)).first->second;
}

Reply Interview::put(const Question& question, const forms::Dialect& trial) {
  const std::optional<std::string> source = text_of(question, trial);
  if (!source) return {};
  Reply reply = put_as(question, trial, *source);
  if (reply.is_right()) taken_.push_back({question, trial, *source});
  return reply;
}

Reply Interview::put_as(const Question& question, const forms::Dialect& trial, const std::string& source) {
  std::optional<Answer> answer = call(source, question.standard_input);
  if (!answer) return {};
  Reply reply{Verdict::unasked, source, expected_of(question, trial), std::move(*answer)};
  if (!learn_frame(question, reply, dialect.answers, Harmless::denials) && dialect.answers.good_status != 0) {
    // Such a status may be whatever a register held.
    forms::Answers any_status = dialect.answers;
    any_status.good_status.reset();
    learn_frame(question, reply, any_status, Harmless::denials);
  }
  reply.reading = read_answer(dialect, reply.answer);
  reply.verdict = verdict_on(reply);
  return reply;
}

Verdict Interview::verdict_on(const Reply& reply) const {
  const Reading& reading = reply.reading;
  const bool is_silent = reading.values.empty() && reading.garbled.empty();
  const bool ends_as_refusal = refusal_ends.contains(reading.end);
  switch (reading.end) {
    case RunEnd::finished:
      if (reading.values == reply.expected && reading.garbled.empty()) return Verdict::right;
      return is_silent ? Verdict::refused : Verdict::wrong;
    case RunEnd::refused:
    case RunEnd::limit: return Verdict::refused;
    case RunEnd::stopped:
      // An error message with all the right values is from a compiler that mended the text and ran it.
      return ends_as_refusal || reading.values == reply.expected ? Verdict::refused : Verdict::broken;
    case RunEnd::crashed:
      if (is_silent && !is_accident(std::get<Signalled>(reply.answer.end).signal)) return Verdict::refused;
      [[fallthrough]];
    case RunEnd::timed_out:
    case RunEnd::flooded: {
      const bool has_complained =
          is_error_message(Line{"", read_pattern(reading.message)}, dialect.answers.error_words);
      return is_silent && (ends_as_refusal || has_complained) ? Verdict::refused : Verdict::broken;
    }
  }
  throw std::logic_error("no such end of a run");
}

bool Interview::learn_frame(const Question& question, const Reply& reply, const forms::Answers& start,
                            Harmless harmless) {
  const auto* exited = std::get_if<Exited>(&reply.answer.end);
  if (exited == nullptr || exited->status != start.good_status.value_or(exited->status)) return false;
  Sample sample{Transcript(reply.answer), reply.expected, names_in(question)};
  const std::optional<forms::Answers> frame = fit_frame(start, sample, samples_, harmless);
  if (!frame) return false;
  dialect.answers = *frame;
  samples_.push_back(std::move(sample));
  return true;
}

Words Interview::words_of_good_runs() const {
  Words words;
  for (const Sample& sample : samples_)
    for (const forms::Stream stream : {forms::Stream::output, forms::Stream::errors})
      for (const Line& line : sample.transcript.on(stream)) words.merge(words_of(line.text));
  return words;
}

Reading Interview::learn_error(const std::string& source, const Answer& answer) {
  forms::Answers& frame = dialect.answers;
  if (const auto* signalled = std::get_if<Signalled>(&answer.end);
      signalled != nullptr && !is_accident(signalled->signal))
    frame.error_signal = signalled->signal;
  const auto* exited = std::get_if<Exited>(&answer.end);
  if (exited == nullptr || exited->status != frame.good_status.value_or(exited->status))
    return read_answer(frame, answer);

  Words usual = words_of_good_runs();
  usual.merge(words_of(source));
  const Transcript transcript(answer);
  std::vector<const Line*> news = sort_lines(transcript, frame).others;
  const auto is_new = [&](const Piece& piece) {
    return piece.kind == Piece::Kind::word && piece.text.size() > 1 && !usual.contains(lower_case(piece.text));
  };
  std::erase_if(news, [&](const Line* line) { return std::ranges::none_of(line->pieces, is_new); });
  if (news.empty()) return read_answer(frame, answer);
  if (!std::exchange(frame.errors_look_good, true))
    for (const std::string& word : likely_error_words())
      if (!usual.contains(word)) frame.error_words.push_back(word);
  if (std::ranges::none_of(news, [&](const Line* line) { return is_error_message(*line, frame.error_words); }))
    frame.error_words.push_back(lower_case(std::ranges::find_if(news.front()->pieces, is_new)->text));
  return read_answer(frame, answer);
}

void Interview::report(const Question& question, const forms::Dialect& trial) {
  if (!(constructs_of(question.program, trial) & faulty).empty()) return;
  findings_.push_back({question.topic, question.program, question.standard_input, trial});
}

bool Interview::keeps_right_texts(const std::function<void(forms::Dialect&)>& variant) const {
  return std::ranges::all_of(taken_, [&](const Taken& taken) {
    forms::Dialect changed = taken.dialect;
    variant(changed);
    return text_of(taken.question, changed) == taken.source;
  });
}

bool Interview::has_taken(std::string_view token) const {
  return std::ranges::any_of(taken_, [&](const Taken& taken) {
    return is_letter(token.front()) ? words_of(taken.source).contains(lower_case(token))
                                    : taken.source.find(token) != std::string::npos;
  });
}

}  // namespace epl::props::detection
