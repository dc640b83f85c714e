"""What each part of the compiler needs: the tokens, the table of names, and the code so far."""
import re

from oberon_machine import Instruction
from oberon_options import Error, Options

KEYWORDS = set("""ARRAY BEGIN BY CASE CONST DIV DO ELSE ELSIF END FOR IF IMPORT MOD MODULE NIL OF OR POINTER PROCEDURE
    RECORD REPEAT RETURN THEN TO TYPE UNTIL VAR WHILE""".split())
Token = tuple[str, str, int]  # "name", "number", or the keyword or sign itself; its text; its offset in the source


class Type:
    """Two types are the same only if they are the same object."""

    def __init__(self, size: int, element: "Type | None" = None, length: int = 0) -> None:
        self.size = size
        self.element = element
        self.length = length
        self.fields: dict[str, tuple[int, Type]] = {}  # each with its offset


INTEGER, BOOLEAN, NO_TYPE = Type(1), Type(1), Type(0)


class Symbol:
    def __init__(self, kind: str, type: Type = NO_TYPE, value: int = 0) -> None:
        self.kind = kind  # "constant", "type", "variable", "reference", "procedure", "module", or a built-in's job
        self.type = type
        self.value = value  # of a constant; otherwise an address
        self.level = 0
        self.parameters: list[Symbol] = []


def scan(source: str) -> list[Token]:
    tokens = []
    for found in re.finditer(r"(\(\*.*?\*\))|([A-Za-z][A-Za-z0-9]*)|([0-9]+)|[:<>]=|\S", source, re.DOTALL):
        text, (comment, word, number) = found.group(), found.groups()
        if not comment:
            kind = "number" if number else "name" if word and word not in KEYWORDS else text
            tokens.append((kind, text, found.start()))
    return tokens + [("the end", "the end", len(source))]


class Parser:
    def __init__(self, source: str, options: Options) -> None:
        self.options = options
        self.tokens = scan(source)
        self.position = 0
        self.code: list[Instruction] = []
        universe = {"INTEGER": Symbol("type", INTEGER), "BOOLEAN": Symbol("type", BOOLEAN),
                    "FALSE": Symbol("constant", BOOLEAN, 0), "TRUE": Symbol("constant", BOOLEAN, 1)}
        universe |= {name: Symbol(name) for name in ("INC", "DEC", "ODD", "ABS")}
        if options.builtin_io:
            universe |= {"WriteInt": Symbol("write"), "WriteLn": Symbol("line"), "ReadInt": Symbol("read")}
        else:
            universe |= {"Out.Int": Symbol("write"), "Out.Ln": Symbol("line"), "In.Int": Symbol("read"),
                         "In.Open": Symbol("open")}
        self.scopes = [universe]

    def error(self, message: str) -> Error:
        return Error(f"pos {self.tokens[self.position][2]} {message}")

    def sees(self, *kinds: str) -> bool:
        return self.tokens[self.position][0] in kinds

    def accept(self, *kinds: str) -> str:
        """Takes the next token if it is of one of these kinds, and returns its text."""
        if not self.sees(*kinds):
            return ""
        self.position += 1
        return self.tokens[self.position - 1][1]

    def expect(self, kind: str) -> str:
        if not self.sees(kind):
            raise self.error(f"{kind}?")
        return self.accept(kind)

    def require(self, found: Type, wanted: Type) -> None:
        if found is not wanted:
            raise self.error("incompatible types")

    def emit(self, operation: str, first: int = 0, second: int = 0) -> int:
        if len(self.code) == self.options.code_size:
            raise self.error("program too long")
        self.code.append((operation, first, second))
        return len(self.code) - 1

    def land(self, jump: int) -> None:
        """Makes an earlier jump go to the next instruction."""
        self.code[jump] = (self.code[jump][0], len(self.code), 0)

    def declare(self, name: str, symbol: Symbol) -> Symbol:
        if name in self.scopes[-1]:
            raise self.error(f"{name} is declared twice")
        self.scopes[-1][name] = symbol
        symbol.level = len(self.scopes)
        return symbol

    def find(self, name: str) -> Symbol:
        for scope in reversed(self.scopes):
            if name in scope:
                return scope[name]
        raise self.error(f"{name} is not declared")

    def qualified_name(self) -> Symbol:
        name = self.expect("name")
        if self.find(name).kind == "module":
            name += self.expect(".") + self.expect("name")
        return self.find(name)
