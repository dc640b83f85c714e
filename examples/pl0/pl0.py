#!/usr/bin/env python3
"""pl0.py [OPTION]... FILE: compiles a program in Wirth's PL/0 to stack code, and runs it.

These options change the dialect, in the ways in which real PL/0 compilers differ:

  --upper         keywords are in upper case
  --words         `write E`, `read x` and `<>` in place of `! E`, `? x` and `#`
  --else          `if` may have an `else`
  --chatty        prints a banner, the code, a label before each value, a prompt before each input, and the stack
  --stale         a variable starts with what the stack held, and not with 0
  --exit-zero     prints an error on standard output, and exits with 0
  --bits N        the width of an int (32)
  --code-size N   the most instructions in a program
  --levels N      the most procedures within each other
  --fault NAME    plants one of these faults, and may be given again:
"""
import sys

from pl0_compiler import Compiler
from pl0_machine import run
from pl0_options import FAULTS, Error, read_options


def main() -> int:
    try:
        options = read_options(sys.argv[1:])
        with open(options.file, encoding="utf-8", errors="replace") as file:
            source = file.read()
    except (Error, OSError) as error:
        faults = "".join(f"    {name:<16}{effect}\n" for name, effect in FAULTS.items())
        print(f"{__doc__}{faults}\nerror: {error}", file=sys.stderr)
        return 2
    try:
        if options.chatty:
            print("PL/0 compiler, version 1.0")
        code = Compiler(source, options).program()
        if options.chatty:
            for address, (operation, level, argument) in enumerate(code):
                print(address, operation, level, argument)
            print("0 errors")
        stack = run(code, options)
        if options.chatty:
            print("Stack:")
            print(*stack)
    except Error as error:
        print(f"error: {error}", file=sys.stdout if options.exit_zero else sys.stderr)
        return 0 if options.exit_zero else 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
