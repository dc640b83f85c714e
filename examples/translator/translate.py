#!/usr/bin/env python3
"""translate.py [--sequential] FILE: prints AM code for a program of Lecture 16 or Lecture 17.

It reads EPL as `epl` prints it, and also takes `-E`, `trunc`, and `begin` without declarations.
docs/lectures.md shows how it is tested.
"""
import re
import sys
from typing import NamedTuple, Optional, Union


class Array(NamedTuple):
    lower: int
    upper: int
    element: "Type"


class Record(NamedTuple):
    fields: "dict[str, tuple[int, Type]]"  # each with its offset
    size: int


Type = Union[str, Array, Record]  # "int", "bool" or "real" are the strings


class Const(NamedTuple):
    text: str
    type: Type


class Var(NamedTuple):
    level: Optional[int]  # None: in main storage
    offset: int
    type: Type


class Proc(NamedTuple):
    label: str
    level: int
    size: int


class Block(NamedTuple):
    """Its commands are translated once all its names are known, as a procedure may call a later one."""
    names: "dict[str, Entry]"
    procedures: "list[tuple[str, Block]]"
    first_command: int
    size: int


Entry = Union[Const, Var, Proc, Type]
Scope = dict[str, Entry]

TOKEN = r"in/out|\d+\.\d+(?:e-?\d+)?|\w+|:=|\.\.|<=|>=|<>|\S"
COMPARISONS = {"<": "LT", "<=": "LE", ">": "GT", ">=": "GE", "=": "EQ", "<>": "NE"}
ARITHMETIC = {"+": "ADD", "-": "SUB", "*": "MULT", "/": "DIV"}


def size(type_: Type) -> int:
    if isinstance(type_, Array):
        return (type_.upper - type_.lower + 1) * size(type_.element)
    return type_.size if isinstance(type_, Record) else 1


class Translator:
    def __init__(self, text: str, sequential: bool) -> None:
        self.tokens: list[str] = re.findall(TOKEN, re.sub("//.*", "", text))
        self.at = 0
        self.sequential = sequential
        self.labels = 0
        self.code: list[str] = []

    def peek(self) -> str:
        return self.tokens[self.at]

    def take(self, *expected: str) -> str:
        if expected and self.peek() not in expected:
            sys.exit(f"expected '{expected[0]}', found '{self.peek()}'")
        self.at += 1
        return self.tokens[self.at - 1]

    def accept(self, token: str) -> bool:
        return self.peek() == token and bool(self.take())

    def emit(self, *instructions: str) -> None:
        self.code += instructions

    def new_label(self) -> str:
        self.labels += 1
        return f"a{self.labels}"

    # Declarations

    def program(self) -> None:
        inputs = self.names(";") if self.accept("in/out") else []
        scope: Scope = {name: Var(0, offset, "int") for offset, name in enumerate(inputs, 1)}
        main = self.declarations(scope, 1, in_main_storage=not inputs)
        if inputs or main.procedures:
            self.emit(f"CALL(main,0,{main.size if inputs else 0})", "JMP(0)")
        self.block("main", main, scope, 1)
        if not inputs and not main.procedures:
            self.code = self.code[:-1]  # the machine halts when the counter leaves the code

    def names(self, *closers: str) -> list[str]:
        names = [self.take()]
        while self.take(",", *closers) == ",":
            names.append(self.take())
        return names

    def declarations(self, outer: Scope, level: int, in_main_storage: bool = False) -> Block:
        names: Scope = {}
        procedures = []
        cells = 0
        section = ""
        while self.peek() == "proc" or self.starts_declaration(section):
            if self.accept("proc"):
                name, label, section = self.take(), self.new_label(), ""
                self.take(";")
                body = self.declarations({**outer, **names}, level + 1)
                self.take(";")
                names[name] = Proc(label, level, body.size)
                procedures.append((label, body))
            elif self.peek() in ("const", "type", "var"):
                section = self.take()
            elif section == "var":
                declared = self.names(":", ";")
                type_ = self.type({**outer, **names}) if self.tokens[self.at - 1] == ":" else "int"
                self.accept(";")
                for name in declared:
                    names[name] = Var(None, cells, type_) if in_main_storage else Var(level, cells + 1, type_)
                    cells += size(type_)
            else:
                name, _ = self.take(), self.take("=")
                names[name] = self.constant(outer) if section == "const" else self.type({**outer, **names})
                self.take(";", ",")
        first_command, depth = self.at, 1
        while depth > 0:
            depth += {"if": 1, "while": 1, "begin": 1, "end": -1}.get(self.take(), 0)
        return Block(names, procedures, first_command, cells)

    def starts_declaration(self, section: str) -> bool:
        after_name = self.tokens[self.at + 1]
        return self.peek() in ("const", "type", "var") or (section != "" and after_name in ("=", ":", ",", ";"))

    def constant(self, scope: Scope) -> Const:
        text = self.take()
        if text == "-":
            text += self.take()
        if text in ("false", "true"):
            return Const("1" if text == "true" else "0", "bool")
        if text.lstrip("-")[0].isdigit():
            return Const(text, "real" if "." in text else "int")
        named = scope.get(text)
        return named if isinstance(named, Const) else sys.exit(f"'{text}' is no constant")

    def type(self, scope: Scope) -> Type:
        word = self.take()
        if word == "array":
            _, lower, _, upper = self.take("["), self.constant(scope), self.take(".."), self.constant(scope)
            self.take("]")
            self.take("of")
            return Array(int(lower.text), int(upper.text), self.type(scope))
        if word == "record":
            fields, cells = {}, 0
            while not self.accept("end"):
                declared, type_ = self.names(":"), self.type(scope)
                self.accept(";")
                for name in declared:
                    fields[name] = (cells, type_)
                    cells += size(type_)
            return Record(fields, cells)
        named = word if word in ("int", "bool", "real") else scope.get(word)
        return named if isinstance(named, (str, Array, Record)) else sys.exit(f"'{word}' is no type")

    # Commands

    def block(self, label: str, block: Block, outer: Scope, level: int) -> None:
        scope = {**outer, **block.names}
        for entry, body in block.procedures:
            self.block(entry, body, scope, level + 1)
        self.emit(f"{label}:")
        self.at = block.first_command
        self.commands(scope, level)
        self.emit("RET")

    def commands(self, scope: Scope, level: int) -> None:
        while self.peek() not in ("else", "end"):
            self.command(scope, level)
            self.take(";")

    def command(self, scope: Scope, level: int) -> None:
        entry = scope.get(self.peek())
        if self.peek() in ("if", "while"):
            self.structured(self.take() == "while", scope, level)
        elif self.accept("begin"):
            self.commands(scope, level)
            self.take("end")
        elif isinstance(entry, Proc):
            self.at += 3
            self.emit(f"CALL({entry.label},{level - entry.level},{entry.size})")
        else:
            type_, cell = self.variable(scope, level)
            self.take(":=")
            if self.disjunction(scope, level) != type_:
                self.emit("FLOAT")
            self.emit(f"STORE{cell}")

    def structured(self, is_loop: bool, scope: Scope, level: int) -> None:
        start, otherwise, end = self.new_label(), self.new_label(), self.new_label()
        self.emit(f"{start}:")
        self.disjunction(scope, level)
        self.take("do" if is_loop else "then")
        self.emit(f"JFALSE({otherwise})")
        self.commands(scope, level)
        if is_loop:
            self.emit(f"JMP({start})")
        if self.accept("else"):
            self.emit(f"JMP({end})", f"{otherwise}:")
            self.commands(scope, level)
            otherwise = end
        self.take("end")
        self.emit(f"{otherwise}:")

    def variable(self, scope: Scope, level: int) -> tuple[Type, str]:
        """Gives the operands for LOAD and STORE, or none if it has put an address on the stack."""
        name = self.take()
        entry = scope.get(name)
        if not isinstance(entry, Var):
            sys.exit(f"'{name}' is no variable")
        type_ = entry.type
        if entry.level is not None:
            cell = f"({level - entry.level},{entry.offset})"
            if isinstance(type_, str):
                return type_, cell
            self.emit(f"ADDR{cell}")
        else:
            self.emit(f"LIT({entry.offset})")
        while not isinstance(type_, str):
            if isinstance(type_, Array):
                self.take("[")
                self.disjunction(scope, level)
                self.take("]")
                self.emit(f"CAB({type_.lower},{type_.upper})")
                self.emit(f"LIT({type_.lower})", "SUB", f"LIT({size(type_.element)})", "MULT", "ADD")
                type_ = type_.element
            else:
                self.take(".")
                offset, type_ = type_.fields[self.take()]
                self.emit(f"LIT({offset})", "ADD")
        return type_, ""

    # Expressions, from the loosest operator to the tightest. Each gives its type.

    def disjunction(self, scope: Scope, level: int, word: str = "or") -> Type:
        def operand() -> Type:
            return self.disjunction(scope, level, "and") if word == "or" else self.comparison(scope, level)

        type_ = operand()
        while self.accept(word):
            if not self.sequential:
                operand()
                self.emit(word.upper())
                continue
            decided, end = self.new_label(), self.new_label()
            self.emit(*["NOT"] * (word == "or"), f"JFALSE({decided})")
            operand()
            self.emit(f"JMP({end})", f"{decided}:", f"LIT({int(word == 'or')})", f"{end}:")
        return type_

    def comparison(self, scope: Scope, level: int) -> Type:
        if self.accept("not"):
            self.comparison(scope, level)
            self.emit("NOT")
            return "bool"
        left = self.sum(scope, level)
        if self.peek() not in COMPARISONS:
            return left
        operator, between = self.take(), len(self.code)
        self.operate(COMPARISONS[operator], left, between, self.sum(scope, level))
        return "bool"

    def sum(self, scope: Scope, level: int) -> Type:
        type_ = self.product(scope, level)
        while self.peek() in ("+", "-"):
            operator, between = self.take(), len(self.code)
            type_ = self.operate(ARITHMETIC[operator], type_, between, self.product(scope, level))
        return type_

    def product(self, scope: Scope, level: int) -> Type:
        type_ = self.atom(scope, level)
        while self.peek() in ("*", "/"):
            operator, between = self.take(), len(self.code)
            type_ = self.operate(ARITHMETIC[operator], type_, between, self.atom(scope, level))
        return type_

    def operate(self, instruction: str, left: Type, between: int, right: Type) -> Type:
        """The right operand's code starts at `between`. An int beside a real is widened."""
        if left != right:
            self.code.insert(between if left == "int" else len(self.code), "FLOAT")
        self.emit(instruction)
        return left if left == right else "real"

    def atom(self, scope: Scope, level: int) -> Type:
        if self.accept("("):
            type_ = self.disjunction(scope, level)
            self.take(")")
        elif self.peek() == "-" and not self.tokens[self.at + 1][0].isdigit():
            _, type_ = self.take(), self.atom(scope, level)
            self.emit("NEG")
        elif self.accept("trunc"):
            self.atom(scope, level)
            self.emit("TRUNC")
            return "int"
        elif isinstance(scope.get(self.peek()), Var):
            type_, cell = self.variable(scope, level)
            self.emit(f"LOAD{cell}", *["FLOAT"] * (type_ == "real"))  # a fresh cell holds the int 0
        else:
            text, type_ = self.constant(scope)
            self.emit(f"LIT({text})")
        return type_


def numbered(code: list[str]) -> str:
    """Replaces each label by the number of the instruction behind it."""
    addresses: dict[str, int] = {}
    instructions: list[str] = []
    for line in code:
        if line.endswith(":"):
            addresses[line[:-1]] = len(instructions) + 1
        else:
            instructions.append(line)
    listing = "".join(f"{number} : {line};\n" for number, line in enumerate(instructions, 1))
    return re.sub(r"main|a\d+", lambda label: str(addresses[label[0]]), listing)


def main() -> None:
    sys.setrecursionlimit(50_000)  # a pair of parentheses takes eight calls
    with open(sys.argv[-1], encoding="utf-8") as file:
        translator = Translator(file.read(), "--sequential" in sys.argv)
    translator.program()
    print(numbered(translator.code), end="")


if __name__ == "__main__":
    main()
