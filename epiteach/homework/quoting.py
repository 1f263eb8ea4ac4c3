"""Before a cell runs, put quotes around what the web page would take and Python would not."""

import ast
import re
from collections.abc import Callable

from epiteach.homework import echo
from epiteach.homework.call_text import ID, QUOTES
from epiteach.homework.cell_code import Call, calls_in, has_python_names, parse_cell
from epiteach.practice.question import Interval, Number, Part

# Words that go with a value, which Python takes for variables.
_WORD_PATTERNS = [
    r"^(?!value\b)[a-z_]+\s*(?:=|\sis\s)\s*",  # RR = 2.87
    r"(?<=\d)\s+\([^()*/+^-]*\)$",  # 2.87 (p<0.05)
    r"/\s*(?:day|week|month|year|yr|py)s?$",  # 0.0105/year
    r"(?<=\d)\s*%\s*[a-z]+$",  # 27% reduction
    r"\bci\s*(?=[(\[])",  # CI(1.2, 3.4)
    r"(?<=<)\s*[a-z]+\s*(?=<)",  # 1.2 < RR < 3.4
]
_WORDS_WITH_VALUE = re.compile("|".join(_WORD_PATTERNS))
_NAME = re.compile(r"\b[^\W\d]\w*")
_FUNCTION_CALL = re.compile(r"[a-z]\w*\(")


def with_quotes(
    code: str, part_called: Callable[[str], Part | None], is_variable: Callable[[str], bool]
) -> str:
    """The cell's code, with quotes around an ID such as 00123 and answers such as 25% or B."""

    def is_set(name: str) -> bool:
        return name in _names_set_in(code) or is_variable(name)

    for call in reversed(calls_in(code)):  # from the end, so that the spans above stay true
        part = part_called(call.label)
        if call.label == ID and (student := _unquoted_id(call, is_set)):
            quoted = f"hw.student({student!r})"
        elif part and (words := call.text_answer(part) or _words_answer(call, part, is_set)):
            quoted = f"hw.answer({call.label!r}, {words!r})"
        else:
            continue
        start, end = call.span
        code = code[:start] + quoted + code[end:]
    return code


def _unquoted_id(call: Call, is_set: Callable[[str], bool]) -> str:
    student = call.words.strip(QUOTES + " ")
    if call.plain or not re.fullmatch(r"[\w.@ -]+", student):
        return ""
    return "" if any(map(is_set, _NAME.findall(student)[:1])) else student


def _words_answer(call: Call, part: Part, is_set: Callable[[str], bool]) -> str:
    """An answer that is valid Python, but whose words are not meant as variables.

    A variable in a sum is left to Python even if it has no value, or `1 - risk` could pass for 1.
    """
    words = call.words
    if not isinstance(part, Number | Interval) or not re.search("[A-Za-z]", words):
        return ""
    if not echo.is_readable(part, words):
        return ""
    if not re.search(r"\d", words):  # one-third
        is_code = re.search(r"[_.(\[]", words) or any(map(is_set, _NAME.findall(words)))
        return "" if is_code else words
    if call.plain and _FUNCTION_CALL.search(words):  # exp(0.4), even if exp counts the exposed
        return words if isinstance(part, Number) else ""
    divisor = re.search(r"[/%]\s*([A-Za-z]+)$", words)
    if divisor and is_set(divisor[1]):  # 30 / years
        return ""
    value = _WORDS_WITH_VALUE.sub("", words.lower())  # in lower case, EXP(0.4) has no variable
    return words if value != words and not has_python_names(value) else ""


def _names_set_in(code: str) -> set[str]:
    tree = parse_cell(code)
    names = [node for node in ast.walk(tree) if isinstance(node, ast.Name)] if tree else []
    return {name.id for name in names if isinstance(name.ctx, ast.Store)}
