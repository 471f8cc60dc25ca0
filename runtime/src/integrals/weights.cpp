#include "integrals/weights.hpp"

#include <vector>

#include "numbers/dyadic.hpp"

namespace landen::detail {
namespace {

[[gnu::noinline]] void write_long_weights(Weights kind, Space space, int words, double* out) {
  DyadicScope scope;
  const int count = weight_count(kind, space);
  std::vector<Dyadic> scratch(2 * (static_cast<std::size_t>(space.degree) + 1));
  for_each_weight(kind, space, scratch.data(), [&](int index, Dyadic weight) {
    for (int l = 0; l < words; ++l) {
      const double part = out[l * count + index] = weight.leading_double();
      if (l + 1 < words) weight = weight - part;
    }
  });
}

}  // namespace

void write_weights(Weights kind, Space space, int words, double* out) {
  std::fill_n(out, weight_count(kind, space) * words, 0.0);
  if (space.degree > largest_short_weights) return write_long_weights(kind, space, words, out);
  double scratch[2 * (largest_short_weights + 1)];
  const auto write = [&](int index, double weight) { out[index] = weight; };
  // With a constant stride, no division is left.
  if (space.stride == 1) return for_each_weight(kind, {space.degree, 1}, scratch, write);
  for_each_weight(kind, {space.degree, 2}, scratch, write);
}

}  // namespace landen::detail
