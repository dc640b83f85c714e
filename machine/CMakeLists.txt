epl_library(machine
  SOURCES am/allocation.cpp am/arithmetic.cpp am/cell.cpp am/collector.cpp am/heap.cpp am/input_output.cpp am/instruction.cpp
          am/machine.cpp am/phrases.cpp am/print_listing.cpp am/read_listing.cpp am/trace.cpp am/transfer.cpp
          display/assembly.cpp display/listing.cpp display/machine.cpp
          register/listing.cpp register/machine.cpp register/state.cpp
  USES epl::support)
epl_tests(machine SOURCES tests/am_test.cpp tests/display_test.cpp tests/register_test.cpp USES epl::machine)
