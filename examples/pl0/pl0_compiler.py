"""A one-pass compiler by recursive descent: each rule of the grammar is a method, which emits code as it reads."""
import re
from collections.abc import Callable

from pl0_machine import FRAME_HEAD, Instruction
from pl0_options import Error, Options

KEYWORDS = {"begin", "call", "const", "do", "end", "if", "odd", "procedure", "then", "var", "while"}
Symbol = tuple[str, int, int]  # "constant", "variable" or "procedure"; its level; its value or address
Token = tuple[str, str, int]  # "name", "number", or the keyword or sign itself; its text; its line


def scan(source: str, options: Options) -> list[Token]:
    keywords = {word: word for word in KEYWORDS | ({"else"} if options.has_else else set())}
    signs = {sign: sign for sign in ":= <= >= < > = + - * / ( ) , ; .".split()}
    if options.words:
        keywords |= {"write": "!", "read": "?"}
        signs["<>"] = "#"
    else:
        signs |= {sign: sign for sign in "!?#"}
    kinds = signs | {word.upper() if options.upper else word: kind for word, kind in keywords.items()}
    tokens = []
    line = 0
    for line, text in enumerate(source.splitlines(), 1):
        for name, number, sign in re.findall(r"([A-Za-z][A-Za-z0-9]*)|([0-9]+)|([:<>]=|<>|\S)", text):
            word = name + number + sign
            tokens.append((kinds.get(word, "name" if name else "number" if number else "unknown"), word, line))
    return tokens + [("the end", "the end", line)]


class Compiler:
    def __init__(self, source: str, options: Options) -> None:
        self.options = options
        self.tokens = scan(source, options)
        self.position = 0
        self.scopes: list[dict[str, Symbol]] = []
        self.code: list[Instruction] = []

    def error(self, message: str) -> Error:
        return Error(f"line {self.tokens[min(self.position, len(self.tokens) - 1)][2]}: {message}")

    def accept(self, *kinds: str) -> str:
        """Takes the next token if it is of one of these kinds, and returns its kind."""
        kind = self.tokens[self.position][0]
        if kind not in kinds:
            return ""
        self.position += 1
        return kind

    def expect(self, kind: str) -> str:
        """Returns the token's text."""
        text = self.tokens[self.position][1]
        if not self.accept(kind):
            raise self.error(f"expected {kind}, found {text}")
        return text

    def emit(self, operation: str, argument: int = 0, level: int = 0) -> int:
        if len(self.code) == self.options.code_size:
            raise self.error("program too long")
        self.code.append((operation, level, argument))
        return len(self.code) - 1

    def land(self, jump: int) -> None:
        """Makes an earlier jump go to the next instruction."""
        self.code[jump] = (self.code[jump][0], 0, len(self.code))

    def declare(self, name: str, kind: str, value: int) -> None:
        if name in self.scopes[-1]:
            raise self.error(f"{name} is declared twice")
        self.scopes[-1][name] = (kind, len(self.scopes), value)

    def use(self, *kinds: str) -> Symbol:
        """Reads a name. The level that is returned counts outward from here."""
        name = self.expect("name")
        for scope in reversed(self.scopes):
            if name in scope:
                kind, level, value = scope[name]
                if kind not in kinds:
                    raise self.error(f"{name} is a {kind}")
                return kind, max(len(self.scopes) - level, 0), value
        raise self.error(f"{name} is not declared")

    def number(self) -> int:
        digits = self.expect("number")
        if len(digits) > 100 or int(digits) >= 1 << (self.options.bits - 1):
            raise self.error("number too large")
        return int(digits) % 65536 if "wide-literal" in self.options.faults else int(digits)

    def program(self) -> list[Instruction]:
        try:
            self.block()
        except RecursionError:
            raise Error("limit") from None
        self.expect(".")
        self.expect("the end")
        return self.code

    def block(self) -> None:
        if len(self.scopes) > self.options.levels:
            raise self.error("procedures nested too deeply")
        self.scopes.append({})
        over_procedures = self.emit("JMP")
        size = FRAME_HEAD
        more = self.accept("const")
        while more:
            name = self.expect("name")
            self.expect("=")
            self.declare(name, "constant", self.number())
            more = self.more_in_list()
        more = self.accept("var")
        while more:
            self.declare(self.expect("name"), "variable", size)
            size += 1
            more = self.more_in_list()
        while self.accept("procedure"):
            self.declare(self.expect("name"), "procedure", len(self.code))
            self.expect(";")
            self.block()
            self.expect(";")
        self.land(over_procedures)
        self.emit("INT", size)
        self.statement()
        self.emit("RET")
        inner = self.scopes.pop()
        if "hiding" in self.options.faults and self.scopes:
            self.scopes[-1] |= {name: symbol for name, symbol in inner.items() if name in self.scopes[-1]}

    def more_in_list(self) -> str:
        comma = self.accept(",")
        if not comma:
            self.expect(";")
        return comma

    def statement(self) -> None:
        """It may be empty."""
        if self.tokens[self.position][0] == "name":
            _, level, address = self.use("variable")
            self.expect(":=")
            self.expression()
            self.emit("STO", address, level)
        elif self.accept("call"):
            _, level, address = self.use("procedure")
            self.emit("CAL", address, level)
        elif self.accept("?"):
            _, level, address = self.use("variable")
            self.emit("INP")
            self.emit("STO", address, level)
        elif self.accept("!"):
            self.expression()
            self.emit("OUT")
        elif self.accept("begin"):
            self.statement()
            while self.accept(";"):
                self.statement()
            self.expect("end")
        elif self.accept("if"):
            skip = self.guarded_statement("then")
            if self.accept("else"):
                over_else = self.emit("JMP")
                self.land(skip)
                self.statement()
                skip = over_else
            self.land(skip)
        elif self.accept("while"):
            start = len(self.code)
            leave = self.guarded_statement("do")
            self.emit("JMP", start)
            self.land(leave)

    def guarded_statement(self, keyword: str) -> int:
        """Returns the jump that is taken if the condition is false."""
        self.condition()
        self.expect(keyword)
        jump = self.emit("JPC")
        self.statement()
        return jump

    def condition(self) -> None:
        if self.accept("odd"):
            self.expression()
            self.emit("ODD")
            return
        self.expression()
        relation = self.accept("=", "#", "<", "<=", ">", ">=")
        if not relation:
            raise self.error("expected a comparison")
        self.expression()
        self.emit("<" if relation == "<=" and "less-equal" in self.options.faults else relation)

    def expression(self) -> None:
        is_negated = self.accept("+", "-") == "-"
        negates_all = "sign" in self.options.faults
        self.term()
        if is_negated and not negates_all:
            self.emit("NEG")
        if "precedence" in self.options.faults:
            self.more_operands(("+", "-", "*", "/"), self.factor)
        self.more_operands(("+", "-"), self.term)
        if is_negated and negates_all:
            self.emit("NEG")

    def term(self) -> None:
        self.factor()
        self.more_operands(("*", "/"), self.factor)

    def more_operands(self, operators: tuple[str, ...], operand: Callable[[], None]) -> None:
        while operator := self.accept(*operators):
            operand()
            if "grouping" in self.options.faults:
                self.more_operands(operators, operand)
            self.emit(operator)

    def factor(self) -> None:
        if self.accept("("):
            self.expression()
            self.expect(")")
        elif self.tokens[self.position][0] == "number":
            self.emit("LIT", self.number())
        else:
            kind, level, value = self.use("constant", "variable")
            if kind == "constant":
                self.emit("LIT", value)
            else:
                self.emit("LOD", value, level)
