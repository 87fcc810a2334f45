"""Keeping the machine out of what gets published."""

import platform
import re

__all__ = ["error_cell", "traceback_cell", "without_machine"]

MAX_ERROR_LENGTH = 400
MAX_TRACEBACK_LENGTH = 2000

# Doubled separators are how `repr` spells a Windows path.
_FOLDERS = re.compile(r"""(?<![\w:/.~$>}])(?:[A-Za-z]:)?(?:[/\\]+[^\s/\\'"]+)+[/\\]+""")
# In a traceback the quotes tell where a path ends, so its folders may have spaces.
_FRAME_FOLDERS = re.compile(r'(?<=File ")[^"\n]*[/\\]')
_MARKERS = re.compile(r"^ *[~^]+ *\n", re.MULTILINE)


def error_cell(message: str) -> str:
    """A message as the column ``error`` keeps it."""
    return without_machine(message)[:MAX_ERROR_LENGTH]


def traceback_cell(text: str) -> str:
    """A traceback as its column keeps it. A long one loses its middle."""
    text, half = without_machine(_MARKERS.sub("", text)).strip(), MAX_TRACEBACK_LENGTH // 2
    return text if len(text) <= 2 * half else f"{text[:half]}\n...\n{text[-half:]}"


def without_machine(text: str) -> str:
    """`text` with each absolute path cut down to its last name, and this host called HOST."""
    text = _FOLDERS.sub("", _FRAME_FOLDERS.sub("", text))
    if host := platform.node():
        text = re.sub(rf"(?<![\w-]){re.escape(host)}(?![\w-])", "HOST", text)
    return text
