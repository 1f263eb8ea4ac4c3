"""Put the course in the wheel, without any key, grades or submission that lies among it."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CourseFiles(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":  # it uses the checkout's own folders
            return
        top, files = Path(self.root), {}
        for folder in ("lessons", "exercises", "solutions"):
            for path in (top / folder).rglob("*"):
                name = path.relative_to(top)
                hidden = any(step.startswith((".", "__pycache__")) for step in name.parts)
                if path.is_file() and not hidden:
                    files[name.as_posix()] = path
        # The package cannot be imported yet, since its dependencies are not installed.
        private_files = runpy.run_path(str(top / "epiteach/course/private_files.py"))[
            "private_files"
        ]
        private = private_files(files)
        for name, path in files.items():
            if name in private:
                self.app.display_warning(f"Left out {name}: it looks like {private[name]}.")
            else:
                build_data["force_include"][str(path)] = f"epiteach/notebooks/{name}"
