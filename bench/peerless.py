"""Jobs that show how the cost grows, or that no peer does with proof. Each answer is held to a fact
that is known from theory."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from math import cos, exp, factorial, isclose, lgamma, sin

import jobs
from jobs import Command, Workshop

PI = Fraction("3.14159265358979323846264338327950288419716939937510")


@dataclass(frozen=True)
class Job:
    name: str
    arguments: Command
    is_right: Callable[[str], bool]


def numbers(text: str) -> list[Fraction]:
    return [Fraction(word) for word in re.findall(r"-?\d[\d./]*(?:e[-+]?\d+)?", text)]


def rows(text: str) -> list[list[Fraction]]:
    return [numbers(row) for row in text.split("], [")]


def adds_up(values: list[Fraction], total: Fraction | int, digits: int) -> bool:
    """Whether values that were rounded to these digits can have this sum."""
    return bool(values) and abs(sum(values) - total) <= sum(map(abs, values)) / 10 ** (digits - 1)


def sum_is(total: Fraction | int, digits: int) -> Callable[[str], bool]:
    return lambda text: adds_up(numbers(text), total, digits)


def has_mass_two(text: str) -> bool:
    """Modulo a prime, since the exact sum of thousands of long fractions would take minutes."""
    prime = 2**61 - 1
    pairs = re.findall(r"(-?\d+)/(\d+)", text)
    return sum(int(top) * pow(int(bottom), -1, prime) for top, bottom in pairs) % prime == 2


def is_jacobi_moment(text: str) -> bool:
    beta = exp(lgamma(2000 + 6 / 5) + lgamma(4 / 3) - lgamma(2000 + 6 / 5 + 4 / 3))
    return isclose(float(text), 2 ** (8 / 15) * beta)


def is_gauss_kernel(text: str) -> bool:
    """Before the first node, the kernel is (t + 1)^120 / 120!."""
    pieces = text.split("], [")
    return len(pieces) == 61 and pieces[0].endswith(f"(-1 - t)^120/{factorial(120)}")


def is_recurrence(text: str) -> bool:
    """The first beta is the mass. On [0, 1] the coefficients tend to 1/2 and 1/16."""
    alphas, betas = rows(text)
    has_limits = isclose(alphas[499], 1 / 2, rel_tol=1e-5) and isclose(betas[499], 1 / 16, rel_tol=1e-5)
    return has_limits and isclose(betas[0], (1 + 2 * sin(2) + cos(2)) / 8)


def is_lobatto_matrix(text: str) -> bool:
    matrix = rows(text)
    return matrix[0][0] == -200 * 199 // 4 and all(adds_up(row, 0, 34) for row in matrix)


def is_radau_matrix(text: str) -> bool:
    last = rows(text)[49]
    return last[-1] == Fraction(1, 50**2) and adds_up(last, 1, 100)


def refine_job(shop: Workshop, element: str, degree: int, volume: Fraction) -> Job:
    table = shop.ask("table", f"cubature({degree}, on={element}())", "--format", "csv", "--digits", "15")

    def is_right(text: str) -> bool:
        given, refined = ([numbers(line) for line in csv.splitlines()[1:]] for csv in (table, text))
        moves = [abs(a - b) for old, new in zip(given, refined, strict=True) for a, b in zip(old, new)]
        return max(moves) < 1e-10 and adds_up([row[-1] for row in refined], volume, 100)

    arguments = ["refine", shop.write(table, ".csv"), "--digits", "100", "--format", "csv"]
    return Job(f"`refine`, {element}, degree {degree}, from 15 digits to 100", arguments, is_right)


def scan_job(shop: Workshop) -> Job:
    sizes = range(2, 201)
    tables = [shop.ask("table", f"gauss({n})", "--format", "c", "--digits", "17") for n in sizes]
    source = "\n".join(tables)

    def is_right(text: str) -> bool:
        report = json.loads(text)
        return not report["wrong"] and [table["degree"] for table in report["tables"]] == [2 * n - 1 for n in sizes]

    name = f"`scan`, {len(source) / 1e6:.1f} MB of C with {len(tables)} tables"
    return Job(name, ["scan", shop.write(source, ".c"), "--format", "json"], is_right)


def all_jobs(shop: Workshop) -> list[Job]:
    def grown(job: jobs.Job, is_right: Callable[[str], bool]) -> Job:
        return Job(job.name, job.arguments, is_right)

    codes = {
        "N(true_moment(2000, weight=jacobi(1/3, 1/5), on=[0, 1]), 17)": is_jacobi_moment,
        "peano(gauss(60))": is_gauss_kernel,
        "N(weights(rule(join(nodes(gauss(20)), [0, 0]))), 30)": sum_is(2, 30),
        "N(weights(gauss(20, weight=1/(1 + t^2))), 30)": sum_is(PI / 2, 30),
        "N(weights(gauss(100, weight=1/(1 + t^2))), 30)": sum_is(PI / 2, 30),
        "N(recurrence(500, weight=t*cos(t)^2, on=[0, 1]), 22)": is_recurrence,
        "N(differentiation_matrix(nodes(lobatto(200))), 34)": is_lobatto_matrix,
        "N(matrix(collocation(radau(50, side=right))), 100)": is_radau_matrix,
        "N(weights(cubature(20, on=triangle())), 100)": sum_is(Fraction(1, 2), 100),
        "N(weights(cubature(10, on=tetrahedron())), 100)": sum_is(Fraction(1, 6), 100),
    }
    return [
        *(grown(jobs.composite_job(shop, panels), sum_is(PI, 50)) for panels in (10_240, 102_400)),
        grown(jobs.random_job(shop, 2000), has_mass_two),
        *(Job(f"`{code}`", shop.script(code), is_right) for code, is_right in codes.items()),
        refine_job(shop, "triangle", 20, Fraction(1, 2)),
        refine_job(shop, "tetrahedron", 10, Fraction(1, 6)),
        scan_job(shop),
    ]
