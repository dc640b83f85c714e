"""What the hard faults share: places in translate.py to plant them at, and pieces for their witnesses."""
from typing import NamedTuple

Edits = dict[str, str]  # from a text that occurs once in the translator to what replaces it


class HardFault(NamedTuple):
    language: str
    kind: str
    edits: Edits
    witness: str  # a program that the fault translates wrongly
    inputs: str = ""  # for the witness's header


def before(place: str, lines: str) -> Edits:
    """Inserts lines, indented like the place, which must start at the margin."""
    indent = place[: len(place) - len(place.lstrip())]
    return {place: "".join(f"{indent}{line}\n" for line in lines.split("\n")) + place}


def defining(lines: str) -> Edits:
    return before("class Translator:", lines)


def on_text(lines: str) -> Edits:
    """The lines may change `text` before it is split."""
    return before("        self.tokens: list[str] =", lines)


def on_names(expression: str) -> Edits:
    """Each name and keyword `word` becomes the expression's value."""
    return on_text(f'text = re.sub(r"\\b[A-Za-z_]\\w*", lambda found: (lambda word: {expression})(found[0]), text)')


def on_operator(lines: str) -> Edits:
    """The lines run when the code of both operands is there, and `instruction` is next."""
    return before("        self.emit(instruction)\n", lines)


def on_immediate(condition: str, lines: str) -> Edits:
    """As on_operator, between two ints of which the right one is the literal `value`."""
    return on_operator(
        'if left == right == "int" and len(self.code) == between + 1 and self.code[-1].startswith("LIT("):\n'
        "    value = int(self.code[-1][4:-1])\n"
        f"    if {condition}:\n" + "\n".join(f"        {line}" for line in lines.split("\n"))
    )


def on_literal(lines: str) -> Edits:
    """The lines may change the `text` of a literal or constant of `type_` in an expression."""
    return before('            self.emit(f"LIT({text})")', lines)


def on_jump(jump: str, condition: str, target: str) -> Edits:
    """Sends the jump at `number` elsewhere if its `distance` meets the condition."""
    return before(
        '    listing = "".join(',
        "for number, line in enumerate(instructions, 1):\n"
        f'    if line.startswith("{jump}(a"):\n'
        f"        distance = addresses[line[{len(jump) + 1}:-1]] - number\n"
        f"        if {condition}:\n"
        f'            instructions[number - 1] = "{jump}(%d)" % max({target}, 0)',
    )


def optimising(optimisation: str) -> Edits:
    """Switches on a part of optimiser.py, which further edits may then spoil."""
    return before(
        "    print(numbered(",
        f'if not translator.sequential:\n    translator.code = optimised(translator.code, "{optimisation}")',
    )


def series(pattern: str, count: int, separator: str = " ") -> str:
    """The pattern with each of 1 to `count` for its #."""
    return separator.join(pattern.replace("#", str(number)) for number in range(1, count + 1))
