// The steps themselves: which order is cheapest, and how near they run to the processor's peak.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <cmath>
#include <landen/generated/table.hpp>

#include "exact/integrals/ball_step.hpp"
#include "exact/integrals/decimal.hpp"
#include "tests/benchmark/comparison.hpp"
#include "tests/support/families.hpp"

namespace landen::benchmarks {
namespace {

// As wide as this machine's vectors.
struct Vector {
  using Doubles = double __attribute__((vector_size(__BIGGEST_ALIGNMENT__)));
  Doubles v;

  Vector(int value = 0) : v(static_cast<double>(value) - Doubles{}) {}
  explicit Vector(Doubles doubles) : v(doubles) {}
  friend Vector operator+(Vector x, Vector y) { return Vector(x.v + y.v); }
  friend Vector operator-(Vector x, Vector y) { return Vector(x.v - y.v); }
  friend Vector operator*(Vector x, Vector y) { return Vector(x.v * y.v); }
};

constexpr int repeats = 1000;

// Returns `items_per_step` for each step.
template <int Degree, int Order>
Contender kernel(const std::string& name, double items_per_step) {
  return {name, [items_per_step] {
            std::vector<Vector> in(2 * std::size_t{Degree}, 1);
            std::vector<Vector> out = in;
            for (int n = 0; n < repeats; ++n) {
              benchmark::DoNotOptimize(in.data());
              generated::Kernel<Degree, Order>::step(in.data(), &in[Degree + 1], out.data(),
                                                     &out[Degree + 1]);
              benchmark::DoNotOptimize(out.data());
              benchmark::ClobberMemory();
            }
            return repeats * items_per_step;
          }};
}

double multiply_add_peak() {
  constexpr std::size_t chains = 12;
  Vector one = 1;
  benchmark::DoNotOptimize(one);
  const auto run = [factor = one](auto... sums) {
    for (int n = 0; n < 10 * repeats; ++n) ((sums = sums * factor + factor), ...);
    return (sums + ...);
  };
  Vector total = [&]<std::size_t... Chain>(std::index_sequence<Chain...> /*chains*/) {
    return run(Vector(static_cast<int>(Chain))...);
  }
  (std::make_index_sequence<chains>());
  benchmark::DoNotOptimize(total);
  return 10.0 * repeats * chains;
}

template <int Degree>
void add_peak() {
  compare({"Kernels against the multiply-add peak",
           fmt::format("p = {}", Degree),
           {kernel<Degree, 2>("Kernel, for each multiplication",
                              generated::Kernel<Degree, 2>::multiplications),
            {"Peak", multiply_add_peak}}});
}

Contender ball_steps(int degree, int order, long digits) {
  const Lazy<exact::Balls> start([=] {
    exact::Balls coefficients;
    for (int i = 0; i < 2 * degree; ++i) {
      coefficients.push_back(
          flint::Ball(flint::Rational(2 * i + 1, 2), exact::bits_for_digits(digits)).sqrt());
    }
    return coefficients;
  });
  return {fmt::format("m = {}", order), [=] {
            exact::Balls a(start->begin(), start->begin() + degree + 1);
            exact::Balls b(start->begin() + degree + 1, start->end());
            exact::landen_step(order, a, b);
            return std::log2(order);
          }};
}

// A step of order m does the work of log2(m) steps of order 2, so times are for each doubling. A
// composite order is the steps of its prime factors.
template <int Degree>
void add_orders() {
  const std::string table = "Order 2 against higher orders";
  if constexpr (Degree <= 6) {
    compare({table,
             fmt::format("p = {}, a vector of doubles", Degree),
             {kernel<Degree, 2>("m = 2", 1), kernel<Degree, 3>("m = 3", std::log2(3)),
              kernel<Degree, 5>("m = 5", std::log2(5))}});
  }
  for (const long digits : {30, 1000, 100'000}) {
    compare({table,
             fmt::format("p = {}, {} digits", Degree, digits),
             {ball_steps(Degree, 2, digits), ball_steps(Degree, 3, digits),
              ball_steps(Degree, 5, digits)}});
  }
}

}  // namespace

void add_kernel_comparisons() {
  add_orders<2>();
  add_orders<6>();
  add_orders<12>();
  add_peak<4>();
  add_peak<8>();
  add_peak<16>();
}

}  // namespace landen::benchmarks
