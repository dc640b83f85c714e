#pragma once

#include "proofs/validation/validate.h"
#include "props/commutation.h"
#include "props/foreign/caller.h"

namespace epl::props {

/// A program with its code, as the proof takes them. It points into itself and into the program.
struct Translated {
  Translated(const ast::Program& program, const Setting& setting)
      : analysis(analyse_for(program, *setting.target)),
        own(setting.foreign ? nullptr : setting.target->translate(program, analysis, setting.options)),
        code(own ? own->symbolic_code()
                 : setting.target->symbolic_code(foreign_listing(program, setting), setting.options)),
        task{program,
             analysis,
             *code,
             setting.options.booleans,
             setting.target->ints(),
             [target = setting.target](ErrorKind kind) { return target->checks(kind); }} {}
  Translated(const Translated&) = delete;
  Translated& operator=(const Translated&) = delete;

  syntax::Analysis analysis;
  std::unique_ptr<Translation> own;  ///< null for foreign code
  std::shared_ptr<const symbolic::Code> code;
  symbolic::Task task;
};

}  // namespace epl::props
