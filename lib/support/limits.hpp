#pragma once

#include <string_view>

// Every stated limit. Each refuses before the work starts, so that GMP never runs out of memory.
namespace exquad {

struct Limit {
    long most;
    std::string_view what;

    /// Throws `LimitError`, which names this limit, if `amount` is past it.
    void check(double amount) const {
        if (amount > static_cast<double>(most)) refuse();
    }
    [[noreturn]] void refuse() const;
};

namespace limits {

// Numbers and formulas.
constexpr Limit number_bits{100'000'000, "bits in one number"};
constexpr Limit decimal_exponent{10'000'000, "for the size of a decimal exponent"};
constexpr Limit digits{1'000'000, "digits"};
constexpr Limit polynomial_degree{20'000, "for the degree of a polynomial"};
constexpr Limit polynomial_terms{1'000'000, "terms in a polynomial"};
constexpr Limit polynomial_bits{2'000'000'000, "bits in a polynomial"};
constexpr Limit polynomial_work{20'000'000, "term operations in one polynomial operation"};
constexpr Limit variables{512, "symbols and function values in one expression"};
constexpr Limit surd_terms{1'024, "distinct square roots in one number"};
constexpr Limit root_degree{1'000, "for the degree of a polynomial whose zeros are sought"};
constexpr Limit gamma_argument{100'000,
                               "for the argument of gamma_function, also in a weight's mass"};
constexpr Limit function_depth{256, "functions inside one another"};
constexpr Limit typed_steps{250'000, "operations in an integrand, as it was typed"};
constexpr Limit argument_bytes{10'000'000, "bytes in the argument of a function, written out"};
constexpr Limit text_bytes{1'000'000'000, "bytes in one printed value"};
constexpr Limit deciding_bits{65'536, "extra bits to decide a sign or a rounding"};
constexpr Limit separating_bits{4'000'000, "bits to prove an algebraic number zero"};

// Equations.
constexpr Limit norm_degree{200, "for the degree of an equation times that of its coefficients"};
constexpr Limit search_symbols{16, "symbols in a search"};
constexpr Limit crossings{100, "for the product of the degrees of two equations"};

// Rules.
constexpr Limit rational_nodes{10'000, "rational nodes"};
constexpr Limit weight_bits{8'000'000'000, "bits in all the weights of a rule"};
constexpr Limit general_nodes{400, "nodes when some repeat or are irrational"};
constexpr Limit node_symbols{16, "symbols among the nodes"};
constexpr Limit classical_points{1'000'000, "points for Gauss, Radau and Lobatto rules"};
constexpr Limit moment_points{1'000, "points for Gauss rules of a weight that is not classical"};
constexpr Limit extension_points{401, "points for Kronrod and extended rules"};
constexpr Limit patterson_points{511, "points for Patterson rules"};
constexpr Limit chebyshev_points{1'025, "points for Clenshaw-Curtis and Fejer rules"};
constexpr Limit tolerance_bits{1'000, "bits in the tolerance of random nodes"};
constexpr Limit symbolic_points{2'000, "points for a rule's value when it holds symbols"};
constexpr Limit moment_order{20'000, "for the order of a moment"};
constexpr Limit panels{1'000'000'000, "panels"};
constexpr Limit summed_points{10'000'000'000, "points in one sum"};
constexpr Limit listed_points{1'000'000, "points in one list"};
constexpr Limit matrix_nodes{500, "nodes for a differentiation matrix or barycentric weights"};
constexpr Limit stages{100, "stages in a tableau"};
constexpr Limit tree_order{14, "for an order that only rooted trees can prove"};
constexpr Limit combined_rules{1'000, "rules in one combination"};

// Cubature.
constexpr Limit cubature_dimension{20, "dimensions"};
constexpr Limit cubature_numbers{10'000'000, "coordinates and weights in one cubature rule"};
constexpr Limit sparse_levels{64, "rules in a sparse grid"};
constexpr Limit grundmann_moeller_index{40, "for the index of a Grundmann-Moeller rule"};
constexpr Limit plane_search_degree{30, "for the degree in a search on a triangle or a square"};
constexpr Limit solid_search_degree{15, "for the degree in a search in three dimensions"};
constexpr Limit table_points{10'000, "points in a cubature table that is checked or refined"};
constexpr Limit table_degree{100, "for the degree of such a table"};
constexpr Limit moment_equations{2'000, "moment equations in one proof, after symmetry"};
constexpr Limit scanned_equations{
    900, "moment equations in one proof of a scan, which leaves larger tables unchecked"};

// Kernels and integrals.
constexpr Limit stretch_count{2'000, "kinks and singular points in one integral"};
constexpr Limit kernel_work{100'000'000, "for a kernel's pieces times the square of its order"};
constexpr Limit kernel_points{2'000, "points in a kernel of high order"};
constexpr Limit overlapping_panels{10'000, "panels in a kernel when nodes lie outside their panel"};
constexpr Limit kernel_coefficients{1'000'000, "coefficients in all the pieces of a kernel"};
constexpr Limit panel_count{30'000, "panels in one integral"};
constexpr Limit halvings{1'200, "halvings of an interval in search of a bound"};
constexpr Limit end_depth{4'096, "halvings or doublings toward a singular or infinite end"};
constexpr Limit end_terms{14, "terms in the expansion at a singular or infinite end"};
constexpr Limit cancelled_bits{32'768, "bits lost in one value of an integrand"};
constexpr Limit evaluation_work{100'000'000, "evaluations in one integral, counted at 100 digits"};
constexpr Limit integral_digits{5'000, "digits of an integral"};
constexpr Limit evaluations{100'000'000, "evaluations in one enclosure"};
constexpr Limit rough_panels{2'000, "panels on which the derivative has no bound"};

// The language, files and plots.
constexpr Limit nesting{256, "levels of nesting"};
constexpr Limit chain_terms{100'000, "terms in one sum or product"};
constexpr Limit list_items{1'000'000, "items in one list"};
constexpr Limit file_bytes{256'000'000, "bytes in one input file"};
constexpr Limit explained_points{50, "points in a rule that is explained"};
constexpr Limit list_bits{8'000'000'000, "bits in one list"};
constexpr Limit derivative_order{1'000, "for the order of a derivative in a table"};
constexpr Limit source_tokens{20'000'000, "words, numbers and signs in one audited file"};
constexpr Limit audited_points{5'000, "rows of a table that a scan recognises"};
constexpr Limit table_exponent{20'000, "for the size of a decimal exponent in a table"};
constexpr Limit plotted_points{20'000, "points in the plot of a rule"};
constexpr Limit plotted_curves{8, "rules in one plot"};
constexpr Limit plotted_panels{1'048'576, "panels in a plot"};
constexpr Limit plotted_pieces{2'000, "points in the plot of a kernel"};

}  // namespace limits
}  // namespace exquad
