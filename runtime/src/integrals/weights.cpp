#include "integrals/weights.hpp"

#include <vector>

#include "numbers/dyadic.hpp"

namespace landen::detail {
namespace {

__extension__ using TwoWords = __int128;

double leading_double(TwoWords x) { return static_cast<double>(x); }
double leading_double(const Dyadic& x) { return x.leading_double(); }

template <class Integer>
void write_in(Weights kind, Space space, int words, Integer* scratch, double* out) {
  const int count = weight_count(kind, space);
  for_each_weight(kind, space, scratch, [&](int index, Integer weight) {
    for (int l = 0; l < words; ++l) {
      const double part = out[l * count + index] = leading_double(weight);
      if (part == 0 || l + 1 == words) break;
      weight = weight - static_cast<Integer>(part);
    }
  });
}

// A weight is below 2^degree.
constexpr int largest_in_two_words = 124;

[[gnu::noinline]] void write_in_two_words(Weights kind, Space space, int words, double* out) {
  TwoWords scratch[2 * (largest_in_two_words + 1)];
  write_in(kind, space, words, scratch, out);
}

[[gnu::noinline]] void write_in_any_length(Weights kind, Space space, int words, double* out) {
  DyadicScope scope;
  std::vector<Dyadic> scratch(2 * (static_cast<std::size_t>(space.degree) + 1));
  write_in(kind, space, words, scratch.data(), out);
}

}  // namespace

void write_weights(Weights kind, Space space, int words, double* out) {
  std::fill_n(out, weight_count(kind, space) * words, 0.0);
  if (space.degree > largest_in_two_words) return write_in_any_length(kind, space, words, out);
  if (space.degree > largest_short_weights) return write_in_two_words(kind, space, words, out);
  double scratch[2 * (largest_short_weights + 1)];
  const auto write = [&](int index, double weight) { out[index] = weight; };
  // With a constant stride, no division is left.
  if (space.stride == 1) return for_each_weight(kind, {space.degree, 1}, scratch, write);
  for_each_weight(kind, {space.degree, 2}, scratch, write);
}

}  // namespace landen::detail
