"""The site's front page: the lessons, and a few explorers whose pictures are drawn in advance."""

import json
import re
from pathlib import Path
from typing import Any

from jinja2 import Environment
from markupsafe import Markup

from epiteach import discovery, explore
from epiteach.course.student_copy import source
from epiteach.explore.host import Design
from epiteach.explore.stage import WIDTHS
from epiteach.frontend.sources import module_text, style_sheets


def front_page_files() -> dict[str, bytes]:
    """The page, and each explorer's pictures at each width, so that a visitor fetches one set."""
    lessons, shown, files = [], [], {}
    for number, folder in discovery.lesson_folders().items():
        name, about = discovery.notebook_name(number), discovery.module_at(folder)
        cells = json.loads((source() / "lessons" / name).read_bytes())["cells"]
        question = re.search(r"^\*\*(.+?)\*\*$", "".join(cells[0]["source"]), re.MULTILINE)
        lesson = {"number": number, "title": about.TITLE, "file": name}
        lessons.append(lesson | {"question": question[1].replace("*", "") if question else ""})
        for explorer, (control, heading) in getattr(about, "FRONT_PAGE", {}).items():
            shown.append({"name": explorer, "heading": heading, "lesson": lessons[-1]})
            for size in WIDTHS:
                pictures = _pictures(getattr(explore, explorer), control, size)
                text = json.dumps(pictures, ensure_ascii=False, separators=(",", ":"))
                files[f"pictures/{explorer}-{size}.json"] = text.encode()
    template = Path(__file__).with_name("front_page.html").read_text(encoding="utf-8")
    page = Environment(autoescape=True, trim_blocks=True).from_string(template)
    assets = {"script": module_text("showcase.js"), "styles": style_sheets("theme", "explorer")}
    html = page.render(lessons=lessons, shown=shown, **{k: Markup(v) for k, v in assets.items()})
    return files | {"index.html": html.encode()}


def _pictures(design: Design, control: str, size: str) -> dict[str, Any]:
    """All that a kernel would say about this explorer, if it had this one control."""
    explorer = design()
    opening, base = explorer._opening(), explorer._base(size)
    opening["controls"] = {control: opening["controls"][control] | {"play": True}}
    handles = [place for place, drag in enumerate(base["drags"]) if drag["control"] == control]
    base["drags"] = [base["drags"][place] for place in handles]
    frames = []
    for stop in design.controls[control].positions():
        frame = explorer._frame(size, {control: stop})
        frames.append([stop, frame | {"handles": [frame["handles"][at] for at in handles]}])
    return {"opening": opening, "base": base, "control": control, "frames": frames}
