// Any bytes, as an expression and as a list, give a function or std::invalid_argument.
#include <cstdint>
#include <cstdlib>

#include "exact/certify/integral.hpp"
#include "exact/input/list.hpp"
#include "exact/input/text.hpp"

namespace {

using namespace landen::exact;

template <class Read>
void check(Read read) {
  try {
    const Problem problem = make_problem(read(), {});
    const auto& [num, den] = problem.function;
    if (den.is_zero()) std::abort();
    // Small ones go on to be integrated, on the line and on a segment.
    if (std::max(num.degree(0), den.degree(0)) > 8 || problem.algebra.height() > 100) return;
    Integral(problem).enclose(20);
    Problem segment = problem;
    segment.from = {0, {0}};
    segment.to = {0, {1}};
    Integral(segment).enclose(20);
  } catch (const std::invalid_argument& error) {
    if (!is_utf8(error.what())) std::abort();
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  check([&] { return parse_expression(text); });
  check([&] { return ratio_of({parse_expression("1")}, parse_list(text)); });
  return 0;
}
