#!/usr/bin/env python3
"""Prints the texts of the shipped lessons as C, for xgettext to read."""
import json
from pathlib import Path

SHELVES = Path(__file__).resolve().parent.parent / "data" / "lessons"

for path in sorted(SHELVES.glob("*/*.emboot")):
    lesson = json.loads(path.read_text(encoding="utf-8"))
    texts = [lesson["title"], lesson["notes"]]
    for step in lesson["steps"]:
        texts += [step["text"], step["try"]]
    for text in texts:
        quoted = json.dumps(text, ensure_ascii=False)
        print(f'/* xgettext:no-c-format */\nC_("lesson", {quoted});')
