"""Does in rust-analyzer what a user does inside `lexer!`. `.ci/editor` runs it.

A place is written as the text around it, with `^` for the cursor.
"""

import re
import signal
import sys
from pathlib import Path

from server import Server

FILE = Path(__file__).resolve().with_name("lib.rs")
TEXT = FILE.read_text()
SECONDS_ALLOWED = 600

DEFINITIONS = [
    ("= ^digit+;", "let ^digit"),
    ("'.' ^digit", "let ^digit"),
    ("<^digit>", "let ^digit"),
    ("= ^number", "let ^number"),
    ("= ^type", "let ^type"),
    ("']' ^level", "<^level"),
    ("push(^Text", "mode ^Text"),
    ("goto(^Text", "mode ^Text"),
    ("Main, ^Text", "mode ^Text"),
]
RENAMES = [
    "^Int(u64)",
    "^Int = '$'",
    "Token::^Int",
    "one\", ^Int",
    "{ ^Sign",
    "^Quote = '\"' -> pop",
    "let ^digit",
    "<^digit>",
    "<^level",
    "push(^Text",
    "enum ^Token",
]
# In place of the rule `Plus`: none, then one for each stage that finds faults.
FAULTS = ["Plus = '+'", "Plus = '+' |", "Plus = plus", "Plus = '+'*", "Plus = ' '"]
COMPLETIONS = [
    ("lex.slice()", "lex.^", "slice"),
    ("lex.slice()", "lex.sl^", "slice"),
    ("lex.state.words += 1;", "lex.state.^;", "words"),
    ("major.parse()", "major.^", "len"),
]


def position(text, place):
    before, after = place.split("^")
    assert text.count(before + after) == 1, place
    lines = text[: text.index(before + after) + len(before)].split("\n")
    return {"line": len(lines) - 1, "character": len(lines[-1])}


def definitions(server):
    for use, definition in DEFINITIONS:
        found = server.ask("definition", position=position(TEXT, use))
        starts = [target["range"]["start"] for target in found or []]
        yield f"`{use}` leads to `{definition}`", starts == [position(TEXT, definition)], found


def renames(server):
    for place in RENAMES:
        name = re.search(r"\^(\w+)", place)[1]
        new_name = name + "2"
        found = server.ask("rename", position=position(TEXT, place), newName=new_name)
        files = found.get("documentChanges", [])
        renamed = edited(TEXT, [edit for file in files for edit in file["edits"]])
        expected = re.sub(rf"\b{name}\b", new_name, TEXT)
        yield f"renaming at `{place}` reaches every mention", renamed == expected, found


def edited(text, edits):
    lines = text.split("\n")
    for edit in sorted(edits, key=lambda edit: -edit["range"]["start"]["character"]):
        start, end = edit["range"]["start"], edit["range"]["end"]
        line = lines[start["line"]]
        lines[start["line"]] = line[: start["character"]] + edit["newText"] + line[end["character"] :]
    return "\n".join(lines)


def completions(server):
    for fault in FAULTS:
        for whole, typed, member in COMPLETIONS:
            marked = TEXT.replace("Plus = '+'", fault).replace(whole, typed)
            server.edit(marked.replace("^", ""))
            lines = marked[: marked.index("^")].split("\n")
            cursor = {"line": len(lines) - 1, "character": len(lines[-1])}
            found = server.ask("completion", position=cursor) or {}
            offers = [item["filterText"] for item in found.get("items", [])]
            yield f"`{typed}` offers `{member}` beside `{fault}`", member in offers, offers


def diagnostics(server):
    for fault in FAULTS:
        server.edit(TEXT.replace("Plus = '+'", fault))
        found = server.ask("diagnostic")["items"]
        count = int(fault != FAULTS[0])
        yield f"`{fault}` gives {count} diagnostics", len(found) == count, found


def main():
    signal.signal(signal.SIGALRM, lambda *_: sys.exit("rust-analyzer does not answer"))
    signal.alarm(SECONDS_ALLOWED)
    server, failures = Server(FILE), 0
    try:
        for check in [definitions, renames, completions, diagnostics]:
            for claim, holds, answer in check(server):
                print(f"ok      {claim}" if holds else f"FAILED  {claim}: {answer}", flush=True)
                failures += not holds
    finally:
        server.close()
    sys.exit(f"{failures} checks failed" if failures else 0)


main()
