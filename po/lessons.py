#!/usr/bin/env python3
"""Prints the texts of the shipped lessons as C, for xgettext to read."""
import json
from pathlib import Path

LESSONS = Path(__file__).resolve().parent.parent / "data" / "lessons"
STEP_TEXTS = ("text", "try", "question", "numbers", "highlight")

for path in sorted(LESSONS.glob("*/*.emboot")):
    lesson = json.loads(path.read_text(encoding="utf-8"))
    texts = [lesson["title"], lesson["notes"]]
    for step in lesson["steps"]:
        texts += [step[name] for name in STEP_TEXTS if name in step]
    for text in texts:
        quoted = json.dumps(text, ensure_ascii=False)
        print(f'/* xgettext:no-c-format */\nC_("lesson", {quoted});')
