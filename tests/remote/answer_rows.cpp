// Answers the problems on standard input, in the usual and in the fast floating-point modes. A test
// on another processor judges the results.
#include <iostream>

#include "tests/support/problem.hpp"

int main() {
  using namespace landen::testing;
  for (Problem problem{}; std::cin >> problem;) {
    for (const landen::Result& result : {answer(problem), answer_in_fast_modes(problem)}) {
      std::cout << std::hexfloat << result.value << ' ' << result.error << ' '
                << static_cast<int>(result.status) << '\n';
    }
  }
}
