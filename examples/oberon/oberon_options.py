"""The command line of oberon.py."""

FAULTS = {
    "div-rounding": "DIV rounds toward zero, so (-7) DIV 2 is -3",
    "mod-sign": "MOD has the sign of its left operand",
    "strict-and": "& evaluates both of its operands",
    "for-limit": "FOR with a negative step stops before its limit",
    "short-copy": "the assignment of an array or record leaves out its last cell",
    "static-link": "a procedure sees the variables of its caller",
    "wide-literal": "a number keeps its low 16 bits, so 123456 is 57920",
}


class Error(Exception):
    """A mistake in the command line or the program, or a runtime error."""


class Options:
    def __init__(self) -> None:
        self.file = ""
        self.builtin_io = self.no_outer = self.unchecked = self.chatty = self.stale = self.exit_zero = False
        self.bits = 32
        self.code_size = 1_000_000
        self.faults: set[str] = set()


def read_options(arguments: list[str]) -> Options:
    """By hand, as importing argparse takes longer than most programs do."""
    switches = {"--builtin-io": "builtin_io", "--no-outer": "no_outer", "--unchecked": "unchecked",
                "--chatty": "chatty", "--stale": "stale", "--exit-zero": "exit_zero"}
    numbers = {"--bits": "bits", "--code-size": "code_size"}
    options = Options()
    rest = iter(arguments)
    for argument in rest:
        if argument in switches:
            setattr(options, switches[argument], True)
        elif argument in numbers:
            number = next(rest, "")
            if not number.isdecimal() or int(number) == 0:
                raise Error(f"{argument} needs a positive number")
            setattr(options, numbers[argument], int(number))
        elif argument == "--fault":
            name = next(rest, "")
            if name not in FAULTS:
                raise Error(f"there is no fault '{name}'")
            options.faults.add(name)
        elif argument.startswith("-") or options.file:
            raise Error(f"unexpected argument '{argument}'")
        else:
            options.file = argument
    if not options.file:
        raise Error("no file is given")
    return options
