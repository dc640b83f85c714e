#include "props/foreign/detection/detection.h"

#include "props/foreign/detection/stages.h"

namespace epl::props {

Detection detect(forms::Form form, const Ask& ask, const std::optional<forms::Spelling>& hint) {
  using namespace detection;
  Interview interview(form, ask);
  if (hint) interview.dialect.spelling = *hint;
  // A construct or a trap that is not asked about only goes untested. A capacity that is not would give false alarms.
  interview.reserve(70);
  learn_to_print(interview);
  interview.reserve(40);
  learn_refusals(interview);
  learn_constructs(interview, basic_rows());
  interview.reserve(0);
  learn_ints(interview);
  learn_capacities(interview);
  interview.reserve(12);
  learn_constructs(interview, further_rows());
  interview.reserve(0);
  learn_rounding(interview);
  learn_wide_ints(interview);
  learn_first_values(interview);
  learn_traps(interview);
  learn_room_for_packs(interview);

  Detection detection{interview.dialect, interview.findings(), interview.calls(), summary_of(interview)};
  for (Finding& finding : detection.findings) finding.dialect.answers = interview.dialect.answers;
  return detection;
}

}  // namespace epl::props
