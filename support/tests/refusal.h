// For tests of bad input. That some error is thrown says little, as a slip in the test's own text would throw one too.
#pragma once

#include <gtest/gtest.h>

#include "support/source.h"

namespace epl {

template <class Action>
void expect_input_error(Action action, std::string_view cause) {
  try {
    action();
    ADD_FAILURE() << "no error with: " << cause;
  } catch (const InputError& error) {
    EXPECT_NE(std::string_view(error.what()).find(cause), std::string_view::npos)
        << error.what() << "\nlacks: " << cause;
  }
}

/// `read` must refuse each text, with the words beside it in its message.
template <class Read>
void expect_refusals(Read read, std::initializer_list<std::pair<const char*, const char*>> texts_and_causes) {
  for (const auto& each : texts_and_causes) expect_input_error([&] { read(each.first); }, each.second);
}

}  // namespace epl
