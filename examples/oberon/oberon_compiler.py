"""A one-pass compiler by recursive descent: each rule of the grammar is a method, which emits code as it reads."""
from oberon_expressions import Expressions
from oberon_machine import FRAME_HEAD, Instruction
from oberon_options import Error
from oberon_parser import BOOLEAN, INTEGER, NO_TYPE, Symbol, Type


class Compiler(Expressions):
    def module(self) -> list[Instruction]:
        self.expect("MODULE")
        name = self.expect("name")
        self.expect(";")
        self.scopes.append({})
        if self.accept("IMPORT"):
            for module in self.names():
                if self.options.builtin_io or module not in ("In", "Out"):
                    raise self.error(f"no module {module}")
                self.declare(module, Symbol("module"))
            self.expect(";")
        try:
            self.body(name, NO_TYPE)
        except RecursionError:
            raise Error("limit") from None
        self.expect(".")
        return self.code

    def names(self) -> list[str]:
        names = [self.expect("name")]
        while self.accept(","):
            names.append(self.expect("name"))
        return names

    def names_and_type(self) -> list[tuple[str, Type]]:
        names = self.names()
        self.expect(":")
        type = self.type()
        return [(name, type) for name in names]

    def body(self, name: str, result: Type) -> None:
        """The declarations and statements of a module or a procedure."""
        size = self.declarations()
        over_procedures = self.emit("JUMP")
        while self.accept("PROCEDURE"):
            self.procedure()
            self.expect(";")
        self.land(over_procedures)
        self.emit("ENTER", size)
        if self.accept("BEGIN"):
            self.statements()
        if result is not NO_TYPE:
            self.expect("RETURN")
            self.require(self.expression(), result)
        self.expect("END")
        if self.expect("name") != name:
            raise self.error("no match")

    def declarations(self) -> int:
        """Returns the size of the variables."""
        if self.accept("CONST"):
            while name := self.accept("name"):
                self.expect("=")
                self.declare(name, Symbol("constant", *self.constant()))
                self.expect(";")
        if self.accept("TYPE"):
            while name := self.accept("name"):
                self.expect("=")
                self.declare(name, Symbol("type", self.type()))
                self.expect(";")
        size = 0
        if self.accept("VAR"):
            while self.sees("name"):
                for name, type in self.names_and_type():
                    self.declare(name, Symbol("variable", type, FRAME_HEAD + size))
                    size += type.size
                self.expect(";")
        return size

    def type(self) -> Type:
        if self.accept("ARRAY"):
            return self.array_type()
        if self.accept("RECORD"):
            record = Type(0)
            while self.sees("name"):
                for name, type in self.names_and_type():
                    if name in record.fields:
                        raise self.error(f"{name} is declared twice")
                    record.fields[name] = (record.size, type)
                    record.size += type.size
                if not self.accept(";"):
                    break
            self.expect("END")
            return record
        symbol = self.qualified_name()
        if symbol.kind != "type":
            raise self.error("not a type")
        return symbol.type

    def array_type(self) -> Type:
        type, length = self.constant()
        if type is not INTEGER or length < 0:
            raise self.error("bad length")
        if self.accept(","):
            element = self.array_type()
        else:
            self.expect("OF")
            element = self.type()
        return Type(length * element.size, element, length)

    def procedure(self) -> None:
        name = self.expect("name")
        procedure = self.declare(name, Symbol("procedure", NO_TYPE, len(self.code)))
        self.scopes.append({})
        if self.accept("("):
            while not self.accept(")"):
                if procedure.parameters:
                    self.expect(";")
                kind = "reference" if self.accept("VAR") else "variable"
                procedure.parameters += [self.declare(one, Symbol(kind, type)) for one, type in self.names_and_type()]
            if self.accept(":"):
                procedure.type = self.type()
                self.require(procedure.type, BOOLEAN if procedure.type is BOOLEAN else INTEGER)
        size = 0
        for parameter in reversed(procedure.parameters):
            size += 1 if parameter.kind == "reference" else parameter.type.size
            parameter.value = -size
        self.expect(";")
        self.body(name, procedure.type)
        self.emit("LEAVE", size, procedure.type.size)
        self.scopes.pop()

    def statements(self) -> None:
        self.statement()
        while self.accept(";"):
            self.statement()

    def statement(self) -> None:
        """It may be empty."""
        start = len(self.code)
        if self.sees("name"):
            self.simple_statement(self.qualified_name())
        elif self.accept("IF"):
            self.if_statement()
            self.expect("END")
        elif self.accept("WHILE"):
            leave = self.guarded_statements("DO")
            self.emit("JUMP", start)
            self.land(leave)
            self.expect("END")
        elif self.accept("REPEAT"):
            self.statements()
            self.expect("UNTIL")
            self.require(self.expression(), BOOLEAN)
            self.emit("UNLESS", start)
        elif self.accept("FOR"):
            self.for_statement()

    def guarded_statements(self, keyword: str) -> int:
        """Returns the jump that is taken if the condition is false."""
        self.require(self.expression(), BOOLEAN)
        self.expect(keyword)
        jump = self.emit("UNLESS")
        self.statements()
        return jump

    def if_statement(self) -> None:
        to_else = self.guarded_statements("THEN")
        over_else = self.emit("JUMP")
        self.land(to_else)
        if self.accept("ELSIF"):
            self.if_statement()
        elif self.accept("ELSE"):
            self.statements()
        self.land(over_else)

    def for_statement(self) -> None:
        counter = self.qualified_name()
        self.require(self.address(counter), INTEGER)
        self.expect(":=")
        self.require(self.expression(), INTEGER)
        self.emit("STORE", 1)
        start = len(self.code)
        self.expect("TO")
        self.address(counter)
        self.emit("LOAD", 1)
        self.require(self.expression(), INTEGER)
        type, step = self.constant() if self.accept("BY") else (INTEGER, 1)
        if type is not INTEGER or step == 0:
            raise self.error("bad step")
        self.emit("<=" if step > 0 else ">" if "for-limit" in self.options.faults else ">=")
        leave = self.emit("UNLESS")
        self.expect("DO")
        self.statements()
        self.address(counter)
        self.emit("DUP")
        self.emit("LOAD", 1)
        self.emit("CONST", step)
        self.emit("+")
        self.emit("STORE", 1)
        self.emit("JUMP", start)
        self.land(leave)
        self.expect("END")

    def simple_statement(self, symbol: Symbol) -> None:
        if symbol.kind == "procedure":
            self.require(self.call(symbol), NO_TYPE)
        elif symbol.kind == "line":
            if self.accept("("):
                self.expect(")")
            self.emit("LINE")
        elif symbol.kind == "open":
            pass  # standard input is open from the start
        elif symbol.kind in ("write", "read", "INC", "DEC"):
            self.expect("(")
            self.built_in(symbol.kind)
            self.expect(")")
        else:
            type = self.address(symbol)
            self.expect(":=")
            self.require(self.expression(), type)
            self.emit("STORE", type.size)

    def built_in(self, job: str) -> None:
        if job == "write":
            self.require(self.expression(), INTEGER)
            if self.options.builtin_io:
                self.emit("CONST", 0)
            else:
                self.expect(",")
                self.require(self.expression(), INTEGER)
            self.emit("WRITE")
            return
        self.require(self.address(self.qualified_name()), INTEGER)
        if job == "read":
            self.emit("READ")
        else:
            self.emit("DUP")
            self.emit("LOAD", 1)
            if self.accept(","):
                self.require(self.expression(), INTEGER)
            else:
                self.emit("CONST", 1)
            self.emit("+" if job == "INC" else "-")
        self.emit("STORE", 1)
