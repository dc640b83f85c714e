// Commands, and the idioms among them.
#include <fmt/core.h>

#include "support/text.h"
#include "syntax/forms/printer.h"

namespace epl::forms {

using namespace ast;

namespace {

void add_statements(Statements& list, const Statements& more) { list.insert(list.end(), more.begin(), more.end()); }

}  // namespace

Statements Printer::routine_commands(const Block& block, const Name& owner, std::size_t first) {
  current_ = {owner, &block.commands, last_commands(block.commands)};
  Statements list = commands(std::span(block.commands).subspan(first));
  if (!current_.end_label.empty()) list.push_back(simple(filled(notation_.label, {current_.end_label})));
  return list;
}

Statements Printer::commands(std::span<const Command> list) {
  Statements printed;
  for (std::size_t at = 0; at < list.size(); ++at) {
    if (const std::optional<ForLoop> found = match_for(list, at, *current_.whole, current_.owner, symbols_)) {
      note(found->step > 0 ? Construct::for_up : Construct::for_down);
      if (std::abs(found->step) != 1) note(Construct::for_step);
      add_statements(printed, with_exit_label([&] { return Statements{for_loop(*found)}; }));
      ++at;
    } else {
      add_statements(printed, command(list[at]));
    }
  }
  return printed;
}

Statements Printer::command(const Command& command) {
  const auto one = [&](const std::string& text) { return Statements{simple(text)}; };
  const auto looped = [&] { return with_exit_label([&] { return loop(command); }); };
  return match(
      command.node,
      [&](const Skip&) {
        note(Construct::empty_bodies);
        return Statements{};
      },
      [&](const Assign& assign) { return one(assignment(assign)); },
      [&](const Call& called) { return one(filled(notation_.call, {call(called)})); },
      [&](const If& choice) { return Statements{if_command(choice)}; }, [&](const While&) { return looped(); },
      [&](const Repeat&) { return looped(); }, [&](const Begin&) { return inner_block(command); },
      [&](const Exit&) {
        if (!has(Construct::exit_loop)) return Statements{jump_to(current_.exit_label)};
        note(Construct::exit_loop);
        return one(notation_.exit);
      },
      [&](const Return&) { return leave(false); },
      [&](const GiveResult& result) { return give_result(result.value, current_.last.contains(&command)); },
      [&](const Put& output) {
        const auto* value = std::get_if<Expr>(&output.items.front());
        const Name* shown = value != nullptr ? bare_name(*value) : nullptr;
        if (output.items.size() == 1) note(Construct::texts);
        if (value != nullptr && (shown == nullptr || symbols_.variable(*shown) == nullptr))
          note(Construct::output_expressions);
        return put(output);
      },
      [&](const Get& input) {
        note(Construct::input);
        if (!is<Named>(input.targets.front().node)) note(Construct::input_parts);
        return get(input.targets.front());
      },
      [&](const New& creation) {
        const Phrase pointer = place(creation.pointer);
        return one(filled(notation_.create, {pointer.text, pointer.text}));
      },
      [&](const Dispose& disposal) {
        note(Construct::dispose);
        const std::string pointer = place(disposal.pointer).text;
        return Statements{simple(filled(notation_.dispose, {pointer})),
                          simple(filled(notation_.assign, {pointer, notation_.nil}))};
      });
}

std::string Printer::assignment(const Assign& assign) {
  const Phrase target = place(assign.target);
  const std::optional<Update> update = match_update(assign, symbols_);
  if (!update) return filled(notation_.assign, {target.text, converted(assign.value, symbols_.type_of(assign.target))});
  const bool adds = update->op == BinaryOp::add;
  note(update->amount == nullptr ? Construct::increment : Construct::compound_assignment);
  if (update->amount == nullptr)
    return filled(adds ? notation_.increment : notation_.decrement, {at_least(Level::primary, target)});
  const std::string amount = expr(*update->amount).text;
  if (update->op <= BinaryOp::subtract)
    return filled(adds ? notation_.update_by : notation_.reduce_by, {target.text, amount});
  const std::string& pattern = notation_.binary.at(static_cast<std::size_t>(update->op)).pattern;
  return fmt::format("{} {}= {}", target.text, trim(filled(pattern, {"", ""})), amount);
}

Statements Printer::inner_block(const Command& command) {
  if (const std::optional<Copy> copy = match_copy(command, symbols_)) {
    note(copy->construct);
    return {simple(filled(notation_.assign, {place(*copy->target).text, place(*copy->source).text}))};
  }
  Statements inner = commands(std::get<Begin>(command.node).block.commands);
  if (!has(Construct::grouping)) return inner;
  note(Construct::grouping);
  return {{compound(inner)}};
}

Statement Printer::if_command(const If& command) {
  if (const std::optional<Case> found = match_case(command, symbols_)) {
    note(Construct::case_of);
    if (!found->is_total && !has(Construct::case_else)) return guarded_case(*found);
    if (!found->is_total) note(Construct::case_else);
    return case_of(*found, !found->is_total);
  }
  const std::string test = condition(command.condition).text;
  const Statements then_part = commands(command.then_part);
  if (command.else_part.empty()) return branch(test, then_part, std::nullopt);
  const Statements else_part = commands(command.else_part);
  const std::string start = word("if ");
  if (!has(Construct::elsif) || else_part.size() != 1 || !else_part.front().text.starts_with(start))
    return branch(test, then_part, else_part);
  note(Construct::elsif);
  return {filled(notation_.if_head, {test}) + "\n" + listed(then_part) + notation_.elsif_word + " " +
          else_part.front().text.substr(start.size())};
}

Statement Printer::guarded_case(const Case& found) {
  std::vector<std::int64_t> labels;
  for (const Case::Arm& arm : found.arms) labels.insert(labels.end(), arm.labels.begin(), arm.labels.end());
  std::ranges::sort(labels);
  Expr test = std::get<If>(make_case(*found.selector, {{labels, {}}}).node).condition;
  const bool is_range =
      labels.size() > 2 && labels.back() - static_cast<std::int64_t>(labels.size() - 1) == labels.front();
  if (is_range &&
      Constructs{Construct::logical_and, Construct::less_equal, Construct::greater_equal}.within(dialect_.constructs)) {
    test = binary(binary(*found.selector, BinaryOp::greater_equal, number(labels.front())), BinaryOp::logical_and,
                  binary(*found.selector, BinaryOp::less_equal, number(labels.back())));
  }
  const Statement cases = case_of(found, false);
  const std::string guard = condition(test).text;
  return branch(guard, {cases}, found.otherwise->empty() ? std::nullopt : std::optional(commands(*found.otherwise)));
}

Statement Printer::case_of(const Case& /*found*/, bool /*with_else*/) { refuse_construct("case", dialect_); }

Statements Printer::loop(const Command& command) {
  const Statements body = commands(*bodies_of(command).front());
  if (is<Repeat>(command.node)) return {repeated(body, *condition_of(command))};
  note(Construct::while_loop);
  return {headed(filled(notation_.while_head, {condition(*condition_of(command)).text}), body, notation_.while_end)};
}

Statement Printer::for_loop(const ForLoop& found) {
  const std::string& pattern = found.step == 1    ? notation_.for_up
                               : found.step == -1 ? notation_.for_down
                                                  : notation_.for_step;
  const std::string head = filled(pattern, {name(found.counter()), expr(found.start->value).text,
                                            expr(*found.last).text, std::to_string(found.step)});
  return headed(head, commands(found.body()), notation_.while_end);
}

Statement Printer::jump_to(std::string& label) {
  note(Construct::go_to);
  if (label.empty()) {
    label = dialect_.form == Form::c ? names_.fresh("done") : std::to_string(++labels_made_);
    current_.labels.push_back(label);
  }
  return simple(filled(notation_.go_to, {label}));
}

Statements Printer::with_exit_label(const std::function<Statements()>& print_loop) {
  const std::string outer = std::exchange(current_.exit_label, "");
  Statements printed = print_loop();
  const std::string own = std::exchange(current_.exit_label, outer);
  if (!own.empty()) printed.push_back(simple(filled(notation_.label, {own})));
  return printed;
}

Statements Printer::leave(bool is_last) {
  if (is_last) return {};
  if (!has(Construct::early_return)) return {jump_to(current_.end_label)};
  note(Construct::early_return);
  return {simple(notation_.leave)};
}

Statements Printer::give_result(const Expr& value, bool /*is_last*/) {
  const auto* last = std::get_if<GiveResult>(&current_.whole->back().node);
  if (last == nullptr || &last->value != &value) note(Construct::early_return);
  return {simple(word("return ") + converted(value, symbols_.routine(current_.owner).result.value_or(TypeExpr{})))};
}

Statements Printer::by_pattern(const std::string& pattern, const std::string& value) {
  if (pattern.empty()) refuse_construct("texts", dialect_);
  // Oberon's are names of procedures, and its bodies take any number of commands.
  if (dialect_.form == Form::oberon) return {{filled(pattern, {value})}};
  Statements printed;
  const std::string whole = word(pattern);
  std::size_t done = 0;
  for (const std::string_view token : tokens_of(whole)) {
    if (token != ";") continue;
    const auto at = static_cast<std::size_t>(token.data() - whole.data());
    printed.push_back(simple(filled(trim(std::string_view(whole).substr(done, at - done)), {value})));
    done = at + 1;
  }
  if (const std::string_view rest = trim(std::string_view(whole).substr(done)); !rest.empty())
    printed.push_back(simple(filled(rest, {value})));
  return printed;
}

Statements Printer::put(const Put& put) {
  const Output& output = spelling_.output;
  return match(
      put.items.front(),
      [&](const Expr& value) {
        return by_pattern(put.items.size() == 1 ? output.number : output.line, expr(value).text);
      },
      [&](const Newline&) { return by_pattern(output.newline, ""); },
      [&](const Text& text) {
        // Many compilers have a limit for a text, and it cannot be broken like a line.
        constexpr std::size_t longest = 60;
        Statements printed;
        for (std::size_t at = 0, end = 0; at < text.text.size(); at = end) {
          end = std::min(at + longest, text.text.size());
          while (end < text.text.size() && !starts_character(text.text[end])) ++end;
          add_statements(printed, by_pattern(output.text, in_quotes(text.text.substr(at, end - at))));
        }
        return printed;
      });
}

Statements Printer::get(const Place& target) { return by_pattern(spelling_.input.read, place(target).text); }

}  // namespace epl::forms
