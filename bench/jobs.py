"""The benchmark's jobs: what exquad and each peer run, and how their answers are compared."""

import random
import re
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import fsum, pi, prod, sqrt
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

    def __init__(self, folder: Path, exquad: str) -> None:
        self.folder = folder
        self.exquad = exquad
        self.files = 0

    def ask(self, *arguments: str) -> str:
        """What exquad prints, for a job that needs it as input."""
        return subprocess.run([self.exquad, *arguments], stdout=subprocess.PIPE, text=True).stdout.strip()

    def write(self, text: str, suffix: str = "") -> str:
        self.files += 1
        path = self.folder / f"input{self.files}{suffix}"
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
    value = Decimal(ours)
    return abs(value - Decimal(theirs.replace(" ", ""))) <= abs(value).scaleb(3 - digits)


def composite_job(shop: Workshop, panels: int) -> Job:
    digits = 520
    half = shop.ask("-e", "random_nodes(76, seed=2020)")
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

    peers = {"Arb": [str(shop.folder / "arb_gauss"), str(points), str(digits)]}
    if points <= 1000:  # PARI's time is quadratic, and far behind Arb's from here on.
        peers["PARI"] = shop.pari(f"print_gauss({points}, {digits})")
    arguments = ["table", f"gauss({points})", "--half", "--format", "csv", "--digits", str(digits)]
    name = f"Gauss-Legendre, {points:,} points, {digits:,} digits"
    return Job(name, arguments, peers, agree)


def weighted_gauss_job(shop: Workshop, weight: str, mass: float, centre: float, spread: float) -> Job:
    """No peer has these rules, so Arb's half table of Legendre sets the pace. The answer is held to
    the weight's mass, its mean and its mean square."""
    points, digits = 65_536, 17

    def agree(ours: str, _: str) -> bool:
        rows = [tuple(map(float, line.split(","))) for line in ours.splitlines()[1:]]
        moments = [fsum(w * x**power for x, w in rows) / mass for power in range(3)]
        return len(rows) == points and all(abs(a - b) < 1e-14 for a, b in zip(moments, (1, centre, spread)))

    arguments = ["table", f"gauss({points}, weight={weight})", "--format", "csv", "--digits", str(digits)]
    peers = {"Arb (Legendre, half)": [str(shop.folder / "arb_gauss"), str(points), str(digits)]}
    return Job(f"Gauss, {weight}, {points:,} points, {digits} digits", arguments, peers, agree)


INTEGRALS = {
    "bell": ("exp(-t^2)", "[0, 1]"),
    "runge": ("1/(1 + 25*t^2 + t^5)", "[0, 1]"),
    "rump": ("sin(t + exp(t))", "[0, 8]"),
    "spikes": ("1/cosh(10*t - 2)^2 + 1/cosh(100*t - 40)^4 + 1/cosh(1000*t - 600)^6", "[0, 1]"),
    "circle": ("sqrt(1 - t^2)", "[0, 1]"),
    "power": ("t^t", "[1, 10]"),
}


def integral_job(shop: Workshop, name: str, digits: int) -> Job:
    integrand, interval = INTEGRALS[name]
    return Job(
        f"integral of {'three spikes' if name == 'spikes' else f'`{integrand}`'}, {digits:,} digits",
        shop.script(f"integrate({integrand}, on={interval}, digits={digits})"),
        {"Arb": [str(shop.folder / "arb_integrals"), name, str(digits)]},
        lambda ours, theirs: near(ours.strip(), theirs.strip(), digits),
    )


def all_jobs(shop: Workshop) -> list[Job]:
    sizes = [(100, 1000), (500, 100), (1000, 1000), (1000, 34), (5000, 34), (5000, 100), (10**5, 17), (10**6, 17)]
    return [
        random_job(shop, 500),
        random_job(shop, 1000),
        newton_cotes_job(shop, 1001),
        composite_job(shop, 1024),
        symbolic_job(shop, 14),
        *(gauss_job(shop, *size) for size in sizes),
        weighted_gauss_job(shop, "jacobi(1/2, -1/2)", pi, -1 / 2, 1 / 2),
        weighted_gauss_job(shop, "laguerre()", 1, 1, 2),
        weighted_gauss_job(shop, "hermite()", sqrt(pi), 0, 1 / 2),
        *(integral_job(shop, name, digits) for digits in (100, 1000) for name in INTEGRALS),
    ]
