"""Run Python in a new process that meets a full disk, or is killed in the middle of a write."""

import subprocess
import sys

import pytest

needs_file_limits = pytest.mark.skipif(
    sys.platform == "win32", reason="Windows has no limit on the size of a process's files"
)

# The kernel itself cuts the write short. It then sends SIGXFSZ: ignored, the write fails as it
# would on a full disk; by default, the process dies on the spot and no clean-up runs.
_LIMIT = """
import resource, signal, sys
sys.dont_write_bytecode = True
resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
resource.setrlimit(resource.RLIMIT_FSIZE, ({size}, {size}))
signal.signal(signal.SIGXFSZ, signal.{action})
"""
_ACTIONS = {"full disk": "SIG_IGN", "kill": "SIG_DFL"}
FAULTS = list(_ACTIONS)
COMMAND = "from epiteach.cli import main; main()"


def run_with_fault(fault, code, *arguments, size, **options):
    """Run `code`, with the fault striking the first file that grows past `size` bytes."""
    script = _LIMIT.format(size=size, action=_ACTIONS[fault]) + code
    command = [sys.executable, "-c", script, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, **options)
