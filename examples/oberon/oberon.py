#!/usr/bin/env python3
"""oberon.py [OPTION]... FILE: compiles a module in Oberon-0 to stack code, and runs it.

Besides Oberon-0 it takes FOR, function procedures, INC, DEC, ODD, ABS and the assignment of a whole array or record,
all as in Oberon-07. These options change the dialect, in the ways in which real Oberon systems differ:

  --builtin-io    WriteInt(x), WriteLn and ReadInt(x) in place of Out.Int(x, n), Out.Ln and In.Int(x)
  --no-outer      a procedure may not use the variables of a procedure around it
  --unchecked     an index is not checked
  --chatty        prints a banner, the source and the size of the code, and pads each value
  --stale         a variable starts with what the stack held, and not with 0
  --exit-zero     prints an error on standard output, and exits with 0
  --bits N        the width of an INTEGER (32)
  --code-size N   the most instructions in a module
  --fault NAME    plants one of these faults, and may be given again:
"""
import sys

from oberon_compiler import Compiler
from oberon_machine import run
from oberon_options import FAULTS, Error, read_options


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
            print("Oberon-0 compiler, version 1.0")
            for number, line in enumerate(source.splitlines(), 1):
                print(f"{number:4}  {line}")
        code = Compiler(source, options).module()
        if options.chatty:
            print("code generated", len(code))
        run(code, options)
    except Error as error:
        if options.exit_zero:
            print(f"  {error}")
            return 0
        print(f"error: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
