"""The benchmark's jobs: what exquad and each peer run, and how their answers are compared."""

import random
import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from math import prod
from pathlib import Path

Command = list[str]


@dataclass(frozen=True)
class Job:
    name: str
    arguments: Command
    """What follows `exquad`."""
    peers: dict[str, Command]
    agree: Callable[[str, str], bool]
    """Compares exquad's output with a peer's."""


class Workshop:
    """Writes the input files of jobs, in a scratch folder that also holds the compiled peers."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.files = 0

    def write(self, text: str) -> str:
        self.files += 1
        path = self.folder / f"input{self.files}"
        path.write_text(text + "\n")
        return str(path)

    def pari(self, call: str) -> Command:
        library = Path(__file__).parent / "peers" / "pari.gp"
        return ["gp", "-q", "-f", "-s", "2G", str(library), self.write(call + "; quit")]

    def script(self, code: str) -> Command:
        return ["run", self.write(code)]


def random_nodes(count: int) -> list[Fraction]:
    """Distinct fractions in [-1, 1], with a denominator uniform in 2..200."""
    draw = random.Random(count)
    nodes: set[Fraction] = set()
    while len(nodes) < count:
        denominator = draw.randint(2, 200)
        nodes.add(Fraction(draw.randint(-denominator, denominator), denominator))
    return sorted(nodes)


def as_list(values: list[Fraction]) -> str:
    return "[" + ", ".join(map(str, values)) + "]"


def same_fractions(ours: str, theirs: str) -> bool:
    return re.findall(r"[-\d/]+", ours) == theirs.split()


def weights_job(shop: Workshop, name: str, rule: str, nodes: list[Fraction]) -> Job:
    peers = {
        "FLINT": [str(shop.folder / "flint_weights"), shop.write("\n".join(map(str, nodes)))],
        "PARI": shop.pari(f"print_weights({as_list(nodes)})"),
    }
    return Job(name, shop.script(f"weights({rule})"), peers, same_fractions)


def random_job(shop: Workshop, count: int) -> Job:
    nodes = random_nodes(count)
    name = f"exact weights, {count:,} random nodes"
    return weights_job(shop, name, f"rule({as_list(nodes)})", nodes)


def newton_cotes_job(shop: Workshop, count: int) -> Job:
    nodes = [Fraction(2 * i, count - 1) - 1 for i in range(count)]
    return weights_job(shop, f"exact Newton-Cotes, {count:,} points", f"newton_cotes({count})", nodes)


def near(ours: str, theirs: str, digits: int) -> bool:
    """The peers do not promise correct rounding, so they may miss by a few units."""
    value = Fraction(ours)
    return abs(value - Fraction(theirs.replace(" ", ""))) <= abs(value) / 10 ** (digits - 3)


def composite_job(shop: Workshop, half: str, panels: int) -> Job:
    digits = 520
    code = f"N(apply(composite(symmetric({half}), {panels}), 2/(1+t^2)), {digits})"
    peers = {"PARI": shop.pari(f"print_composite({half}, {panels}, {digits})")}
    return Job(
        f"Example 9: 76 nodes, {panels:,} panels, {digits} digits",
        shop.script(code),
        peers,
        lambda ours, theirs: near(ours.strip(), theirs.strip(), digits),
    )


def symbolic_job(shop: Workshop, count: int) -> Job:
    symbols = [f"t{i}" for i in range(count)]

    def agree(ours: str, theirs: str) -> bool:
        point = dict(zip(symbols, random_nodes(count)))
        mine = [value_at(text, point) for text in ours.strip("[]\n").split(", ")]
        return mine == [value_at(text, point) for text in theirs.splitlines()]

    return Job(
        f"symbolic weights, {count} nodes",
        shop.script(f"weights(rule([{', '.join(symbols)}]))"),
        {"PARI": shop.pari(f"print_symbolic({count})")},
        agree,
    )


def value_at(formula: str, point: dict[str, Fraction]) -> Fraction:
    """Evaluates either program's output. Python's own parser cannot take sums this long."""
    tokens = re.findall(r"\w+|\S", formula)[::-1]

    def take(*wanted: str) -> str | None:
        return tokens.pop() if tokens and tokens[-1] in wanted else None

    def factor() -> Fraction:
        token = tokens.pop()
        if token in ("(", "["):
            items = [total()]
            while tokens.pop() == ",":
                items.append(total())
            return prod(items, start=Fraction(1))
        if token in ("-", "vecprod"):
            return -factor() if token == "-" else factor()
        return point[token] if token in point else Fraction(token)

    def term() -> Fraction:
        value = factor()
        while operator := take("*", "/"):
            value = value * factor() if operator == "*" else value / factor()
        return value

    def total() -> Fraction:
        value = term()
        while operator := take("+", "-"):
            value = value + term() if operator == "+" else value - term()
        return value

    return total()


def gauss_job(shop: Workshop, points: int, digits: int) -> Job:
    def cells(lines: list[str]) -> list[str]:
        rows = [re.split("[ ,]", line.replace(" E", "E")) for line in lines]
        return [cell for row in sorted(rows, key=lambda row: float(row[0])) for cell in row]

    def agree(ours: str, theirs: str) -> bool:
        mine, other = cells(ours.splitlines()[1:]), cells(theirs.splitlines())
        return len(mine) == len(other) and all(near(a, b, digits) for a, b in zip(mine, other))

    peers = {
        "Arb": [str(shop.folder / "arb_gauss"), str(points), str(digits)],
        "PARI": shop.pari(f"print_gauss({points}, {digits})"),
    }
    arguments = ["table", f"gauss({points})", "--half", "--format", "csv", "--digits", str(digits)]
    return Job(f"Gauss-Legendre, {points:,} points, {digits:,} digits", arguments, peers, agree)


def all_jobs(shop: Workshop, example_nodes: str) -> list[Job]:
    return [
        random_job(shop, 500),
        random_job(shop, 1000),
        newton_cotes_job(shop, 1001),
        composite_job(shop, example_nodes, 1024),
        symbolic_job(shop, 14),
        *(gauss_job(shop, *size) for size in [(100, 1000), (500, 100), (1000, 1000), (1000, 34)]),
    ]
