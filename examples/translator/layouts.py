#!/usr/bin/env python3
"""layouts.py LAYOUT [--sequential] FILE: translate.py with another place for each variable.

reversed     Variables and fields lie in the opposite order.
padded       They lie in a shuffled order, with spare cells between them and at the end of each record.
temporaries  Operands wait in the first cells of the frame, and a variable that is never read has no cell.

The outermost variables of a program without a header are its result, and stay where they are.
"""
import random
import sys

from translate import ARITHMETIC, COMPARISONS, Block, Record, Scope, Translator, Type, Var, numbered, size

NO_CELL = -1000


class Rearranging(Translator):
    def arrange(self, sizes: dict[str, int]) -> tuple[dict[str, int], int]:
        """The offset of each name, and the cells that all take."""
        raise NotImplementedError

    def declarations(self, outer: Scope, level: int, in_main_storage: bool = False) -> Block:
        block = super().declarations(outer, level, in_main_storage)
        return block if in_main_storage else self.with_new_frame(block)

    def with_new_frame(self, block: Block) -> Block:
        variables = {name: entry for name, entry in block.names.items() if isinstance(entry, Var)}
        offsets, cells = self.arrange({name: size(entry.type) for name, entry in variables.items()})
        moved = {name: entry._replace(offset=offsets[name] + 1) for name, entry in variables.items()}
        return block._replace(names={**block.names, **moved}, size=cells)

    def type(self, scope: Scope) -> Type:
        is_new = self.peek() == "record" and self.tokens[0] == "in/out"
        made = super().type(scope)
        if not is_new or not isinstance(made, Record):
            return made
        offsets, cells = self.arrange({name: size(type_) for name, (_, type_) in made.fields.items()})
        return Record({name: (offsets[name], type_) for name, (_, type_) in made.fields.items()}, cells)


class Reversed(Rearranging):
    def arrange(self, sizes: dict[str, int]) -> tuple[dict[str, int], int]:
        offsets, cells = {}, 0
        for name in reversed(sizes):
            offsets[name], cells = cells, cells + sizes[name]
        return offsets, cells


class Padded(Rearranging):
    def arrange(self, sizes: dict[str, int]) -> tuple[dict[str, int], int]:
        chance = random.Random(" ".join(sizes))
        offsets, cells = {}, chance.randrange(3)
        for name in chance.sample(list(sizes), len(sizes)):
            offsets[name], cells = cells, cells + sizes[name] + chance.randrange(3)
        return offsets, cells + 1


class WithTemporaries(Translator):
    """Each operator has a cell for its left operand, and all share cell 1 for the right one."""
    next_temporary = 0  # 0 in a main program without a frame

    def is_read(self, name: str) -> bool:
        return any(token == name and self.tokens[at + 1] != ":=" and not self.is_declared_at(at)
                   for at, token in enumerate(self.tokens[:-1]))

    def is_declared_at(self, at: int) -> bool:
        return self.tokens[at - 1] in ("var", ",", ";") and self.tokens[at + 1] in (",", ":", ";")

    def declarations(self, outer: Scope, level: int, in_main_storage: bool = False) -> Block:
        block = super().declarations(outer, level, in_main_storage)
        if in_main_storage:
            return block
        cells = 1 + sum(token in {**ARITHMETIC, **COMPARISONS} for token in self.tokens[block.first_command:self.at])
        names = dict(block.names)
        for name, entry in block.names.items():
            if isinstance(entry, Var):
                has_cell = self.is_read(name)
                names[name] = entry._replace(offset=cells + 1 if has_cell else NO_CELL)
                cells += size(entry.type) if has_cell else 0
        return block._replace(names=names, size=cells)

    def commands(self, scope: Scope, level: int) -> None:
        if self.code and self.tokens[self.at - 1] not in ("then", "else", "do", "begin"):
            self.next_temporary = 2 if level > 1 or self.tokens[0] == "in/out" else 0
        super().commands(scope, level)

    def operate(self, instruction: str, left: Type, between: int, right: Type) -> Type:
        if not self.next_temporary:
            return super().operate(instruction, left, between, right)
        self.code.insert(between, f"STORE(0,{self.next_temporary})")
        self.emit("STORE(0,1)", f"LOAD(0,{self.next_temporary})", "LOAD(0,1)")
        self.next_temporary += 1
        return super().operate(instruction, left, len(self.code) - 1, right)

    def emit(self, *instructions: str) -> None:
        super().emit(*("POP" if each.endswith(f",{NO_CELL})") else each for each in instructions))


LAYOUTS: dict[str, type[Translator]] = {"reversed": Reversed, "padded": Padded, "temporaries": WithTemporaries}


def main() -> None:
    if len(sys.argv) < 3 or sys.argv[1] not in LAYOUTS:
        sys.exit(__doc__)
    sys.setrecursionlimit(50_000)
    with open(sys.argv[-1], encoding="utf-8") as file:
        translator = LAYOUTS[sys.argv[1]](file.read(), "--sequential" in sys.argv)
    translator.program()
    print(numbered(translator.code), end="")


if __name__ == "__main__":
    main()
