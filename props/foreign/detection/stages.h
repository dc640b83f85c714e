// The stages of detection. Each asks its questions, and writes what it learns into the interview's dialect.
#pragma once

#include <span>

#include "props/foreign/detection/interview.h"
#include "props/foreign/detection/questions.h"

namespace epl::props::detection {

/// How to print an int at all, and how the answer is framed. Throws InputError if no spelling is taken.
void learn_to_print(Interview& interview);
/// How the command refuses a program.
void learn_refusals(Interview& interview);

void learn_constructs(Interview& interview, std::span<const Row> rows);

/// The width of an int, and the largest literal.
void learn_ints(Interview& interview);
void learn_wide_ints(Interview& interview);
void learn_rounding(Interview& interview);
void learn_first_values(Interview& interview);

void learn_traps(Interview& interview);
void learn_capacities(Interview& interview);
void learn_room_for_packs(Interview& interview);

std::vector<std::string> summary_of(const Interview& interview);

/// The place of the largest size that `is_taken` holds for; nothing if there is none. The sizes rise. The largest is
/// tried first, as most compilers take it.
std::optional<std::size_t> largest_taken(std::size_t sizes, const std::function<bool(std::size_t)>& is_taken);

}  // namespace epl::props::detection
