#pragma once

#include "proofs/validation/validate.h"
#include "props/check/subject.h"

namespace epl::props {

/// A program with its code, as the proof takes them. It points into itself and into the program.
struct Translated {
  Translated(const ast::Program& program, const Setting& setting)
      : analysis(analyse_for(program, *setting.target)),
        provable(setting.subject->provable(program, analysis, setting)),
        task{program,
             analysis,
             *provable.code,
             setting.options.booleans,
             setting.language().ints,
             [checked = setting.language().checked](ErrorKind kind) { return checked.has(kind); }} {}
  Translated(const Translated&) = delete;
  Translated& operator=(const Translated&) = delete;

  syntax::Analysis analysis;
  Provable provable;
  symbolic::Task task;
};

}  // namespace epl::props
