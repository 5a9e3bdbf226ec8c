#include "support/execution.hpp"

#include <doctest/doctest.h>

#include <string>
#include <thread>

#include "exquad/support/errors.hpp"
#include "exquad/support/settings.hpp"
#include "support/lazy.hpp"
#include "support/limits.hpp"

using namespace exquad;

TEST_CASE("a parallel loop keeps its order, and its first error, on any number of threads") {
    for (const unsigned threads : {1U, 2U, 7U}) {
        const ScopedSettings settings({.threads = threads});
        const auto slow_square = [](std::size_t i) {
            std::this_thread::sleep_for(std::chrono::microseconds(200));
            if (i >= 20) throw InputError(std::to_string(i));
            return i * i;
        };
        const std::vector<std::size_t> squares = parallel_map(20, slow_square);
        for (std::size_t i = 0; i < 20; ++i) CHECK(squares[i] == i * i);
        CHECK_THROWS_WITH_AS(parallel_map(40, slow_square), "20", InputError);
    }
}

TEST_CASE("settings hold for their scope and their thread alone") {
    std::atomic<bool> stop = true;
    std::string heard;
    {
        const ScopedSettings settings(
            {.stop = &stop, .on_warning = [&](std::string_view text) { heard = text; }});
        CHECK_THROWS_AS(checkpoint(), Interrupted);
        CHECK_THROWS_AS(parallel_for(3, [](std::size_t) {}), Interrupted);
        warn("inside");
        std::thread([] { warn("elsewhere"); }).join();
    }
    warn("after");
    CHECK_NOTHROW(checkpoint());
    CHECK(heard == "inside");
}

TEST_CASE("a lazy value is computed again only after a failure") {
    const Lazy<int> value;
    CHECK_THROWS_AS(value.get([]() -> int { throw Interrupted(); }), Interrupted);
    CHECK(value.get([] { return 1; }) == 1);
    CHECK(value.get([] { return 2; }) == 1);
}

TEST_CASE("a limit admits its own figure, and names itself past it") {
    constexpr Limit limit{1'234'567, "things"};
    CHECK_NOTHROW(limit.check(1'234'567));
    CHECK_THROWS_WITH_AS(limit.check(1'234'568), "past the limit of 1,234,567 things", LimitError);
}
