#include "tests/benchmark/peers.hpp"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_poly.h>

#include <boost/math/quadrature/sinh_sinh.hpp>
#include <complex>
#include <memory>
#include <numbers>

namespace landen::benchmarks {
namespace {

using testing::Batch;

template <int Degree>
struct Integrand {
  static constexpr int degree = Degree;
  const double* num;
  const double* den;

  double operator()(double x) const {
    if (std::abs(x) < 1e8) return horner<Degree - 2, 1>(num, x) / horner<Degree, 1>(den, x);
    const double y = 1 / x;  // Or both would overflow.
    return y * y * horner<Degree - 2, -1>(num + Degree - 2, y) /
           horner<Degree, -1>(den + Degree, y);
  }

  template <int Top, std::ptrdiff_t Direction, class T>
  static T horner(const double* coefficients, T x) {
    T sum = coefficients[0];
    for (int i = 1; i <= Top; ++i) sum = sum * x + coefficients[i * Direction];
    return sum;
  }
};

// Calls solve(integrand) for each row.
template <int... Degrees, class Solve>
void for_degrees(const Batch& batch, std::span<Result> results, Solve solve) {
  const auto try_degree = [&]<int Degree>(Integrand<Degree> /*tag*/) {
    for (std::size_t row = 0; Degree == batch.degree() && row < results.size(); ++row) {
      results[row] = solve(Integrand<Degree>{batch.num(row).data(), batch.den(row).data()});
    }
  };
  (try_degree(Integrand<Degrees>{}), ...);
}

template <class Solve>
void for_each_row(const Batch& batch, std::span<Result> results, Solve solve) {
  gsl_set_error_handler_off();
  for_degrees<2, 4, 8, 16, 32>(batch, results, solve);
}

Result reported(double value, bool succeeded) {
  return {value, 0, 0, succeeded ? Status::ok : Status::inaccurate};
}

constexpr std::size_t most_intervals = 1000;

// rule(function, workspace, value, error) returns GSL's status.
template <class Rule>
void gsl_quadrature(const Batch& batch, std::span<Result> results, Rule rule) {
  static const std::unique_ptr<gsl_integration_workspace, void (*)(gsl_integration_workspace*)>
      workspace(gsl_integration_workspace_alloc(most_intervals), gsl_integration_workspace_free);
  for_each_row(batch, results, [&]<class Function>(Function f) {
    gsl_function function{[](double x, void* data) { return (*static_cast<Function*>(data))(x); },
                          &f};
    double value = 0;
    double error = 0;
    const int status = rule(&function, workspace.get(), &value, &error);
    return reported(value, status == GSL_SUCCESS);
  });
}

}  // namespace

void gsl_qagi(const Batch& batch, double rel_tol, std::span<Result> results) {
  gsl_quadrature(batch, results, [&](gsl_function* f, auto... rest) {
    return gsl_integration_qagi(f, 0, rel_tol, most_intervals, rest...);
  });
}

void gsl_qagiu(const Batch& batch, double rel_tol, std::span<Result> results) {
  gsl_quadrature(batch, results, [&](gsl_function* f, auto... rest) {
    return gsl_integration_qagiu(f, 0, 0, rel_tol, most_intervals, rest...);
  });
}

void gsl_qags(const Batch& batch, double rel_tol, std::span<Result> results) {
  gsl_quadrature(batch, results, [&](gsl_function* f, auto... rest) {
    return gsl_integration_qags(f, 0, 2, 0, rel_tol, most_intervals, rest...);
  });
}

void boost_sinh_sinh(const Batch& batch, double rel_tol, std::span<Result> results) {
  static boost::math::quadrature::sinh_sinh<double> integrator;
  for_each_row(batch, results, [&](auto f) {
    try {
      double error = 0;
      const double value = integrator.integrate(f, rel_tol, &error);
      return reported(value, error <= rel_tol * std::abs(value));
    } catch (const std::exception&) {
      return reported(0, false);
    }
  });
}

void gsl_roots_and_residues(const Batch& batch, double /*rel_tol*/, std::span<Result> results) {
  const std::unique_ptr<gsl_poly_complex_workspace, void (*)(gsl_poly_complex_workspace*)>
      workspace(gsl_poly_complex_workspace_alloc(batch.den_size), gsl_poly_complex_workspace_free);
  for_each_row(batch, results, [&]<class Function>(Function f) {
    constexpr int p = Function::degree;
    double rising[p + 1];
    double slope[p];
    std::complex<double> roots[p];
    for (int i = 0; i <= p; ++i) rising[i] = f.den[p - i];
    for (int i = 0; i < p; ++i) slope[i] = f.den[i] * (p - i);
    const int status =
        gsl_poly_complex_solve(rising, p + 1, workspace.get(), reinterpret_cast<double*>(roots));
    double sum = 0;
    int above = 0;
    for (const std::complex<double> z : roots) {
      if (z.imag() <= 0) continue;
      const std::complex<double> bottom = Function::template horner<p - 1, 1>(slope, z);
      sum += (Function::template horner<p - 2, 1>(f.num, z) * std::conj(bottom)).imag() /
             std::norm(bottom);
      ++above;
    }
    return reported(-2 * std::numbers::pi * sum, status == GSL_SUCCESS && 2 * above == p);
  });
}

void routh_norm(const Batch& batch, double /*rel_tol*/, std::span<Result> results) {
  for_each_row(batch, results, []<class Function>(Function f) {
    constexpr int n = Function::degree;
    double a[n + 2] = {};
    double b[n + 2] = {};
    std::copy_n(f.den, n + 1, a);
    std::copy_n(f.num, n + 1, b);
    double sum = 0;
    bool stable = a[0] > 0;
#pragma GCC unroll 16
    for (int k = 1; k <= n; ++k) {
      stable = stable && a[k] > 0;
      const double inverse = 1 / a[k];
      const double alpha = a[k - 1] * inverse;
      const double beta = b[k] * inverse;
      sum += beta * b[k] / a[k - 1];
#pragma GCC unroll 16
      for (int i = k + 2; i <= n; i += 2) {
        a[i - 1] -= alpha * a[i];
        b[i] -= beta * a[i];
      }
    }
    return reported(std::sqrt(sum / 2), stable);
  });
}

void schur_cohn_norm(const Batch& batch, double /*rel_tol*/, std::span<Result> results) {
  for_each_row(batch, results, []<class Function>(Function f) {
    constexpr int n = Function::degree;
    double a[n + 1];
    double b[n + 1];
    std::copy_n(f.den, n + 1, a);
    std::copy_n(f.num, n + 1, b);
    double sum = 0;
    bool stable = true;
#pragma GCC unroll 17
    for (int k = n; k >= 0; --k) {
      stable = stable && a[0] > 0;
      const double inverse = 1 / a[0];
      const double alpha = a[k] * inverse;
      const double beta = b[k] * inverse;
      sum += beta * b[k];
#pragma GCC unroll 16
      for (int i = 0; i < k; ++i) b[i] -= beta * a[k - i];
#pragma GCC unroll 16
      for (int i = 0; 2 * i <= k; ++i) {
        const double near = a[i] - alpha * a[k - i];
        a[k - i] -= alpha * a[i];
        a[i] = near;
      }
    }
    return reported(std::sqrt(sum / f.den[0]), stable);
  });
}

}  // namespace landen::benchmarks
