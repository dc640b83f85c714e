#!/usr/bin/env python3
"""Plants faults in translate.py.

    faults.py                    lists the plain faults, each with its language
    faults.py --hard             lists the hard ones, each with its language and kind
    faults.py --held-out         lists those that are kept for measuring: tune no generator on them
    faults.py NAME[,NAME…]       prints translate.py with those faults planted in it; `none` plants nothing
    faults.py NAME[,NAME…] FILE  translates FILE with them
"""
import os
import sys
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    import optimiser  # noqa: F401  (it is pasted in as text, and this gets its types checked)
    from planting import HardFault

FOLDER = os.path.dirname(os.path.realpath(__file__))


class Fault(NamedTuple):
    language: str
    right: str
    wrong: str


CELL = 'cell = f"({level - entry.level},{entry.offset})"'
CALL = "{level - entry.level},{entry.size})"
CHECK = 'self.emit(f"CAB({type_.lower},{type_.upper})")'
LITERAL = 'self.emit(f"LIT({text})")'
OPERATE = "        self.emit(instruction)\n"

FAULTS = {
    # Links and levels
    "static-link-is-caller": Fault("procedures", CALL, "0,{entry.size})"),
    "call-climbs-one-level": Fault("procedures", CALL, "{min(level - entry.level, 1)},{entry.size})"),
    "access-climbs-three-levels": Fault(
        "procedures", CELL, CELL.replace("level - entry.level", "min(level - entry.level, 3)")
    ),
    # Scopes
    "outer-name-wins": Fault("procedures", "scope = {**outer, **block.names}", "scope = {**block.names, **outer}"),
    "scope-leaks": Fault(
        "procedures", "scope = {**outer, **block.names}", "scope = outer\n        scope.update(block.names)"
    ),
    "constants-hide-nothing": Fault(
        "procedures",
        "scope = {**outer, **block.names}",
        "scope = {**outer, **{n: e for n, e in block.names.items()" " if n not in outer or not isinstance(e, Const)}}",
    ),
    "no-forward-calls": Fault(
        "procedures",
        "self.block(entry, body, scope, level + 1)",
        "self.block(entry, body, {n: e for n, e in scope.items() if not isinstance(e, Proc)"
        " or e.level < level or int(e.label[1:]) <= int(entry[1:])}, level + 1)",
    ),
    # Frame sizes
    "frame-one-short": Fault(
        "procedures", "Proc(label, level, body.size)", "Proc(label, level, max(body.size - 1, 0))"
    ),
    "frame-of-the-caller": Fault("procedures", "Proc(label, level, body.size)", "Proc(label, level, cells)"),
    "frame-at-most-three": Fault(
        "procedures", "Proc(label, level, body.size)", "Proc(label, level, min(body.size, 3))"
    ),
    # Operand order and grouping
    "subtraction-swapped": Fault(
        "procedures", OPERATE, OPERATE + '        self.emit(*["NEG"] * (instruction == "SUB"))\n'
    ),
    "sums-group-right": Fault("procedures", "between, self.product(scope, level))", "between, self.sum(scope, level))"),
    "products-group-right": Fault(
        "procedures", "between, self.atom(scope, level))", "between, self.product(scope, level))"
    ),
    "or-binds-tighter": Fault(
        "procedures",
        "operand()\n                self.emit(word.upper())",
        "self.disjunction(scope, level)\n                self.emit(word.upper())",
    ),
    "at-least-is-greater": Fault("procedures", '">=": "GE"', '">=": "GT"'),
    "and-skips-its-right-side": Fault("procedures", "if not self.sequential:", "if False:"),
    "then-falls-into-else": Fault(
        "procedures", 'self.emit(f"JMP({end})", f"{otherwise}:")', 'self.emit(f"{otherwise}:")'
    ),
    # Rounding
    "halving-shifts": Fault(
        "procedures",
        OPERATE,
        '        if instruction == "DIV" and self.code[-1] == "LIT(2)":\n'
        '            self.code[-1:] = ["DUP", "LIT(2)", "MOD", "LIT(0)", "LT", "SUB", "LIT(2)"]\n' + OPERATE,
    ),
    "division-through-reals": Fault(
        "procedures",
        OPERATE,
        '        self.emit(*(["FLOAT", "DIV", "TRUNC"] if instruction == "DIV" else [instruction]))\n',
    ),
    "mixed-division-truncates": Fault(
        "data",
        "if left != right:",
        'if left != right and instruction == "DIV":\n' '            self.emit("TRUNC")\n        elif left != right:',
    ),
    # Wide literals
    "literals-of-32-bits": Fault("procedures", LITERAL, 'self.emit(f"LIT({(int(text) + 2**31) % 2**32 - 2**31})")'),
    "literals-through-reals": Fault("procedures", LITERAL, 'self.emit(f"LIT({min(int(float(text)), 2**63 - 1)})")'),
    # Bounds checks
    "no-lower-check": Fault("data", CHECK, CHECK.replace("type_.lower", "-2**63")),
    "upper-check-one-too-wide": Fault("data", CHECK, CHECK.replace("type_.upper", "min(type_.upper + 1, 2**63 - 1)")),
    "only-last-index-checked": Fault("data", CHECK, "if isinstance(type_.element, str):\n                    " + CHECK),
    "literal-index-unchecked": Fault(
        "data", CHECK, 'if not self.code[-1].startswith("LIT"):\n                    ' + CHECK
    ),
    # Strides and offsets
    "stride-is-one": Fault("data", "LIT({size(type_.element)})", "LIT(1)"),
    "negative-lower-bound-lost": Fault("data", "LIT({type_.lower})", "LIT({abs(type_.lower)})"),
    "array-one-short": Fault("data", "type_.upper - type_.lower + 1", "max(type_.upper - type_.lower, 1)"),
    "offset-counts-fields": Fault("data", "fields[name] = (cells, type_)", "fields[name] = (len(fields), type_)"),
}


def hard_faults(held_out: bool) -> "dict[str, HardFault]":
    """Imported on demand, as a campaign starts this script for each program."""
    sys.path.insert(0, FOLDER)  # `python -I` leaves it out
    if held_out:
        from held_out_faults import HELD_OUT_FAULTS
        return HELD_OUT_FAULTS
    from hard_faults import HARD_FAULTS
    return HARD_FAULTS


def source(name: str) -> str:
    with open(os.path.join(FOLDER, name), encoding="utf-8") as file:
        return file.read()


def planted(names: list[str]) -> str:
    text = source("translate.py")
    for name in names:
        if name in FAULTS:
            edits = {FAULTS[name].right: FAULTS[name].wrong}
        elif name == "none":
            edits = {}
        else:
            fault = hard_faults(held_out=False).get(name) or hard_faults(held_out=True).get(name)
            if fault is None:
                sys.exit(f"there is no fault '{name}'")
            if "def optimised(" not in text and any("optimised(" in wrong for wrong in fault.edits.values()):
                text = text.replace("def main(", source("optimiser.py") + "\n\ndef main(")
            edits = fault.edits
        for right, wrong in edits.items():
            if text.count(right) != 1:
                sys.exit(f"there is no place left for the fault '{name}'")
            text = text.replace(right, wrong)
    return text


def main(arguments: list[str]) -> None:
    if not arguments:
        print("\n".join(f"{name:<28} {fault.language}" for name, fault in FAULTS.items()))
    elif arguments[0] in ("--hard", "--held-out"):
        for name, fault in hard_faults(held_out=arguments[0] == "--held-out").items():
            print(f"{name:<36} {fault.language:<10} {fault.kind}")
    elif len(arguments) == 1:
        print(planted(arguments[0].split(",")), end="")
    else:
        exec(planted(arguments[0].split(",")), {"__name__": "__main__"})  # it finds FILE at the end of sys.argv


if __name__ == "__main__":
    main(sys.argv[1:])
