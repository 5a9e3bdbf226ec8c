#include "cli/process.hpp"

#include <gmp.h>
#include <sys/mman.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "cli/command.hpp"

namespace exquad::app {
namespace {

/// GMP cannot recover from a failed allocation, and would abort.
void* or_exit(void* block) {
    if (block != nullptr) return block;
    constexpr std::string_view message = "error: out of memory\n";
    [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, message.data(), message.size());
    std::_Exit(static_cast<int>(ExitStatus::bad_input));
}

}  // namespace

void turn_crashes_into_errors() {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    mp_set_memory_functions([](std::size_t size) { return or_exit(std::malloc(size)); },
                            [](void* block, std::size_t, std::size_t size) {
                                return or_exit(std::realloc(block, size));
                            },
                            nullptr);
}

void grow_heap_in_large_steps() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
    constexpr int step = 32 << 20;
    mallopt(M_MMAP_THRESHOLD, step);
    mallopt(M_TRIM_THRESHOLD, 4 * step);
    mallopt(M_TOP_PAD, step);
    // Take the first step now, and ask for huge pages on all of it but what start-up will use.
    constexpr int small_pages = 1 << 18;
    char* const start = static_cast<char*>(sbrk(0));
    void* volatile block = std::malloc(small_pages);
    std::free(block);
    const std::ptrdiff_t grown = static_cast<char*>(sbrk(0)) - start;
    if (grown > small_pages) madvise(start + small_pages, grown - small_pages, MADV_HUGEPAGE);
#endif
}

}  // namespace exquad::app
