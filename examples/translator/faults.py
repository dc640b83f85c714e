#!/usr/bin/env python3
"""faults.py NAME[,NAME…] prints translate.py with those faults planted in it. Without a name it lists them."""
import sys
from pathlib import Path
from typing import NamedTuple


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


def planted(names: list[str]) -> str:
    text = Path(__file__).with_name("translate.py").read_text(encoding="utf-8")
    for name in names:
        if name not in FAULTS or text.count(FAULTS[name].right) != 1:
            sys.exit(f"there is no fault '{name}', or no place left for it")
        text = text.replace(FAULTS[name].right, FAULTS[name].wrong)
    return text


if __name__ == "__main__":
    if len(sys.argv) > 1:
        print(planted(sys.argv[1].split(",")), end="")
    else:
        print("\n".join(f"{name:<28} {fault.language}" for name, fault in FAULTS.items()))
