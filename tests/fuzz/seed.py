#!/usr/bin/env python3
"""Fills seeds/ and dictionaries/ from the repository's own files, and from any files of init code that are named."""

import hashlib
import re
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
LONGEST_SEED = 4096
# A Rust string, raw or plain.
STRING = re.compile(r'r#"(.*?)"#|\br"([^"]*)"|(?<!\')"((?:[^"\\]|\\.)*)"', re.S)


def texts(*patterns):
    return [path.read_text(encoding="utf-8") for pattern in patterns for path in sorted(ROOT.glob(pattern))]


def find(pattern, sources):
    return [match for text in sources for match in re.findall(pattern, text)]


def strings(*patterns):
    def unescape(text):
        return re.sub(r"\\(.)", lambda match: {"n": "\n", "t": "\t"}.get(match[1], match[1]), text)

    return [hashed or raw or unescape(plain) for hashed, raw, plain in find(STRING, texts(*patterns))]


def save(target, seeds, words=()):
    folder = HERE / "seeds" / target
    folder.mkdir(parents=True, exist_ok=True)
    for seed in seeds:
        seed = seed.encode() if isinstance(seed, str) else seed
        if len(seed) <= LONGEST_SEED:
            (folder / hashlib.sha1(seed).hexdigest()).write_bytes(seed)
    quoted = ('"' + "".join(f"\\x{byte:02X}" for byte in word.encode()) + '"\n' for word in sorted(set(words)))
    (HERE / "dictionaries").mkdir(exist_ok=True)
    (HERE / "dictionaries" / target).write_text("".join(quoted))


def exports(script):
    """The script in each dialect that can be written."""
    command = ["cargo", "run", "-q", "-p", "regloom", "--", "export", "--chip", "jd9365d", "-", "--to"]
    names = find(r"(?m)^\| `([\w-]+)` \|", [texts("docs/dialects.md")[0].split("## Tables")[0]])
    runs = [subprocess.run([*command, name], input=script, cwd=ROOT, capture_output=True) for name in names]
    return [run.stdout for run in runs if run.returncode == 0]


def shortened(path):
    """A real file without the middle of each long run of rows, so that it is short enough for a seed."""
    lines = Path(path).read_bytes().splitlines(keepends=True)
    shapes = [re.sub(rb"(?i)(0x)?[0-9a-f]+|\s|//.*", b"", line) for line in lines]
    text = b"".join(line for at, line in enumerate(lines) if shapes[max(at - 6, 0) : at].count(shapes[at]) < 2)
    return [text[start : start + LONGEST_SEED - 3] for start in range(0, len(text), LONGEST_SEED // 2)]


def words_in(*patterns):
    return [word for text in strings(*patterns) for word in text.split() if len(word) <= 40]


EDGES = [str(2**bits + step) for bits in (8, 12, 16, 31, 32, 53, 62, 63, 64) for step in (-1, 0)] + ["-1", "0.0000001"]
SCRIPT_WORDS = ["def f(self):\n ", "lambda x: ", " for x in ", "while ", "try:", "*", "**", "[::-1]", "fn f(di: D) {", "match ", "?;", "..="]

examples = texts("tests/specs/**/*.yaml", "runtime/sim/tests/specs/*.yaml", "spec/panels/*.yaml", "examples/*/*.yaml")
examples += find(r"(?s)```yaml\n(.*?)```", texts("docs/*.md"))
chips = texts("spec/chips/**/*.yaml") + examples
keys = [f"{key}: " for key in find(r'Key\(\s*"(\w+)"', texts("spec/src/grammar/*.rs"))]
save("spec", examples, keys + EDGES + ["&a ", "*a", "[]", "{}", "'\"*/'", "é"])

layouts = [re.sub(r" *- ", "", rows) for rows in find(r"layout:\n((?: +- [^:\n]*(?::\d+\][^:\n]*)*\n){1,4})", chips)]
save("layout", layouts[::8], ["[7:0]", "[15:8]", "[63:56]", "[8]", "xxxx", "0000", "type", "self", "RESET", "3D"])

rules = find(r"(?:require|when|is): \"?([^\n\"}]+)", chips)[::4] + ["abs(B) < max(A, 2) * if(W % 2, 2, 1) or not C"]
rules = [re.sub(r"\b[A-Z][\w.]*", lambda name: "ABCVW"[len(name[0]) % 5], rule) for rule in rules]
operators = [f" {word} " for word in "and or not ** <= >= == != % V mV".split()]
save("expression", [f"{rule}\n{rule}" for rule in rules], operators + EDGES + ["min(", "if(", "floor(", "value(V)"])

entries = find(r"-?\w+\.\.\w+: [^\n,}]*step [^\n,}]*", chips) + ["0: 1 frames\n1: 2 frames\n2: 8 frames"]
units = [f"{field}\n{entry}" for entry in entries[::3] for field in ("", "wide", "signed")]
save("unit", units, EDGES + ["..", " step ", " pV", " GHz", " degC", " %", " x", "wide\n", "signed\n", "FFh"])

files = [text for text in strings("spec/import/tests/it/*.rs") if len(text) > 24]
files += find(r"(?m)^\| `[\w-]+` \| `([^`]+)`", texts("docs/dialects.md"))
files = [text.encode() for text in files] + [part for path in sys.argv[1:] for part in shortened(path)]
files += [text.encode() for text in re.split(r"\n\n\n", texts("spec/import/src/python/library.py")[0])]
files += exports(b"reset low\ndelay 10 us\nreset high\ndelay 120\nE0 00\nE1 93\nFF 01 02 03\n11\ndelay 600\n36 08\n29\n")
files += [b"\xff\xfe" + "// 延时\n11\ndelay 5".encode("utf-16-le"), "// 許功\nWriteComm（0x11）；".encode("big5")]
# The second byte leaves the dialect to the content.
files = [bytes([index % 4 == 0, 0xFF, index % 256]) + file for index, file in enumerate(files)]
files += [bytes([0, 0]) + file[2:] for file in files]
save("init", files, words_in("spec/import/src/**/*.rs") + SCRIPT_WORDS + EDGES)

arrays = find(r"(?s)const BYTES: &\[u8\] = &\[(.*?)\];", texts("generated/rust/*/src/*.rs"))
save("bytecode", [bytes.fromhex("".join(re.findall(r"0x(\w\w)", re.sub("//.*", "", array)))) for array in arrays])

packets = ["05110000", "15360800", "3902000051FF0000", "37040000 06040000", "1C0200009365 0000 02000100 080F0F00"]
save("dsi", [bytes.fromhex(packet) for packet in packets])
