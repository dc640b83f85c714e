// From flags to what is tested.
#pragma once

#include "cli/flags.h"
#include "props/check/subject.h"

namespace epl::cli {

props::Setting setting_of(const Flags& flags);
/// The target and the options that the flags make of the defaults. The subject stays our own translator.
props::Setting conditions_of(const Flags& flags, props::Setting defaults);
props::Setting setting_for_488();
/// Holds back Ctrl-C, and gives the question whether it has come. For foreign code the answer then stays yes.
std::function<bool()> interrupts_for(const Flags& flags);
unsigned jobs_of(const Flags& flags);
/// The target whose listings have the file's extension, unless the flags name one.
props::Setting setting_for_listing(const std::string& path, const Flags& flags);
/// What `--language` and `--without` leave, and the numbers that the language can write.
Language language_of(const Flags& flags);

}  // namespace epl::cli
