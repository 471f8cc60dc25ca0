#include "tests/support/oracle.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace landen::testing {
namespace {

using flint::ComplexBall;
using flint::Integer;

// Arb's array of roots; the real ones have an imaginary part of exactly zero.
class Roots {
 public:
  Roots(const IntegerPoly& f, slong precision)
      : count_(f.degree()), roots_(_acb_vec_init(count_ + 1)) {
    // Arb starts from the unit circle, and may never arrive at roots of a very different size.
    const slong first = f.coefficient(0).bits();
    const slong shift =
        first == 0 || count_ == 0 ? 0 : (first - f.coefficient(count_).bits()) / count_;
    IntegerPoly scaled = f;
    _fmpz_poly_scale_2exp(scaled.get()->coeffs, count_ + 1, shift);
    arb_fmpz_poly_complex_roots(roots_, scaled.get(), 0, precision);
    _acb_vec_scalar_mul_2exp_si(roots_, roots_, count_, shift);
  }
  Roots(const Roots&) = delete;
  Roots& operator=(const Roots&) = delete;
  ~Roots() { _acb_vec_clear(roots_, count_ + 1); }

  const acb_struct* begin() const { return roots_; }
  const acb_struct* end() const { return roots_ + count_; }

 private:
  slong count_;
  acb_ptr roots_;
};

ComplexBall residue(const IntegerPoly& num, const IntegerPoly& slope, const acb_struct& root,
                    slong precision) {
  ComplexBall top;
  ComplexBall bottom;
  arb_fmpz_poly_evaluate_acb(top.get(), num.get(), &root, precision);
  arb_fmpz_poly_evaluate_acb(bottom.get(), slope.get(), &root, precision);
  acb_div(top.get(), top.get(), bottom.get(), precision);
  return top;
}

template <class Compute>
std::optional<Ball> with_enough_precision(const Function& f, slong bits, Compute compute) {
  for (slong guard = 32 + 2 * f.den.degree();; guard = 2 * guard + 64) {
    std::optional<Ball> value = compute(bits + guard);
    if (!value || value->accuracy() >= bits || guard > 8000) return value;
  }
}

// The real part of r log(x - z). At infinity these terms cancel but for their arguments.
Ball antiderivative_term(const ComplexBall& r, const acb_struct& z, double x, slong precision) {
  ComplexBall term;
  if (std::isfinite(x)) {
    acb_set_d(term.get(), x);
    acb_sub(term.get(), term.get(), &z, precision);
    if (acb_is_real(&z) != 0) arb_abs(acb_realref(term.get()), acb_realref(term.get()));
    acb_log(term.get(), term.get(), precision);
  } else if (x < 0) {
    const int side = Ball(acb_imagref(&z), precision).sign();
    arb_set(acb_imagref(term.get()), (Ball::pi(precision) * -side).get());
  }
  acb_mul(term.get(), term.get(), r.get(), precision);
  return {acb_realref(term.get()), precision};
}

Rational polynomial_part(const Function& f, double from, double to) {
  flint::RationalPoly top;
  flint::RationalPoly bottom;
  fmpq_poly_set_fmpz_poly(top.get(), f.num.get());
  fmpq_poly_set_fmpz_poly(bottom.get(), f.den.get());
  flint::RationalPoly primitive;
  fmpq_poly_integral(primitive.get(), flint::apply(fmpq_poly_div, top, bottom).get());
  const auto at = [&](double x) {
    Rational value;
    if (std::isfinite(x))
      fmpq_poly_evaluate_fmpq(value.get(), primitive.get(), Rational::from_double(x).get());
    return value;
  };
  return at(to) - at(from);
}

// Gaussian elimination on rows that end with their right-hand side.
std::vector<Rational> solve(std::vector<std::vector<Rational>> rows) {
  const std::size_t size = rows.size();
  for (std::size_t k = 0; k < size; ++k) {
    const auto pivot = std::find_if(rows.begin() + static_cast<std::ptrdiff_t>(k), rows.end(),
                                    [k](const auto& row) { return row[k].sign() != 0; });
    rows[k].swap(*pivot);
    for (std::size_t i = 0; i < size; ++i) {
      if (i == k || rows[i][k].sign() == 0) continue;
      const Rational ratio = rows[i][k] / rows[k][k];
      for (std::size_t j = k; j <= size; ++j) rows[i][j] = rows[i][j] - ratio * rows[k][j];
    }
  }
  std::vector<Rational> solution;
  for (std::size_t k = 0; k < size; ++k) solution.push_back(rows[k][size] / rows[k][k]);
  return solution;
}

}  // namespace

std::vector<Rational> exactly(std::span<const double> values) {
  std::vector<Rational> fractions(values.size());
  std::ranges::transform(values, fractions.begin(), Rational::from_double);
  return fractions;
}

Function to_function(const std::vector<Rational>& num, const std::vector<Rational>& den) {
  Integer common = 1;
  for (const auto* list : {&num, &den}) {
    for (const Rational& c : *list) common = flint::apply(fmpz_lcm, common, c.denominator());
  }
  const auto scaled = [&](const std::vector<Rational>& list) {
    std::vector<Integer> integers;
    integers.reserve(list.size());
    for (const Rational& c : list) integers.push_back((c * Rational(common, 1)).numerator());
    return IntegerPoly(integers);
  };
  return {scaled(num), scaled(den)};
}

std::optional<Ball> residue_integral(const Function& f, slong bits) {
  const IntegerPoly slope = f.den.derivative();
  return with_enough_precision(f, bits, [&](slong precision) -> std::optional<Ball> {
    Ball sum;
    for (const acb_struct& root : Roots(f.den, precision)) {
      if (acb_is_real(&root) != 0) return std::nullopt;
      if (arb_is_positive(acb_imagref(&root)) == 0) continue;
      const ComplexBall r = residue(f.num, slope, root, precision);
      sum = sum - Ball(acb_imagref(r.get()), precision);
    }
    return (sum * Ball::pi(precision)) << 1;
  });
}

std::optional<Ball> logarithm_integral(const Function& f, double from, double to, slong bits,
                                       bool principal_value) {
  const IntegerPoly slope = f.den.derivative();
  return with_enough_precision(f, bits, [&](slong precision) -> std::optional<Ball> {
    Ball sum(polynomial_part(f, from, to), precision);
    for (const acb_struct& root : Roots(f.den, precision)) {
      const auto side = [&](double x) {
        if (std::isinf(x)) return x > 0 ? 1 : -1;
        return (Ball(Rational::from_double(x), precision) - Ball(acb_realref(&root), precision))
            .sign();
      };
      if (!principal_value && acb_is_real(&root) != 0 && side(from) * side(to) <= 0)
        return std::nullopt;
      const ComplexBall r = residue(f.num, slope, root, precision);
      sum = sum + antiderivative_term(r, root, to, precision) -
            antiderivative_term(r, root, from, precision);
    }
    return sum;
  });
}

std::pair<Ball, Ball> fourier_integral(const Function& f, const Rational& k, slong precision) {
  ComplexBall sum;
  for (const acb_struct& root : Roots(f.den, precision)) {
    if (arb_is_positive(acb_imagref(&root)) == 0) continue;
    ComplexBall wave;
    acb_mul_arb(wave.get(), &root, Ball(k, precision).get(), precision);
    acb_mul_onei(wave.get(), wave.get());
    acb_exp(wave.get(), wave.get(), precision);
    acb_addmul(sum.get(), wave.get(), residue(f.num, f.den.derivative(), root, precision).get(),
               precision);
  }
  const Ball turn = Ball::pi(precision) << 1;
  return {-Ball(acb_imagref(sum.get()), precision) * turn,
          Ball(acb_realref(sum.get()), precision) * turn};
}

// Of G(s)G(-s), or of G(z)G(1/z)/z, which has one more pole at 0.
std::optional<Ball> residue_norm(const Function& f, bool discrete, slong bits) {
  const IntegerPoly slope = f.den.derivative();
  const slong order = f.den.degree();
  const std::optional<Ball> square =
      with_enough_precision(f, bits, [&](slong precision) -> std::optional<Ball> {
        Ball sum = Ball::zero(precision);
        if (discrete) {
          sum = Ball(Rational(f.num.coefficient(0) * f.num.coefficient(order),
                              f.den.coefficient(0) * f.den.coefficient(order)),
                     precision);
        }
        for (const acb_struct& root : Roots(f.den, precision)) {
          Ball size = Ball::zero(precision);
          acb_abs(size.get(), &root, precision);
          const int side = (discrete ? size - 1 : Ball(acb_realref(&root), precision)).sign();
          if (side > 0) return std::nullopt;
          if (side == 0) return Ball::unknown();
          ComplexBall image;
          discrete ? acb_inv(image.get(), &root, precision) : acb_neg(image.get(), &root);
          ComplexBall term = residue(f.num, f.den, *image.get(), precision);
          acb_mul(term.get(), term.get(), residue(f.num, slope, root, precision).get(), precision);
          if (discrete) acb_mul(term.get(), term.get(), image.get(), precision);
          sum = sum + Ball(acb_realref(term.get()), precision);
        }
        return sum;
      });
  // A pole that thousands of bits cannot part from the boundary is on it.
  return square && square->is_finite() ? std::optional(square->sqrt()) : std::nullopt;
}

// A P + P Aᵀ + B Bᵀ = 0, or A P Aᵀ - P + B Bᵀ = 0; then the trace of C P Cᵀ + D Dᵀ.
Rational lyapunov_squared_norm(const RationalMatrix& a, const RationalMatrix& b,
                               const RationalMatrix& c, const RationalMatrix& d, bool discrete) {
  const std::size_t n = a.size();
  const auto unknown = [](std::size_t i, std::size_t j) {
    return std::max(i, j) * (std::max(i, j) + 1) / 2 + std::min(i, j);
  };
  const auto dot = [](const std::vector<Rational>& x, const std::vector<Rational>& y) {
    return std::inner_product(x.begin(), x.end(), y.begin(), Rational());
  };
  const std::size_t size = n * (n + 1) / 2;
  std::vector rows(size, std::vector<Rational>(size + 1));
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      std::vector<Rational>& row = rows[unknown(i, j)];
      const auto add = [&](std::size_t k, std::size_t l, const Rational& term) {
        row[unknown(k, l)] = row[unknown(k, l)] + term;
      };
      for (std::size_t k = 0; k < n; ++k) {
        for (std::size_t l = 0; discrete && l < n; ++l) add(k, l, a[i][k] * a[j][l]);
        if (!discrete) add(k, j, a[i][k]);
        if (!discrete) add(i, k, a[j][k]);
      }
      if (discrete) add(i, j, -1);
      row[size] = -dot(b[i], b[j]);
    }
  }
  const std::vector<Rational> gramian = solve(rows);
  Rational sum;
  for (const std::vector<Rational>& row : d) sum = sum + dot(row, row);
  for (const std::vector<Rational>& row : c) {
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j < n; ++j) sum = sum + row[i] * gramian[unknown(i, j)] * row[j];
    }
  }
  return sum;
}

// In controllable form.
Rational lyapunov_squared_norm(std::vector<Rational> num, std::vector<Rational> den,
                               bool discrete) {
  num.insert(num.begin(), den.size() - num.size(), Rational());
  const std::size_t n = den.size() - 1;
  const Rational direct = num[0] / den[0];
  RationalMatrix a(n, std::vector<Rational>(n));
  RationalMatrix b(n, std::vector<Rational>(1));
  RationalMatrix c(1);
  for (std::size_t k = 0; k < n; ++k) {
    a[0][k] = -den[k + 1] / den[0];
    (k == 0 ? b[0][0] : a[k][k - 1]) = 1;
    c[0].push_back((num[k + 1] - direct * den[k + 1]) / den[0]);
  }
  return lyapunov_squared_norm(a, b, c, {{direct}}, discrete);
}

Ball band_squared_norm(const Function& f, double from, double to, bool discrete) {
  struct Integrand {
    const Function& f;
    bool discrete;
  } integrand{f, discrete};
  // f at iω times f at -iω, which unlike the modulus is analytic.
  const auto evaluate = [](acb_ptr result, const acb_struct* omega, void* data, slong /*order*/,
                           slong precision) {
    const auto& [g, on_circle] = *static_cast<Integrand*>(data);
    acb_one(result);
    for (const slong sign : {1, -1}) {
      ComplexBall point;
      ComplexBall value;
      acb_mul_si(point.get(), omega, sign, precision);
      acb_mul_onei(point.get(), point.get());
      if (on_circle) acb_exp(point.get(), point.get(), precision);
      arb_fmpz_poly_evaluate_acb(value.get(), g.num.get(), point.get(), precision);
      acb_mul(result, result, value.get(), precision);
      arb_fmpz_poly_evaluate_acb(value.get(), g.den.get(), point.get(), precision);
      acb_div(result, result, value.get(), precision);
    }
    return 0;
  };
  constexpr slong precision = 128;
  ComplexBall ends[2];
  acb_set_d(ends[0].get(), from);
  acb_set_d(ends[1].get(), to);
  ComplexBall integral;
  acb_calc_integrate(integral.get(), evaluate, &integrand, ends[0].get(), ends[1].get(), 96,
                     flint::Magnitude().get(), nullptr, precision);
  return Ball(acb_realref(integral.get()), precision) / Ball::pi(precision);
}

double distance(double value, const Ball& truth) {
  if (!std::isfinite(value)) return HUGE_VAL;
  flint::Float bound;
  arb_get_abs_ubound_arf(bound.get(), (Ball(Rational::from_double(value), 256) - truth).get(), 64);
  return arf_get_d(bound.get(), ARF_RND_CEIL);
}

}  // namespace landen::testing
