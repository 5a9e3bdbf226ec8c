// The expected digits are from PARI/GP, with each kernel built from its definition.
#include "lang/session.hpp"

using namespace exquad;
using namespace exquad::test;

TEST_CASE("a bound with no closed form prints digits, and keeps them all") {
    check_outputs({{"error_bound(gauss(10), 5)", "3.3132545617920622218e-7"},
                   {"N(error_bound(gauss(10), 5), 45)",
                    "3.31325456179206222176628963665096803201289321e-7"}});
}

TEST_CASE("kernels, bounds and sign changes have their values, and read back") {
    for (const Case& known : {
             Case{"peano(radau(4, on=[0, 2]), 3)[1][2]", "0.0035156168287854346918627635718048548"},
             {"peano(gauss(6))[5][2]", "7.6387814381500122400049378885768181e-13"},
             {"error_bound(clenshaw_curtis(5, on=[0, h]))",
              "4.5579964260617241050822537387807333e-4"},
             {"sign_changes(newton_cotes(7, on=[1, h]), 5)[0]",
              "1.5500780540504598636288691037510841"},
         }) {
        for (const std::string& x : {known.code, output(known.code)})
            check_outputs({{"N(subs(" + x + ", [t, h], [1/3, 3]), 35)", known.expected}});
    }
}
