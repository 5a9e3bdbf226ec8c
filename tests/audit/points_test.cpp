#include <algorithm>
#include <fstream>

#include "cubature/moments.hpp"
#include "exquad/audit/refine.hpp"
#include "exquad/audit/scan.hpp"
#include "exquad/support/errors.hpp"
#include "io/samples.hpp"
#include "io/scratch.hpp"
#include "seeded_integers.hpp"

using namespace exquad;
using namespace exquad::test;

namespace {

using PointCells = std::vector<std::vector<std::string>>;

PointCells point_cells(const Cubature& q, int digits, const Expr& factor = 1,
                       bool is_barycentric = false) {
    PointCells rows;
    const std::vector<Expr> weights = q.weights();
    for (Coordinates row : q.nodes()) {
        Expr rest = 1;
        for (const Expr& x : row) rest -= x;
        if (is_barycentric) row.push_back(rest);
        row.push_back(factor * weights[rows.size()]);
        rows.emplace_back();
        for (const Expr& x : row) rows.back().push_back(to_decimal(x, digits).to_string());
    }
    return rows;
}

std::string point_text(const PointCells& rows) {
    std::string text;
    for (const auto& row : rows) text += io::join(row, " ") + '\n';
    return text;
}

std::string point_table(const Cubature& q, int digits = 15) {
    return point_text(point_cells(q, digits));
}

bool has_refine_note(const RefinedRule& refined, const std::string& words) {
    return io::contains(io::join(refined.notes, "\n"), words);
}

/// Keast's rule of degree 4 with a negative weight, from its closed form.
Cubature keast_rule() {
    const Rational quarter(1, 4), near(1, 14), far(11, 14);
    const Expr a = (1 + sqrt(Expr(Rational(5, 14)))) / 4;
    const Expr b = Rational(1, 2) - a;
    std::vector<Expr> weights{Rational(-74, 5625)};
    weights.resize(5, Rational(343, 45000));
    weights.resize(11, Rational(56, 2250));
    return cubature_with_weights({{quarter, quarter, quarter},
                                  {near, near, near},
                                  {far, near, near},
                                  {near, far, near},
                                  {near, near, far},
                                  {a, a, b},
                                  {a, b, a},
                                  {b, a, a},
                                  {a, b, b},
                                  {b, a, b},
                                  {b, b, a}},
                                 weights, tetrahedron());
}

}  // namespace

TEST_CASE("check finds the element, the coordinates and the sum of weights") {
    for (const Reference& reference : references) {
        const Cubature q = cubature(4, reference.element());
        const Audit audit = audit_table(point_table(q));
        CHECK(audit.passed());
        CHECK(audit.element + "()" == q.element().to_string());
        CHECK(audit.degree == degree_of_digits(q, reference));
        CHECK(audit.discrepancies.empty());
    }
    CHECK(says(
        audit_table(point_text(point_cells(cubature(6, triangle()), 15, 2, true))),
        "barycentric coordinates, weights that sum to 1; fully symmetric; 15 digits, all right"));
    CHECK(says(audit_table(point_table(cubature(6, triangle({{-1, -1}, {1, -1}, {-1, 1}})))),
               "corners at -1 and 1, weights that sum to 2"));
}

TEST_CASE("check names a mistyped digit, with its line and its right value") {
    SeededIntegers<std::size_t> random(11);
    for (const Cubature& q :
         {cubature(6, triangle()), cubature(7, triangle()), cubature(5, tetrahedron()),
          conical(4, triangle()), tensor({gauss(4), gauss(4), gauss(4)})}) {
        const PointCells good = point_cells(q, 15);
        for (int trial = 0; trial < 6; ++trial) {
            PointCells rows = good;
            const std::size_t i = random.integer(0, rows.size() - 1);
            const std::size_t c = random.integer(0, rows[i].size() - 1);
            std::string& cell = rows[i][c];
            char& digit = cell[cell.find_first_of("123456789") + random.integer(1, 9)];
            digit = static_cast<char>('0' + (digit - '0' + random.integer(1, 9)) % 10);
            const Audit audit = audit_table(point_text(rows));
            CAPTURE(point_text(rows));
            CHECK_FALSE(audit.passed());
            CHECK(audit.degree == q.degree());
            CHECK(says(audit, "15 digits, right in most entries"));
            for (const Discrepancy& found : audit.discrepancies)
                CHECK(found.is_minor ==
                      (found.line != static_cast<long>(i + 1) || found.found != cell));
            CHECK(says(audit, "right " + good[i][c].substr(0, 14)));
        }
    }
}

TEST_CASE("check tests a claimed degree, and notes negative weights and outside points") {
    const std::string keast = point_table(keast_rule());
    CHECK(audit_table(keast, {.degree = 4}).passed());
    CHECK(says(audit_table(keast, {.degree = 5}), "the degree is 4, not 5"));
    CHECK(says(audit_table(keast), "1 weight is negative (line 1)"));
    CHECK(says(
        audit_table("-1/10 -1/10 25/1014\n6/5 -1/10 25/1014\n-1/10 6/5 25/1014\n1/3 1/3 72/169\n"),
        "3 points lie outside the triangle"));
}

TEST_CASE("check says how many digits of a padded table are right") {
    for (const Cubature& q : {cubature(6, triangle()), tensor({gauss(3), gauss(3)})}) {
        PointCells rows = point_cells(q, 9);
        for (auto& row : rows) {
            for (std::string& cell : row) cell += cell == "0" ? "" : "1234567891";
        }
        const Audit audit = audit_table(point_text(rows));
        CHECK_FALSE(audit.passed());
        CHECK(says(audit, "19 digits, of which about 9 are right"));
    }
    CHECK(says(audit_table(point_table(cubature(6, triangle()), 17)),
               "17 digits, right as far as doubles go"));
}

TEST_CASE("check and refine read every format that table writes") {
    const Cubature q = cubature(4, triangle());
    const Scratch folder;
    for (int k = 0; k <= static_cast<int>(TableFormat::burkardt); ++k) {
        const auto format = static_cast<TableFormat>(k);
        CAPTURE(k);
        write_table(q, folder / "rule", {.format = format, .digits = 12});
        const std::string path = folder / (format == TableFormat::burkardt ? "rule_x.txt" : "rule");
        CHECK(audit_file(path).passed());
        CHECK(audit_file(path).degree == 4);
        CHECK(point_table(refine_file(path).rule, 50) == point_table(q, 50));
    }
    std::ofstream(folder / "rule_w.txt") << "0.25\n0.25\n";
    CHECK_THROWS_WITH_AS(audit_file(folder / "rule_x.txt"), doctest::Contains("has 2 weights"),
                         InputError);
}

TEST_CASE("check reads one point of each orbit") {
    const Audit audit = audit_table(
        "0.108103018168070 0.445948490915965 0.445948490915965 0.223381589678011\n"
        "0.816847572980459 0.091576213509771 0.091576213509771 0.109951743655322\n");
    CHECK(audit.passed());
    CHECK(audit.points == 6);
    CHECK(audit.degree == 4);
}

TEST_CASE("refine finds closed forms, in the table's order") {
    PointCells rows = point_cells(keast_rule(), 8);
    std::reverse(rows.begin(), rows.end());
    const RefinedRule refined = refine_table(point_text(rows));
    CHECK(refined.rule == keast_rule());
    CHECK(refined.rule.weights().back() == Rational(-74, 5625));
    CHECK(refined.held.empty());
}

TEST_CASE("refine holds the spare unknowns of a family, and the rest is a true rule") {
    const PointCells rows = point_cells(cubature(7, triangle()), 9);
    const RefinedRule refined = refine_table(point_text(rows));
    CHECK(degree_of_digits(refined.rule, on_triangle, 100) == 7);
    REQUIRE(refined.held.size() == 1);
    const auto& [line, column] = refined.held[0];
    const std::size_t c = column == "x" ? 0 : column == "y" ? 1 : 2;
    const Expr value =
        c == 2 ? refined.rule.weights()[line - 1] : refined.rule.nodes()[line - 1][c];
    CHECK(value == evaluate(rows[line - 1][c]).to_expr());
    CHECK(io::contains(format_table(refined), "held: " + column + " on line"));
}

TEST_CASE("refine proves a rule that has no symmetry") {
    const Interval unit(0, 1);
    const Cubature q = tensor({radau(3, unit), radau(4, unit)});
    const RefinedRule refined = refine_table(point_table(q, 10));
    CHECK(has_refine_note(refined, "not symmetric"));
    CHECK(degree_of_digits(refined.rule, on_square, 60) == 4);
}

TEST_CASE("a product rule is refined to itself, in any order and orientation") {
    SeededIntegers<std::size_t> random(2);
    for (const Cubature& q :
         {tensor({gauss(3), gauss(3), gauss(3)}), tensor({gauss(5), gauss(2)}),
          tensor({lobatto(5), lobatto(5)}), cubature(5, prism()), conical(3, pyramid()),
          conical(3, triangle({{0, 1}, {0, 0}, {1, 0}})), grundmann_moeller(3, triangle())}) {
        CAPTURE(q.name());
        PointCells rough = point_cells(q, 8);
        PointCells fine = point_cells(q, 40);
        for (std::size_t i = 1; i < rough.size(); ++i) {
            const std::size_t j = random.integer(0, i);
            std::swap(rough[i], rough[j]);
            std::swap(fine[i], fine[j]);
        }
        const RefinedRule refined = refine_table(point_text(rough));
        CHECK(point_cells(refined.rule, 40) == fine);
        CHECK(refined.held.empty());
    }
}

TEST_CASE("a Grundmann-Moeller table may list a point twice") {
    // On the triangle at s = 3, the centroid is in the sums for the denominators 9 and 3.
    PointCells rows;
    const std::vector<Rational> weights{
        Rational(4'782'969, 64 * 362'880), Rational(-823'543, 64 * 40'320),
        Rational(78'125, 64 * 2 * 5'040), Rational(-2'187, 64 * 6 * 720)};
    for (int i = 0; i <= 3; ++i) {
        for (int a = 0; a + i <= 3; ++a) {
            for (int b = 0; a + b + i <= 3; ++b) {
                rows.emplace_back();
                for (const Rational& x :
                     {Rational(2 * a + 1, 9 - 2 * i), Rational(2 * b + 1, 9 - 2 * i), weights[i]})
                    rows.back().push_back(to_decimal(x, 15).to_string());
            }
        }
    }
    const Audit audit = audit_table(point_text(rows), {.strict = true});
    CHECK(audit.passed());
    CHECK(io::contains(audit.to_string(), "compared with grundmann_moeller(3"));
}

TEST_CASE("a rule on [0, 1] is not taken for orbits on a triangle") {
    for (int n = 3; n <= 8; ++n) {
        CAPTURE(n);
        CHECK(audit_table(table_of(gauss(n, Interval(0, 1)))).degree == 2 * n - 1);
    }
}

TEST_CASE("a slip in a leading digit does not hide a table of orbits") {
    // One point of each orbit, with ascending barycentric coordinates.
    PointCells orbits;
    for (const auto& row : point_cells(cubature(10, triangle()), 15, 1, true)) {
        if (std::stod(row[0]) <= std::stod(row[1]) && std::stod(row[1]) <= std::stod(row[2]))
            orbits.push_back(row);
    }
    orbits.back().back() =
        to_decimal(Rational::parse(orbits.back().back()) + Rational(1, 500), 15).to_string();
    const Audit audit = audit_table(point_text(orbits));
    CHECK(audit.degree == 10);
    REQUIRE(audit.discrepancies.size() == 1);
    CHECK(audit.discrepancies[0].line == std::ssize(orbits));
}

TEST_CASE("a true rule beside a product rule is not taken for it") {
    // The nodes -a, 0 and a have degree 3 with these weights, and Lobatto's rule has a = 1.
    const auto cross = [](const Expr& a) {
        const Expr side = 1 / (3 * a * a);
        const std::vector<Expr> nodes{-a, 0, a}, weights{side, 2 - 2 * side, side};
        return tensor(std::vector<Rule>(2, rule_with_weights(nodes, weights)));
    };
    for (const Rational& a : {Rational(7, 10), Rational(99'999, 100'000)}) {
        const Audit audit = audit_table(point_table(cross(a), 13));
        CHECK(audit.passed());
        CHECK(says(audit, "a family of rules"));
    }
}

TEST_CASE("refine keeps an exact table, and says which degree it has") {
    const RefinedRule refined = refine_table("1/2 0 1/6\n0 1/2 1/6\n1/2 1/2 1/6\n");
    CHECK(refined.rule.guaranteed_degree() == 2);
    CHECK(refined.rule.nodes()[1] == Coordinates{0, Rational(1, 2)});
    CHECK(io::contains(format_table(refined), "--degree 2"));
}

TEST_CASE("refine refuses what is no rule of the degree") {
    const std::string table = point_table(cubature(4, triangle()));
    CHECK_THROWS_AS(refine_table(table, 5), DomainError);
    CHECK_THROWS_AS(refine_table(table, -1), InputError);
    CHECK_THROWS_AS(refine_table(table_of(gauss(5))), InputError);
    CHECK_THROWS_AS(refine_table(""), InputError);
}

TEST_CASE("a cell that is no number is named, and the rest is not read as orbits") {
    PointCells rows = point_cells(cubature(6, triangle()), 14);
    rows[1][0] = "NaN";
    CHECK_THROWS_WITH_AS(refine_table(point_text(rows)), doctest::Contains("line 2"), InputError);
    CHECK_THROWS_WITH_AS(audit_table(point_text(rows)), doctest::Contains("line 2"), InputError);
}

TEST_CASE("the commas of an exact csv are no decimal marks") {
    const TableOptions csv{.format = TableFormat::csv};
    CHECK(audit_table(format_table(cubature(5, triangle()), csv)).degree == 5);
    CHECK(audit_table(format_table(gauss(3, Interval(0, 1)), csv)).degree == 5);
}

TEST_CASE("the centroid rule is not taken for the weights of the next rule") {
    std::string text = "first = [0.25, 0.25, 0.25, 1 / 6]\nsecond = [\n";
    for (const auto& row : point_cells(cubature(2, tetrahedron()), 16))
        text += '[' + row[0] + ", " + row[1] + ", " + row[2] + "],\n";
    const ScannedFile file = scan_text(text + "]\n", "rules.py");
    CHECK(file.tables.size() == 1);
    CHECK(file.faults.empty());
}

TEST_CASE("points on an element that is not known are called no rule there") {
    const std::string table = point_table(cubature(6, triangle({{3, 0}, {5, 1}, {4, 7}})));
    CHECK_THROWS_WITH_AS(audit_table(table), doctest::Contains("no rule on a standard element"),
                         InputError);
}
