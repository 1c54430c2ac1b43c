"""Arithmetic on numbers and dotted paths. The text is parsed and walked, never run."""

import ast
import math
import operator
import re
from collections.abc import Callable
from typing import Any

from shaftlab.reading.measure import refusal

LONGEST_EXPRESSION = 300  # characters; this bounds the nesting too

_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_ONE_ARGUMENT: dict[str, Callable[[float], float]] = {
    "abs": abs,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "asin": math.asin,
    "atan": math.atan,
    "radians": math.radians,
}
_SEVERAL_ARGUMENTS: dict[str, Callable[..., float]] = {"min": min, "max": max, "hypot": math.hypot}
# Quoted text, or a word with the dotted parts that follow it. Names may hold hyphens.
_WORD = re.compile(
    r"""'[^']*'|"[^"]*"|(?<![\w.])(?P<word>[^\W\d]\w*(?:\.[\w-]+)*)(?P<call> *\()?"""
)
_REMEDY = (
    "Use numbers, result paths, pi, + - * / ^, brackets and "
    + ", ".join([*_ONE_ARGUMENT, *_SEVERAL_ARGUMENTS])
    + "."
)


def checked(text: str) -> str:
    """The text itself; raises `InputError` unless it is such an expression."""
    _check(_parse(text))
    return text


def evaluate(text: str, look_up: Callable[[str], float]) -> float:
    """The value of a `checked` expression. Raises `ArithmeticError` where it has none."""

    def value(node: Any) -> float:
        match node:
            case ast.Constant(value=str(path)):
                return math.pi if path == "pi" else look_up(path)
            case ast.BinOp():
                return _apply(_OPERATORS[type(node.op)], value(node.left), value(node.right))
            case ast.UnaryOp():
                return _apply(_OPERATORS[type(node.op)], value(node.operand))
            case ast.Call(func=ast.Name(id=name)):
                function = _ONE_ARGUMENT.get(name) or _SEVERAL_ARGUMENTS[name]
                return _apply(function, *map(value, node.args))
        return float(node.value)

    return value(_parse(text))


def _apply(function: Callable[..., float], *arguments: float) -> float:
    try:
        result = function(*arguments)
    except ValueError as error:
        raise ArithmeticError(str(error)) from None
    if math.isnan(result):
        raise ArithmeticError("the result is not a number")
    return result


def _parse(text: str) -> ast.expr:
    def quoted(match: re.Match[str]) -> str:
        return repr(match["word"]) if match["word"] and not match["call"] else match[0]

    if len(text) > LONGEST_EXPRESSION:
        raise refusal(f"it is longer than {LONGEST_EXPRESSION} characters", "Shorten it.")
    source = _WORD.sub(quoted, " ".join(text.split())).replace("^", "**").replace("×", "*")
    try:
        return ast.parse(source, mode="eval").body
    except (SyntaxError, ValueError):
        raise refusal("it is not an arithmetic expression", _REMEDY) from None


def _check(node: ast.expr) -> None:
    match node:
        case ast.Constant(value=value) if type(value) in (int, float, str):
            inside = []
        case ast.BinOp() if type(node.op) in _OPERATORS:
            inside = [node.left, node.right]
        case ast.UnaryOp() if type(node.op) in _OPERATORS:
            inside = [node.operand]
        case ast.Call(func=ast.Name(id=name), args=inside, keywords=[]) if (
            name in _ONE_ARGUMENT if len(inside) == 1 else inside and name in _SEVERAL_ARGUMENTS
        ):
            pass
        case _:
            raise refusal(f"`{ast.unparse(node)}` cannot be worked out", _REMEDY)
    for each in inside:
        _check(each)
