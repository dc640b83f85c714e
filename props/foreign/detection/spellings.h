// The other ways to spell a question, for when the command does not take the first.
#pragma once

#include "props/foreign/detection/interview.h"

namespace epl::props::detection {

using Change = std::function<void(forms::Dialect&)>;
/// The changes of one key. They exclude each other.
using Choices = std::vector<Change>;

/// For each key of the spelling, the choices that change this question's text and no text that the command has taken.
/// The output is not among the keys.
std::vector<Choices> open_choices(const Interview& interview, const Question& question, const forms::Dialect& dialect);

/// `dialect` with one key changed, then with two, and so on; at most `most` of them.
std::vector<forms::Dialect> variants_of(const forms::Dialect& dialect, const std::vector<Choices>& keys,
                                        std::size_t most);

}  // namespace epl::props::detection
