"""Find the ID and the answers in a cell's code. Nothing is run.

Each call is read twice: as Python reads it, here, and as a person does, in `call_text.py`.
Python's reading counts, unless Python would stop at the answer (25%) or mistake it (0,25).
"""

import ast
import re
import warnings
from dataclasses import dataclass, replace
from typing import Any

from epiteach.homework import echo
from epiteach.homework.call_text import ID, QUOTES, CallText, call_texts
from epiteach.homework.records import clean_label
from epiteach.practice.arithmetic import FUNCTIONS, evaluate
from epiteach.practice.question import Choice, Interval, Part, Table, Written

__all__ = ["ID", "Call", "calls_in", "has_python_names", "parse_cell"]

MAX_CODE = 20_000  # characters in a cell

_IPYTHON_COMMAND = re.compile(r"^[%!].*", re.MULTILINE)
# Signs of a variable or a function, for text that Python cannot parse.
_CALL_OR_INDEX = rf"\b(?!(?:{'|'.join(FUNCTIONS)}|CI|ci)\b)[A-Za-z_]\w*[(\[]"
_DOTTED_NAME = r"[A-Za-z]{2}\.[a-z]{2}"
_LOOKS_LIKE_PYTHON = re.compile(f"{_CALL_OR_INDEX}|{_DOTTED_NAME}|_")


@dataclass(frozen=True, kw_only=True)
class Call(CallText):
    """A call's text, with what Python makes of it."""

    plain: bool = False  # the call is sure to run, and its value needs no variable
    value: Any = None  # that value

    def text_answer(self, part: Part) -> str:
        """The answer as text, if a person can read it and Python would stop or mistake it."""
        words = self.words
        if not isinstance(part, Table):
            words = re.sub(r"\.\.\.|…", "", words).strip(" ,=\n")
        words = words.strip(QUOTES + " ")
        if self.plain and not _has_wrong_shape(self.value, part):
            return ""
        return words if _is_answer_by_itself(words, part) else ""

    def answer_beside(self, part: Part) -> str:
        """The one answer that stands beside a call that was left blank, if there is one."""
        if "\n" in self.beside and not isinstance(part, Table):
            return ""
        return self.beside if _is_answer_by_itself(self.beside, part) else ""


def calls_in(source: str) -> list[Call]:
    """Each call in the cell, from the top."""
    if ".answer" not in source and ".student" not in source:
        return []
    texts = list(call_texts(source[:MAX_CODE]))
    tree = parse_cell(source) if len(source) <= MAX_CODE else None
    if not isinstance(tree, ast.Module):
        return [_parse_call_alone(text) for text in texts]
    text_on_line = {source.count("\n", 0, text.span[0]) + 1: text for text in texts}
    # Whether a call inside a loop, a function or an `if` happens cannot be known.
    sure_to_run = {line.value for line in tree.body if isinstance(line, ast.Expr)}
    nodes = [node for node in ast.walk(tree) if isinstance(node, ast.Call)]
    nodes.sort(key=lambda node: (node.lineno, node.col_offset))
    lines, calls = source.split("\n"), []
    for node in nodes:
        call = _call_from_node(node, lines)
        if call is None:
            continue
        text = text_on_line.get(node.lineno)
        if node not in sure_to_run:
            call = replace(call, plain=False)
        elif text and text.label == call.label:
            call = _with_text(call, text)
        calls.append(call)
    return calls


def parse_cell(source: str) -> ast.AST | None:
    """The syntax tree of a cell, without lines such as %time and !ls."""
    return _parse(_IPYTHON_COMMAND.sub("", source))


def _parse(code: str, mode: str = "exec") -> ast.AST | None:
    """The syntax tree of some code, or with mode "eval" of one expression."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(code, mode=mode)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None


def has_python_names(words: str) -> bool:
    """Whether the words use or set a variable, or call a function that the marker lacks."""
    expression = _parse(words.strip(), "eval")
    nodes = ast.walk(expression) if expression else ()
    names = {node.id for node in nodes if isinstance(node, ast.Name)}
    if names - {*FUNCTIONS, "e"}:
        return True
    code = _parse(words)
    if isinstance(code, ast.Module) and any(isinstance(line, ast.Assign) for line in code.body):
        return True
    return bool(_LOOKS_LIKE_PYTHON.search(words))


def _is_answer_by_itself(words: str, part: Part) -> bool:
    if isinstance(part, Written):
        return len(words.split()) > 2 and not _parse(words.strip())
    if not isinstance(part, Choice) and has_python_names(words):
        return False
    return echo.is_readable(part, words)


def _has_wrong_shape(value: object, part: Part) -> bool:
    """Whether Python found too many values or too few: two in 0,32, or one in 1.2-3.4."""
    if isinstance(value, str) or isinstance(part, Choice | Written):
        return value is Ellipsis or isinstance(value, tuple)
    items = value if isinstance(value, list | tuple) else [value]
    if isinstance(part, Table):
        cells = sum(len(row) if isinstance(row, list) else 1 for row in items)
        return cells != len(part.rows) * len(part.columns)
    return Ellipsis in items or len(items) != (2 if isinstance(part, Interval) else 1)


def _parse_call_alone(text: CallText) -> Call:
    """In a cell that Python cannot parse, a call may still be valid by itself."""
    tree = _parse(text.code, "eval")
    call = None
    if isinstance(tree, ast.Expression) and isinstance(tree.body, ast.Call):
        call = _call_from_node(tree.body, text.code.split("\n"))
    return _with_text(call or Call(label=text.label, code=text.code), text)


def _with_text(call: Call, text: CallText) -> Call:
    return replace(call, words=text.words, span=text.span, beside=text.beside)


def _call_from_node(node: ast.Call, lines: list[str]) -> Call | None:
    """None for a call of any other function."""
    arguments = [*node.args, *(keyword.value for keyword in node.keywords)]
    match node.func, arguments:
        case ast.Attribute(attr="student", value=ast.Name(id="hw")), value_nodes:
            label = ID
        case ast.Attribute(attr="answer"), [ast.Constant(value=str() as name), *value_nodes]:
            label = clean_label(name)
        case _:
            return None
    code = " ".join(line.strip() for line in lines[node.lineno - 1 : node.end_lineno])
    try:
        values = [_plain_value(each) for each in value_nodes] or [...]
    except (ValueError, RecursionError):
        return Call(label=label, code=code)
    value = values[0] if len(values) == 1 else tuple(values)
    return Call(label=label, code=code, plain=True, value=value)


def _plain_value(node: ast.expr) -> object:
    """A literal, a list of them or arithmetic on numbers. Anything else is a ValueError."""
    if isinstance(node, ast.Constant):
        repr(node.value)  # a ValueError for a whole number too long to write out
        return node.value
    if isinstance(node, ast.List | ast.Tuple):
        return [_plain_value(item) for item in node.elts]
    return evaluate(ast.unparse(node))
