// Runs the trials that a journal lacks.
#pragma once

#include "props/research/journal.h"

namespace epl::experiments {

struct Supervision {
  unsigned jobs = 1;
  // Both are called a few times a second, on the calling thread.
  std::function<void(std::size_t done)> progress = [](std::size_t) {};
  std::function<bool()> interrupted = [] { return false; };
};

/// Each thread takes whole trials, so the number of jobs changes nothing but the times and the order of the lines.
void run_missing_trials(Journal& journal, const Mutants& mutants, const Supervision& supervision);

}  // namespace epl::experiments
