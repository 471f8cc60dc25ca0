#include "exact/waves/partial_fractions.hpp"

#include <cmath>
#include <numbers>

namespace landen::exact {
namespace {

using Roots = std::optional<std::vector<Complex>>;

Roots roots_of_quadratic(const Balls& f) {
  const Ball middle = -(f[1] / f[0]) << -1;
  const Ball product = f[2] / f[0];
  const Ball square = middle * middle - product;
  if (square.sign() == 0) return std::nullopt;
  const Ball distance = square.abs().sqrt();
  if (square.sign() < 0) return {{{middle, distance}, {middle, -distance}}};
  const Ball larger = middle.sign() < 0 ? middle - distance : middle + distance;
  return {{larger, product / larger}};
}

// On the circles where two terms are the largest, as many points as there are powers between them.
std::vector<flint::ComplexBall> first_guesses(const Balls& f) {
  const std::size_t degree = f.size() - 1;
  const auto height = [&](std::size_t k) {
    return std::max(static_cast<double>(f[k].exponent()), -1e9);
  };
  std::vector<flint::ComplexBall> guesses(degree);
  for (std::size_t first = 0, last = 0; first < degree; first = last) {
    const auto slope = [&](std::size_t k) {
      return (height(k) - height(first)) / static_cast<double>(k - first);
    };
    last = first + 1;
    for (std::size_t k = last; k <= degree; ++k) last = slope(k) >= slope(last) ? k : last;
    const double size = std::floor(slope(last));
    for (std::size_t k = first; k < last; ++k) {
      // The turn keeps them from being symmetric to the real axis.
      const double angle =
          0.7 + static_cast<double>(first) +
          2 * std::numbers::pi * static_cast<double>(k) / static_cast<double>(last - first);
      const double radius = std::exp2(slope(last) - size);
      acb_set_d_d(guesses[k].get(), radius * std::cos(angle), radius * std::sin(angle));
      acb_mul_2exp_si(guesses[k].get(), guesses[k].get(), std::lround(size));
    }
  }
  return guesses;
}

Roots isolated_roots(const Balls& given, Effort& effort) {
  const slong degree = std::ssize(given) - 1;
  const Ball centre = cluster_centre(given, effort.precision);
  const Balls f = shifted(given, centre, effort.precision);
  flint::ComplexBallPoly poly;
  acb_poly_set_arb_poly(poly.get(), to_poly(f).get());
  std::vector<flint::ComplexBall> found = first_guesses(f);
  acb_ptr roots = found[0].get();

  // A cluster of roots costs an iteration for each bit that they share.
  const slong batch = std::clamp<slong>(1000 / degree, 10, 40);
  bool are_apart = false;
  for (slong precision = 0; precision < effort.precision;) {
    precision = std::min(std::max(2 * precision, 128 + 2 * degree), effort.precision);
    const bool were_apart = std::exchange(are_apart, false);
    for (slong done = 0; !are_apart && done < precision + degree; done += batch) {
      effort.report();
      if (!effort.afford_time(static_cast<double>(5 * (were_apart ? 4 : batch) * degree * degree) *
                              product_time(precision)))
        return std::nullopt;
      are_apart = acb_poly_find_roots(roots, poly.get(), roots, batch, precision) == degree;
    }
  }
  if (!are_apart) return std::nullopt;

  std::vector<Complex> places;
  for (const flint::ComplexBall& root : found) {
    // The conjugate of a root is one too, so it is real if its mirror image meets no other.
    flint::ComplexBall mirror;
    acb_conj(mirror.get(), root.get());
    const auto is_other = [&](const flint::ComplexBall& z) {
      return &z != &root && acb_overlaps(z.get(), mirror.get()) != 0;
    };
    Complex& place = places.emplace_back(root.get(), effort.precision);
    if (std::ranges::none_of(found, is_other)) arb_zero(acb_imagref(place.get()));
    place = place + centre;
  }
  return places;
}

Roots roots_of(const Balls& f, Effort& effort) {
  if (f[0].sign() == 0 || !std::ranges::all_of(f, &Ball::is_finite)) return std::nullopt;
  if (f.size() == 2) return {{-f[1] / f[0]}};
  if (f.size() == 3) return roots_of_quadratic(f);
  if (f.back().is_zero()) {
    Roots roots = roots_of({f.begin(), f.end() - 1}, effort);
    if (roots) roots->emplace_back(Ball::zero(effort.precision));
    return roots;
  }
  Balls in_square;
  for (std::size_t k = 0; k < f.size(); ++k) {
    if (k % 2 == 0) in_square.push_back(f[k]);
    if (k % 2 != 0 && !f[k].is_zero()) return isolated_roots(f, effort);
  }
  Roots roots = roots_of(in_square, effort);
  for (std::size_t k = 0; roots && k < in_square.size() - 1; ++k) {
    // Either root will do, so take one whose cut is far.
    Complex& root = (*roots)[k];
    root = root.real().sign() < 0 ? (-root).apply(acb_sqrt).times_i() : root.apply(acb_sqrt);
    roots->push_back(-root);
  }
  return roots;
}

}  // namespace

std::optional<std::vector<Pole>> find_poles(std::span<const Divisor<Balls>> divisors,
                                            Effort& effort) {
  std::vector<Pole> poles;
  for (const auto& [factor, order, limit] : divisors) {
    Roots roots = roots_of(factor, effort);
    if (!roots) return std::nullopt;
    for (Complex& root : *roots) poles.push_back({std::move(root), order, limit});
  }
  return poles;
}

PartialFractions::PartialFractions(std::vector<Complex> num, const Balls& den,
                                   std::span<const Pole> poles) {
  for (const Pole& pole : poles) {
    // The series at the pole of the rest of the denominator, and then of the quotient.
    std::vector<Complex> rest(pole.order);
    rest[0] = den[0];
    for (const Pole& other : poles) {
      const Complex distance = pole.place - other.place;
      for (int n = 0; &other != &pole && n < other.order; ++n) {
        for (int j = pole.order - 1; j > 0; --j) rest[j] = rest[j] * distance + rest[j - 1];
        rest[0] = rest[0] * distance;
      }
    }
    std::vector<Complex>& series = terms.emplace_back(pole.order);
    for (const Complex& coefficient : num) {
      for (int j = pole.order - 1; j > 0; --j) series[j] = series[j] * pole.place + series[j - 1];
      series[0] = series[0] * pole.place + coefficient;
    }
    for (int j = 0; j < pole.order; ++j) {
      for (int i = 0; i < j; ++i) series[j] = series[j] - series[i] * rest[j - i];
      series[j] = series[j] / rest[0];
    }
  }
  for (std::size_t k = 0; k + den.size() <= num.size(); ++k) {
    const Complex& next = polynomial.emplace_back(num[k] / den[0]);
    for (std::size_t j = 1; j < den.size(); ++j) num[k + j] = num[k + j] - next * den[j];
  }
}

}  // namespace landen::exact
