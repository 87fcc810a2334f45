"""Keeping the machine out of what gets published."""

import platform
import re

__all__ = ["without_machine"]

# Doubled separators are how `repr` spells a Windows path.
_FOLDERS = re.compile(r"""(?<![\w:/.~$>}])(?:[A-Za-z]:)?(?:[/\\]+[^\s/\\'"]+)+[/\\]+""")


def without_machine(text: str) -> str:
    """`text` with each absolute path cut down to its last name, and this host called HOST."""
    text = _FOLDERS.sub("", text)
    if host := platform.node():
        text = re.sub(rf"(?<![\w-]){re.escape(host)}(?![\w-])", "HOST", text)
    return text
