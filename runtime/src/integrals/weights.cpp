#include "integrals/weights.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <vector>

#include "ladder.hpp"

namespace landen::detail {
namespace {

__extension__ using TwoLimbs = unsigned __int128;

// An integer in two's complement, lowest limb first.
template <int Limbs>
struct LongInteger {
  LongInteger() = default;
  explicit LongInteger(unsigned value) : limbs{value} {}

  friend LongInteger operator+(const LongInteger& x, const LongInteger& y) { return x.plus(y, 0); }
  friend LongInteger operator-(const LongInteger& x, const LongInteger& y) { return x.plus(y, 1); }

  LongInteger plus(const LongInteger& y, std::uint64_t negated) const {
    LongInteger sum;
    TwoLimbs carry = negated;
    for (int i = 0; i < Limbs; ++i, carry >>= 64) {
      carry += TwoLimbs{limbs[i]} + (y.limbs[i] ^ (0 - negated));
      sum.limbs[i] = static_cast<std::uint64_t>(carry);
    }
    return sum;
  }

  // Removes the leading 53 bits of a number that is not negative, and returns them.
  double take_leading_double() {
    int top = Limbs - 1;
    while (top > 1 && limbs[top] == 0) --top;
    TwoLimbs both = TwoLimbs{limbs[top]} << 64 | limbs[top - 1];
    const auto width = static_cast<int>(limbs[top] != 0 ? 64 + std::bit_width(limbs[top])
                                                        : std::bit_width(limbs[0]));
    const int rest = std::max(width - 53, 0);
    const auto taken = static_cast<std::uint64_t>(both >> rest);
    both -= TwoLimbs{taken} << rest;
    limbs[top] = static_cast<std::uint64_t>(both >> 64);
    limbs[top - 1] = static_cast<std::uint64_t>(both);
    return std::ldexp(static_cast<double>(taken), rest + 64 * (top - 1));
  }

  std::array<std::uint64_t, Limbs> limbs{};
};

template <class Integer>
void write_in(Weights kind, Space space, int words, double factor, Integer* scratch, double* out) {
  const int count = weight_count(kind, space);
  for_each_weight(kind, space, scratch, [&](int index, const Integer& weight) {
    const bool is_negative = weight.limbs.back() >> 63 != 0;
    Integer size = is_negative ? Integer(0) - weight : weight;
    for (int l = 0; l < words; ++l)
      out[l * count + index] = size.take_leading_double() * (is_negative ? -factor : factor);
  });
}

// A weight is below 2^degree. These need no heap.
constexpr int largest_in_two_limbs = 124;

[[gnu::noinline]] void write_in_two_limbs(Weights kind, Space space, int words, double factor,
                                          double* out) {
  LongInteger<2> scratch[2 * (largest_in_two_limbs + 1)];
  write_in(kind, space, words, factor, scratch, out);
}

[[gnu::noinline]] void write_in_all_limbs(Weights kind, Space space, int words, double factor,
                                          double* out) {
  std::vector<LongInteger<largest_degree / 64 + 1>> scratch(
      2 * (static_cast<std::size_t>(space.degree) + 1));
  write_in(kind, space, words, factor, scratch.data(), out);
}

}  // namespace

void write_weights(Weights kind, Space space, int words, double* out, int shift) {
  std::fill_n(out, weight_count(kind, space) * words, 0.0);
  if (space.degree > largest_short_weights) {
    const auto write =
        space.degree > largest_in_two_limbs ? write_in_all_limbs : write_in_two_limbs;
    return write(kind, space, words, std::ldexp(1.0, -shift), out);
  }
  double scratch[2 * (largest_short_weights + 1)];
  const auto write = [&](int index, double weight) { out[index] = weight; };
  // With a constant stride, no division is left.
  if (space.stride == 1) return for_each_weight(kind, {space.degree, 1}, scratch, write);
  for_each_weight(kind, {space.degree, 2}, scratch, write);
}

}  // namespace landen::detail
