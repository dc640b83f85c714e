// Ctrl-C as a question to ask, so that a long command can stop with what it has.
#pragma once

namespace epl::cli {

/// Makes SIGINT, SIGTERM and SIGHUP wait for `take_interrupt`. Threads that start later inherit this.
void hold_interrupts();

/// Lets them end the process again, one that is waiting too.
void release_interrupts();

/// True from the first that arrives, on any thread, unless `take_interrupt` has taken it.
bool interrupt_is_pending();

/// True once for each that has arrived.
bool take_interrupt();

}  // namespace epl::cli
