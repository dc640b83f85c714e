// Tells error messages from the rest of what a command prints, by their words.
#pragma once

#include "props/foreign/detection/lines.h"
#include "props/foreign/detection/reading.h"

namespace epl::props::detection {

/// Whether the line has a word such as "error", with no word such as "warning" before it.
bool is_error_message(const Line& line, const std::vector<std::string>& error_words);

/// Whether the line says that there was no room, as "too many variables" does.
bool speaks_of_capacity(const Line& line, const std::vector<std::string>& error_words);

/// Whether the line may say that all is well, as "0 errors" and "no errors" do.
bool denies_errors(const Line& line);

/// Words that many error messages have, and that a good run may print too. Detection finds out which it does not.
std::vector<std::string> likely_error_words();

/// `read_answer`, for an answer that is already cut up.
Reading read_transcript(const forms::Answers& frame, const Transcript& transcript);

}  // namespace epl::props::detection
