// Fourier factors: against QUADPACK's qawf, mpmath's quadosc, and residues at Arb's roots.
#include <fmt/format.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include <landen/exact.hpp>
#include "exact/algebra/problem.hpp"
#include "exact/integrals/decimal.hpp"
#include "tests/benchmark/comparison.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/process.hpp"

namespace landen::benchmarks {
namespace {

using flint::Ball;

// The integral from 0 to infinity of an even function: a ratio times the cos or sin of kx.
struct Case {
  const char* name;
  const char* wave;
  int k;
  const char* ratio;  ///< As both Landen and Python read it.

  bool is_cosine() const { return wave[0] == 'c'; }
  testing::Function function() const {
    const exact::Fraction f = make_problem(bind_names(exact::parse_expression(ratio))).function;
    return {f.num.univariate(0), f.den.univariate(0)};
  }
  Ball by_residues(const testing::Function& f, slong precision) const {
    const auto [real, imag] = fourier_integral(f, k, precision);
    return (is_cosine() ? real : imag) << -1;
  }
  Ball truth() const { return by_residues(function(), 4000); }

  std::string judge(const std::string& decimal, long digits) const {
    Ball value = Ball::zero(4000);
    if (arb_set_str(value.get(), decimal.c_str(), 4000) != 0) return "no result";
    const slong right = -(value / truth() - 1).upper_bound().exponent() * 301 / 1000;
    return fmt::format("{} digits", std::clamp<slong>(right, 0, digits));
  }
};

Contender by_landen(const Case& c, long digits) {
  const auto value = std::make_shared<std::string>();
  const std::string text = fmt::format("{}({}*x)*{}", c.wave, c.k, c.ratio);
  const auto run = [=] {
    *value = exact::integrate(text, {.digits = digits + 1, .from = "0"}).value;
    return 1.0;
  };
  return {"Landen", run, [=] { return c.judge(*value, digits); }};
}

Contender by_arb(const Case& c, long digits) {
  const auto value = std::make_shared<Ball>();
  const auto run = [=, f = c.function()] {
    *value = c.by_residues(f, exact::bits_for_digits(digits) + 32);
    return 1.0;
  };
  return {"Arb roots", run,
          [=] { return c.judge(exact::to_decimal(*value, digits + 1).value, digits); }};
}

// Its tolerance is absolute, so it is told the size of the answer, as far as doubles can use that.
class Qawf {
 public:
  Qawf(const Case& c, long digits)
      : tolerance_(std::max(std::abs(c.truth().to_double()) * std::pow(10, -digits), 1e-14)),
        moments_(gsl_integration_qawo_table_alloc(
                     c.k, 1, c.is_cosine() ? GSL_INTEG_COSINE : GSL_INTEG_SINE, levels),
                 gsl_integration_qawo_table_free) {
    const testing::Function f = c.function();
    for (const auto& [from, to] : {std::pair(&f.num, &num_), {&f.den, &den_}}) {
      for (slong power = from->degree(); power >= 0; --power)
        to->push_back(fmpz_get_d(from->coefficient(power).get()));
    }
    gsl_set_error_handler_off();
  }

  void run() {
    gsl_function f{evaluate, this};
    double error = 0;
    status = gsl_integration_qawf(&f, 0, tolerance_, intervals, whole_.get(), cycle_.get(),
                                  moments_.get(), &value, &error);
  }

  double value = 0;
  int status = 0;

 private:
  using Workspace =
      std::unique_ptr<gsl_integration_workspace, void (*)(gsl_integration_workspace*)>;
  static constexpr std::size_t intervals = 1000;
  static constexpr std::size_t levels = 16;

  static double evaluate(double x, void* self) {
    const auto at = [x](const std::vector<double>& f) {
      double sum = 0;
      for (const double coefficient : f) sum = sum * x + coefficient;
      return sum;
    };
    return at(static_cast<Qawf*>(self)->num_) / at(static_cast<Qawf*>(self)->den_);
  }

  double tolerance_;
  std::vector<double> num_;
  std::vector<double> den_;
  Workspace whole_{gsl_integration_workspace_alloc(intervals), gsl_integration_workspace_free};
  Workspace cycle_{gsl_integration_workspace_alloc(intervals), gsl_integration_workspace_free};
  std::unique_ptr<gsl_integration_qawo_table, void (*)(gsl_integration_qawo_table*)> moments_;
};

Contender by_qawf(const Case& c, long digits) {
  const Lazy<Qawf> qawf([=] { return Qawf(c, digits); });
  const auto run = [=] {
    qawf->run();
    return 1.0;
  };
  return {"GSL qawf", run, [=] {
            return c.judge(fmt::format("{}", qawf->value), digits) +
                   (qawf->status == GSL_SUCCESS ? "" : ", warns");
          }};
}

// Timed inside Python, with the nodes made beforehand.
Contender by_quadosc(const Case& c, long digits) {
  const auto seconds = std::make_shared<double>();
  const auto value = std::make_shared<std::string>();
  const auto run = [=] {
    const testing::Run python = testing::run(
        fmt::format("{0} - <<'END'\n"
                    "import time\n"
                    "from mpmath import mp, cos, sin, inf, quadosc\n"
                    "mp.dps = {1} + 1\n"
                    "for attempt in range(2):\n"
                    "    start = time.perf_counter()\n"
                    "    value = quadosc(lambda x: {2}({3}*x)*{4}, [0, inf], omega={3})\n"
                    "print(time.perf_counter() - start, value)\n"
                    "END",
                    LANDEN_PYTHON, digits, c.wave, c.k, c.ratio));
    std::istringstream(python.out) >> *seconds >> *value;
    return 1.0;
  };
  return {"mpmath quadosc", run, [=] { return c.judge(*value, digits); }, [=] { return *seconds; }};
}

}  // namespace

void add_fourier_comparisons() {
  static constexpr Case cases[]{
      {"cos(x)/(x²+1)", "cos", 1, "1/(x**2+1)"},
      {"x sin(x)/(x²+1)", "sin", 1, "x/(x**2+1)"},
      {"cos(30x)/(x²+1)", "cos", 30, "1/(x**2+1)"},
      {"cos(1000x)/(x²+1)", "cos", 1000, "1/(x**2+1)"},
      {"cos(10x), damping 0.001", "cos", 10, "1/((x**2-1)**2+(x/500)**2)"},
      {"cos(5x)/(x²⁰+1)", "cos", 5, "1/(x**20+1)"}};
  for (const Case& c : cases)
    compare({"Fourier factors against qawf", c.name, {by_landen(c, 12), by_qawf(c, 12)}});
  for (const Case& c : cases) {
    compare({"Fourier factors against quadosc",
             c.name,
             {by_landen(c, 30), by_quadosc(c, 30)},
             0,
             true});
  }
  for (const Case& c : cases)
    compare({"Fourier factors against roots", c.name, {by_landen(c, 30), by_arb(c, 30)}});
}

}  // namespace landen::benchmarks
