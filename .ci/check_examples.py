#!/usr/bin/env python3
"""Runs the examples in Markdown pages, and compares what they print.

usage: check_examples.py BUILD PAGE...

A fence is run according to its tag:
  exquad   lines "> code", continued by ". code", each followed by its output; one session a page
  console  lines "$ command", each followed by its output; sh runs them in one scratch folder a page
  cpp      a whole program, whose output is the `text` fence that follows
In any output, a line "..." stands for any run of lines.
"""

import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SECONDS_ALLOWED = 300


@dataclass
class Fence:
    tag: str
    first_line: int
    lines: list[str] = field(default_factory=list)


@dataclass
class Example:
    line: int
    code: str
    expected: list[str] = field(default_factory=list)
    actual: str = "(not run)"

    def passes(self) -> bool:
        pattern = "".join(
            r"(?:.*\n)*?" if line == "..." else re.escape(line.rstrip()) + r" *\n"
            for line in self.expected
        )
        ended = self.actual if self.actual[-1:] in ("", "\n") else self.actual + "\n"
        return re.fullmatch(pattern, ended) is not None


def read_fences(page: Path) -> Iterator[Fence]:
    fence: Fence | None = None
    indent = 0
    for number, line in enumerate(page.read_text(encoding="utf-8").splitlines(), 1):
        if not line.lstrip().startswith("```"):
            if fence:
                fence.lines.append(line[indent:])
        elif fence:
            yield fence
            fence = None
        else:
            indent = line.index("`")
            fence = Fence(line.strip("` "), number + 1)
    if fence:
        sys.exit(f"{page}:{fence.first_line - 1}: this fence is never closed")


def read_dialogue(fences: list[Fence], tag: str, prompt: str) -> list[Example]:
    examples: list[Example] = []
    for fence in (fence for fence in fences if fence.tag == tag):
        for number, line in enumerate(fence.lines, fence.first_line):
            if line.startswith(prompt):
                examples.append(Example(number, line.removeprefix(prompt)))
            elif number == fence.first_line:
                sys.exit(f"line {number}: a fence tagged {tag} must open with '{prompt}'")
            elif tag == "exquad" and line.startswith(". ") and not examples[-1].expected:
                examples[-1].code += "\n" + line.removeprefix(". ")
            elif tag == "console" and examples[-1].code.endswith("\\"):
                examples[-1].code += "\n" + line
            else:
                examples[-1].expected.append(line)
    return examples


@dataclass
class Runner:
    build: Path
    folder: str

    def shell(self, command: str, text: str = "") -> subprocess.CompletedProcess[str]:
        path = f"{self.build}{os.pathsep}{os.environ['PATH']}"
        return subprocess.run(
            ["sh", "-c", command],
            input=text,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            cwd=self.folder,
            env={**os.environ, "PATH": path},
            encoding="utf-8",
            timeout=SECONDS_ALLOWED,
            check=False,
        )

    def session(self, fences: list[Fence]) -> list[Example]:
        examples = read_dialogue(fences, "exquad", "> ")
        marker = "-- end of example --"
        script = "".join(f'{example.code}\n"{marker}"\n' for example in examples)
        outputs = self.shell("exquad", script).stdout.split(marker + "\n")
        lines_before = 0
        for example, output in zip(examples, outputs[:-1]):
            # A terminal counts lines from the statement's first, and a pipe from the input's.
            example.actual = re.sub(
                r"(?<=^  at line )\d+",
                lambda number: str(int(number[0]) - lines_before),
                output,
                flags=re.MULTILINE,
            )
            lines_before += example.code.count("\n") + 2
        return examples

    def commands(self, fences: list[Fence]) -> list[Example]:
        examples = read_dialogue(fences, "console", "$ ")
        status = 0
        for example in examples:
            result = self.shell(f"(exit {status}); {example.code}")
            example.actual, status = result.stdout, result.returncode
        return examples

    def programs(self, fences: list[Fence]) -> list[Example]:
        compiler = os.environ.get("CXX", "c++")
        paths = shlex.join([f"-I{ROOT / 'include'}", f"-L{self.build}"])
        command = (
            f"{compiler} -std=c++20 -Wall -Wextra -Werror -x c++ - {paths} "
            "-lexquad -lgmpxx -lgmp -pthread -o example && ./example || echo failed"
        )
        examples: list[Example] = []
        for fence, following in zip(fences, [*fences[1:], Fence("", 0)]):
            if fence.tag == "cpp":
                code = "\n".join(fence.lines)
                expected = following.lines if following.tag == "text" else []
                actual = self.shell(command, code + "\n").stdout
                examples.append(Example(fence.first_line, code, expected, actual))
        return examples


def check_page(build: Path, page: Path) -> list[bool]:
    fences = list(read_fences(page))
    with tempfile.TemporaryDirectory() as folder:
        runner = Runner(build, folder)
        examples = runner.session(fences) + runner.commands(fences) + runner.programs(fences)
    for example in examples:
        if not example.passes():
            print(f"{page}:{example.line}: {example.code}")
            print("--- the page says", *example.expected, "--- but it prints", sep="\n")
            print(example.actual)
    return [example.passes() for example in examples]


def main(arguments: list[str]) -> int:
    if len(arguments) < 2:
        sys.exit(__doc__)
    build = Path(arguments[0]).resolve()
    results = [passed for page in arguments[1:] for passed in check_page(build, Path(page))]
    print(f"examples: {results.count(True)} passed, {results.count(False)} failed")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
