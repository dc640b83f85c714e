// Section 6.
#include <algorithm>
#include <stdexcept>

#include "compiler/display/translator.h"
#include "support/match.h"
#include "support/text.h"

namespace epl::display {

using namespace ast;

void Translator::statements(const Commands& list, const Scope& scope) {
  const Command* const outer = command_;
  for (const Command& command : list) {
    stop_at({&list, static_cast<std::size_t>(&command - list.data())});
    command_ = &command;
    add(SourceLine{command.at});
    statement(command, scope);
  }
  command_ = outer;
  stop_at(Boundary::after(list));
}

LineRange Translator::value(const Expr& expr, const Scope& scope) {
  const std::size_t begin = here();
  evaluate(expr, scope);
  return {begin, here()};
}

void Translator::statement(const Command& command, const Scope& scope) {
  // A loop's body lies between its two labels, and `exit` jumps to the second.
  const auto loop = [&](auto between) {
    const Label start = fresh("start");
    frame_.loop_ends.push_back(fresh("end"));
    add(start);
    between(start);
    add(frame_.loop_ends.back());
    frame_.loop_ends.pop_back();
  };
  match(
      command.node, [](const Skip&) {}, [&](const Begin& begin) { minor_scope(begin.block, scope); },
      [&](const Put& items) { put(items, command.at, scope); },
      // 6.4  the address; READI; STORE
      [&](const Get& get) {
        for (const Place& target : get.targets) {
          address(target, scope);
          emit(Op::readi);
          emit(Op::store);
          site(Site::Role::store, &target, here() - 1);
        }
      },
      // 6.5  the address; the value; STORE
      [&](const Assign& assign) {
        address(assign.target, scope);
        const std::size_t begin = value(assign.value, scope).end;
        store_assigned();
        site(Site::Role::store, &assign.target, begin);
      },
      // 6.6
      [&](const Call& called) {
        call(called, scope);
        drop_result();
      },
      [&](const If& branch) { if_statement(branch, scope); },
      // 6.8.1
      [&](const While& statement) {
        loop([&](Label start) {
          evaluate(statement.condition, scope);
          emit(Macro::bfalse, frame_.loop_ends.back());
          statements(statement.body, scope);
          emit(Macro::jmp, start);
        });
      },
      // 6.8.2
      [&](const Repeat& statement) {
        loop([&](Label start) {
          statements(statement.body, scope);
          add(SourceLine{statement.condition.at});
          evaluate(statement.condition, scope);
          until(start);
        });
      },
      // 6.9
      [&](const Return&) { emit(Macro::jmp, frame_.epilogue); },
      // 6.10
      [&](const GiveResult& result) {
        const std::size_t begin = here();
        const LineRange computed = store_result(result.value, scope);
        site(Site::Role::result, frame_.routine->routine, begin, computed);
        emit(Macro::jmp, frame_.epilogue);
      },
      // 6.11
      [&](const Exit& exit) {
        if (!exit.when) return emit(Macro::jmp, frame_.loop_ends.back());
        evaluate(*exit.when, scope);
        exit_when(frame_.loop_ends.back());
      },
      [](const OneOf<New, Dispose> auto&) {
        throw std::logic_error("the display target was given a command that it does not take");
      });
}

// 6.7
void Translator::if_statement(const If& branch, const Scope& scope) {
  const Label otherwise = fresh("else");
  const Label end = fresh("end");
  evaluate(branch.condition, scope);
  emit(Macro::bfalse, otherwise);
  statements(branch.then_part, scope);
  emit(Macro::jmp, end);
  add(otherwise);
  if (!branch.else_part.empty()) statements(branch.else_part, scope);
  add(end);
}

// Returns the lines that compute the value.
LineRange Translator::store_result(const Expr& result, const Scope& scope) {
  result_address();
  const LineRange computed = value(result, scope);
  emit(Op::store);
  return computed;
}

void Translator::exit_when(Label end) {
  emit(Macro::logical_not);
  emit(Macro::bfalse, end);
}

// 6.3, with 4.1, 4.4.3 and 4.4.4
void Translator::put(const Put& put, Position at, const Scope& scope) {
  for (const Item& item : put.items) {
    match(
        item,
        [&](const Expr& number) {
          evaluate(number, scope);
          emit(Op::printi);
        },
        [&](Newline) {
          push('\n');
          emit(Op::printc);
        },
        [&](const Text& text) {
          const auto wide =
              std::ranges::find_if(text.text, [](char c) { return static_cast<unsigned char>(c) > 0x7FU; });
          if (wide != text.text.end()) {
            throw InputError("the display machine writes ASCII only, not " + quote_character({wide, text.text.end()}),
                             at);
          }
          auto pooled = std::ranges::find(texts_, text.text, &decltype(texts_)::value_type::first);
          if (pooled == texts_.end()) pooled = texts_.insert(pooled, {text.text, fresh("text")});
          const Label back = fresh("return");
          emit(Op::push, back);
          emit(Op::push, pooled->second);
          emit(Macro::jmp, shared_label(puts_, "_PUTS"));
          add(back);
        });
  }
}

}  // namespace epl::display
