// Not built with sanitizers, which replace the allocator.
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

#include <fstream>
#include <thread>

#include "tests/exact/digits.hpp"
#include "tests/support/process.hpp"

namespace landen::testing {
namespace {

using exact::integrate;

TEST(Memory, AThreadThatEndsLeavesNoCaches) {
  const auto run_threads = [](int count) {
    for (int n = 0; n < count; ++n)
      std::thread([] { integrate("1/(x^2+pi)", {100, "0", "1"}); }).join();
    return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd);
  };
  const double before = run_threads(2);
  EXPECT_LT(run_threads(20) - before, 20 * 1000);
}

TEST(Memory, TheLibraryThrowsAndGoesOn) {
  const auto with_little_memory = [] {
    std::size_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages;
    const rlim_t bytes = pages * sysconf(_SC_PAGESIZE) + (30 << 20);
    const rlimit limit{bytes, bytes};
    setrlimit(RLIMIT_AS, &limit);
    int thrown = 0;
    for (const auto& [text, digits] :
         {std::pair("1/(x^4+x+1)", 20'000'000), {"1/((x+1.234567)^2000+1)", 20}}) {
      try {
        integrate(text, {digits});
      } catch (const std::bad_alloc&) {
        ++thrown;
      }
    }
    std::_Exit(thrown == 2 && has_digits(integrate("1/(x^2+1)"), pi()) ? 0 : 1);
  };
  EXPECT_EXIT(with_little_memory(), ::testing::ExitedWithCode(0), "");
}

TEST(SlowMemory, TheCommandSaysSo) {
  const testing::Run result =
      run("ulimit -v 120000; landen integrate '1/(x^4+x+1)' --digits 20000000");
  EXPECT_EQ(result.exit_code, 2);
  EXPECT_EQ(result.err, "landen: the input needs more memory than there is\n");
}

}  // namespace
}  // namespace landen::testing
