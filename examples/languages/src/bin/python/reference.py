"""Prints a JSON line for each Python file in or below the arguments, or in the standard library:
its path, its text, and what `tokenize` finds as [kind, line, column, text], or null if it fails."""

import io
import json
import pathlib
import sys
import sysconfig
import tokenize


def tokens(source):
    lines = io.StringIO(source, newline="\n").readlines()
    depth = 0
    for token in tokenize.generate_tokens(iter(lines).__next__):
        kind, start, text = tokenize.tok_name[token.type], token.start, token.string
        if kind == "ERRORTOKEN":
            raise SyntaxError(token)
        # From 3.12 on, an f-string comes in pieces.
        if kind == "FSTRING_START":
            opened, depth = (start if depth == 0 else opened), depth + 1
        elif kind == "FSTRING_END":
            depth -= 1
            before_last = "".join(lines[opened[0] - 1 : token.end[0] - 1])
            kind, start = "STRING", opened
            text = (before_last + lines[token.end[0] - 1][: token.end[1]])[opened[1] :]
        if depth == 0:
            yield [kind, start[0], start[1] + 1, text]


def files():
    for root in map(pathlib.Path, sys.argv[1:] or [sysconfig.get_path("stdlib")]):
        for path in sorted(root.rglob("*.py")) if root.is_dir() else [root]:
            if "site-packages" not in path.relative_to(root).parts:
                yield path


for path in files():
    data = path.read_bytes()
    try:
        source = data.decode(tokenize.detect_encoding(io.BytesIO(data).readline)[0])
        print(json.dumps([str(path), source, list(tokens(source))]))
    except (SyntaxError, UnicodeError, tokenize.TokenError):
        print(json.dumps([str(path), "", None]))
