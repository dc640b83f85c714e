// What `epl prove` prints. The JSON keys are a contract; docs/proofs.md lists them.
#pragma once

#include "props/check/proof/validation.h"

namespace epl::cli {

std::string validation_as_text(const props::Validation& result, const Source& source);
std::string validation_as_json(const props::Validation& result, const Source& source);

}  // namespace epl::cli
