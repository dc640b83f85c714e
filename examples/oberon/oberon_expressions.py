"""Expressions. Each method emits code that leaves a value or an address on the stack, and returns its type."""
from oberon_machine import FUNCTIONS, OPERATORS, apply
from oberon_parser import BOOLEAN, INTEGER, NO_TYPE, Parser, Symbol, Type

MODULE_LEVEL = 2  # the built-in names have level 1


class Expressions(Parser):
    def address(self, symbol: Symbol) -> Type:
        """A variable whose name has been read, with its selectors."""
        if symbol.kind not in ("variable", "reference"):
            raise self.error("not a variable")
        if self.options.no_outer and symbol.level not in (MODULE_LEVEL, len(self.scopes)):
            raise self.error("not accessible")
        self.emit("ADDRESS", symbol.value, len(self.scopes) - symbol.level)
        if symbol.kind == "reference":
            self.emit("LOAD", 1)
        type = symbol.type
        while selector := self.accept("[", "."):
            if selector == ".":
                name = self.expect("name")
                if name not in type.fields:
                    raise self.error("no such field")
                offset, type = type.fields[name]
                self.emit("FIELD", offset)
            else:
                type = self.index(type)
                while self.accept(","):
                    type = self.index(type)
                self.expect("]")
        return type

    def index(self, array: Type) -> Type:
        if array.element is None:
            raise self.error("not an array")
        self.require(self.expression(), INTEGER)
        self.emit("INDEX", array.length, array.element.size)
        return array.element

    def call(self, procedure: Symbol) -> Type:
        if procedure.parameters or procedure.type is not NO_TYPE or self.sees("("):
            self.expect("(")
            for number, parameter in enumerate(procedure.parameters):
                if number > 0:
                    self.expect(",")
                is_reference = parameter.kind == "reference"
                self.require(self.address(self.qualified_name()) if is_reference else self.expression(), parameter.type)
            self.expect(")")
        self.emit("CALL", procedure.value, len(self.scopes) - procedure.level)
        return procedure.type

    def constant(self) -> tuple[Type, int]:
        """Compiles an expression, and takes its code back to work out its value."""
        start = len(self.code)
        type = self.expression()
        values: list[int] = []
        for operation, value, _ in self.code[start:]:
            if operation == "CONST":
                values.append(value)
            elif operation in FUNCTIONS:
                values.append(FUNCTIONS[operation](values.pop()))
            elif operation in OPERATORS:
                values.append(apply(operation, values.pop(-2), values.pop(), self.options))
            else:
                raise self.error("not a constant")
        del self.code[start:]
        return type, int(values[0])

    def expression(self) -> Type:
        type = self.simple_expression()
        relation = self.accept("=", "#", "<", "<=", ">", ">=")
        if not relation:
            return type
        self.require(type, BOOLEAN if type is BOOLEAN and relation in ("=", "#") else INTEGER)
        self.require(self.simple_expression(), type)
        self.emit(relation)
        return BOOLEAN

    def simple_expression(self) -> Type:
        sign = self.accept("+", "-")
        type = self.term()
        if sign:
            self.require(type, INTEGER)
        if sign == "-":
            self.emit("NEG")
        while operator := self.accept("+", "-", "OR"):
            self.require(type, BOOLEAN if operator == "OR" else INTEGER)
            if operator == "OR":
                to_right = self.emit("UNLESS")
                self.emit("CONST", 1)
                over_right = self.emit("JUMP")
                self.land(to_right)
                self.require(self.term(), type)
                self.land(over_right)
            else:
                self.require(self.term(), type)
                self.emit(operator)
        return type

    def term(self) -> Type:
        type = self.factor()
        while operator := self.accept("*", "DIV", "MOD", "&"):
            self.require(type, BOOLEAN if operator == "&" else INTEGER)
            if operator == "&" and "strict-and" not in self.options.faults:
                to_false = self.emit("UNLESS")
                self.require(self.factor(), type)
                over_false = self.emit("JUMP")
                self.land(to_false)
                self.emit("CONST", 0)
                self.land(over_false)
            else:
                self.require(self.factor(), type)
                self.emit(operator)
        return type

    def factor(self) -> Type:
        if digits := self.accept("number"):
            if len(digits) > 100 or int(digits) >= 1 << (self.options.bits - 1):
                raise self.error("number too large")
            self.emit("CONST", int(digits) % 65536 if "wide-literal" in self.options.faults else int(digits))
            return INTEGER
        if self.sees("("):
            return self.in_parentheses()
        if self.accept("~"):
            self.require(self.factor(), BOOLEAN)
            self.emit("~")
            return BOOLEAN
        symbol = self.qualified_name()
        if symbol.kind == "constant":
            self.emit("CONST", symbol.value)
            return symbol.type
        if symbol.kind in ("ODD", "ABS"):
            self.require(self.in_parentheses(), INTEGER)
            self.emit(symbol.kind)
            return BOOLEAN if symbol.kind == "ODD" else INTEGER
        if symbol.kind == "procedure" and symbol.type is not NO_TYPE:
            return self.call(symbol)
        type = self.address(symbol)
        self.emit("LOAD", type.size)
        return type

    def in_parentheses(self) -> Type:
        self.expect("(")
        type = self.expression()
        self.expect(")")
        return type
