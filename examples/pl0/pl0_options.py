"""The command line of pl0.py."""

FAULTS = {
    "precedence": "1 + 2 * 3 is 9",
    "grouping": "5 - 2 - 1 is 4",
    "sign": "-1 + 2 is -3",
    "wide-literal": "a number keeps its low 16 bits, so 123456 is 57920",
    "less-equal": "<= is <",
    "odd": "no negative number is odd",
    "static-link": "a procedure sees the variables of its caller",
    "hiding": "a name stays hidden after the procedure that hid it",
}


class Error(Exception):
    """A mistake in the command line or the program, or a runtime error."""


class Options:
    def __init__(self) -> None:
        self.file = ""
        self.upper = self.words = self.has_else = self.chatty = self.stale = self.exit_zero = False
        self.bits = 32
        self.code_size = self.levels = 1_000_000
        self.faults: set[str] = set()


def read_options(arguments: list[str]) -> Options:
    """By hand, as importing argparse takes longer than most programs do."""
    switches = {"--upper": "upper", "--words": "words", "--else": "has_else", "--chatty": "chatty",
                "--stale": "stale", "--exit-zero": "exit_zero"}
    numbers = {"--bits": "bits", "--code-size": "code_size", "--levels": "levels"}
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
