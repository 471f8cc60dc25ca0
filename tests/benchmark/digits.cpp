// Many digits: against Arb's certified roots, Newton's method, and PARI's quadrature.
#include <fmt/format.h>
#include <gsl/gsl_poly.h>

#include <sstream>

#include "exact/integrals/decimal.hpp"
#include "exact/integrals/integral.hpp"
#include "tests/benchmark/comparison.hpp"
#include "tests/support/families.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/process.hpp"

namespace landen::benchmarks {
namespace {

using flint::Ball;
using flint::ComplexBall;
using flint::IntegerPoly;
using testing::Function;

// Every contender starts from exact polynomials, and ends with a ball or a float.
struct Integrand {
  Function function;
  std::string text;
  exact::Problem problem;
};

std::string spell(const IntegerPoly& f) {
  std::string text = "(0";
  for (slong power = 0; power <= f.degree(); ++power)
    text += fmt::format("+({})*x^{}", f.coefficient(power).str(), power);
  return text + ")";
}

// The denominator is a sum of two squares with one-digit coefficients, or from the smooth family.
Integrand make_integrand(int degree, bool small_integers, int seed) {
  testing::Random random(seed);
  const auto draw = [&] {
    IntegerPoly f;
    for (int power = 0; power <= degree / 2; ++power)
      f.set(power, random.integer(1, 9) * (random.integer(0, 1) == 0 ? slong{1} : -1));
    return f;
  };
  const testing::Batch smooth = testing::draw(testing::Family::smooth, degree, 1, seed);
  Function f = testing::to_function(smooth.num(0), smooth.den(0));
  if (small_integers) {
    const IntegerPoly first = draw();
    f.den = first.pow(2) + draw().pow(2);
    fmpz_poly_shift_right(f.num.get(), draw().pow(2).get(), 2);
  }
  const std::string text = spell(f.num) + "/" + spell(f.den);
  return {f, text, make_problem(bind_names(exact::parse_expression(text)))};
}

// In double where that is enough, and otherwise by Arb at a low precision.
std::vector<ComplexBall> rough_upper_roots(const IntegerPoly& f) {
  const slong degree = f.degree();
  std::vector<ComplexBall> roots(degree);
  if (f.height() <= 32 || degree <= 8) {
    std::vector<double> coefficients;
    for (slong power = 0; power <= degree; ++power)
      coefficients.push_back(fmpz_get_d(f.coefficient(power).get()));
    std::vector<double> parts(2 * degree);
    const std::unique_ptr<gsl_poly_complex_workspace, void (*)(gsl_poly_complex_workspace*)>
        workspace(gsl_poly_complex_workspace_alloc(degree + 1), gsl_poly_complex_workspace_free);
    gsl_poly_complex_solve(coefficients.data(), degree + 1, workspace.get(), parts.data());
    for (slong i = 0; i < degree; ++i) acb_set_d_d(roots[i].get(), parts[2 * i], parts[2 * i + 1]);
  } else {
    static_assert(sizeof(ComplexBall) == sizeof(acb_struct));
    arb_fmpz_poly_complex_roots(roots[0].get(), f.get(), 0, 53);
  }
  std::erase_if(roots,
                [](const ComplexBall& z) { return arb_is_positive(acb_imagref(z.get())) == 0; });
  return roots;
}

// Uncertified: doubles the precision with each step, and takes the slope at half of it.
Ball newton_residues(const Function& f, slong bits) {
  const slong guard = 32 + f.den.degree();
  std::vector<slong> ladder{bits};
  while (ladder.back() > 36) ladder.push_back(ladder.back() / 2 + 8);
  const IntegerPoly slope = f.den.derivative();
  Ball sum;
  ComplexBall top;
  ComplexBall bottom;
  const auto quotient = [&](const IntegerPoly& g, const ComplexBall& z, slong precision,
                            slong slope_precision) {
    arb_fmpz_poly_evaluate_acb(top.get(), g.get(), z.get(), precision);
    acb_set_round(bottom.get(), z.get(), slope_precision);
    arb_fmpz_poly_evaluate_acb(bottom.get(), slope.get(), bottom.get(), slope_precision);
    acb_get_mid(bottom.get(), bottom.get());
    acb_div(top.get(), top.get(), bottom.get(), slope_precision);
  };
  for (ComplexBall& z : rough_upper_roots(f.den)) {
    for (auto level = ladder.rbegin(); level != ladder.rend(); ++level) {
      quotient(f.den, z, *level + guard, *level / 2 + guard);
      acb_sub(z.get(), z.get(), top.get(), *level + guard);
      acb_get_mid(z.get(), z.get());
    }
    quotient(f.num, z, bits + guard, bits + guard);
    sum = sum - Ball(acb_imagref(top.get()), bits + guard);
  }
  return (sum * Ball::pi(bits + guard)) << 1;
}

struct Workload {
  Workload(int degree, long its_digits, bool small_integers)
      : digits(its_digits), is_slow(degree * its_digits >= 80'000), integrands([=] {
          // Several integrands where they are quick, so that no single one decides.
          std::vector<Integrand> all;
          for (int seed = 1; seed <= (degree * its_digits < 80'000 ? 5 : 1); ++seed) {
            all.push_back(make_integrand(degree, small_integers, seed));
          }
          return all;
        }) {}

  // The last answer is judged against that of another method.
  Contender enter(const std::string& name,
                  const std::function<Ball(const Integrand&, slong)>& method,
                  const std::function<Ball(const Integrand&, slong)>& reference) const {
    const auto last = std::make_shared<Ball>();
    const slong bits = exact::bits_for_digits(digits);
    const auto run = [=, all = integrands] {
      for (const Integrand& integrand : *all) *last = method(integrand, bits);
      return static_cast<double>(all->size());
    };
    const auto judge = [=, all = integrands] {
      const Ball truth = reference(all->back(), bits);
      return (*last - truth).exponent() < truth.exponent() - bits + 16 ? "right" : "WRONG";
    };
    return {name, run, judge};
  }

  long digits;
  bool is_slow;
  Lazy<std::vector<Integrand>> integrands;
};

Ball by_landen(const Integrand& f, slong bits) {
  return exact::Integral(f.problem, {bits}).enclose().value;
}
Ball by_arb(const Integrand& f, slong bits) { return residue_integral(f.function, bits).value(); }
Ball by_newton(const Integrand& f, slong bits) { return newton_residues(f.function, bits); }

// Timed inside gp, with the table of nodes made beforehand.
Contender pari_intnum(const Workload& work) {
  const auto seconds = std::make_shared<double>();
  const auto correct = std::make_shared<std::string>();
  const auto run = [=] {
    const Integrand& f = work.integrands->back();
    const testing::Run gp = testing::run(fmt::format(
        "gp -q -s 1000000000 <<'END'\ndefault(realprecision, {}); f = {}; n = numerator(f); d = "
        "denominator(f);\n"
        "tab = intnuminit(-oo, oo); runs = 0; start = getabstime();\n"
        "until(getabstime() - start > 50, runs++; v = intnum(t = -oo, oo, subst(n, x, t) / "
        "subst(d, x, t), tab));\n"
        "print((getabstime() - start), \" \", runs, \" \", max(0, floor(-log(abs(v / ({}) - 1) + "
        "10^-{}) "
        "/ log(10))))\nEND",
        work.digits, f.text,
        exact::to_decimal(by_arb(f, exact::bits_for_digits(work.digits + 9)), work.digits + 9)
            .value,
        work.digits));
    double runs = 1;
    std::istringstream(gp.out) >> *seconds >> runs >> *correct;
    *seconds /= 1000 * runs;
    return 1.0;
  };
  return {"PARI intnum", run, [=] { return *correct + " digits right"; }, [=] { return *seconds; }};
}

}  // namespace

void add_digit_comparisons() {
  std::vector<std::pair<std::string, Workload>> cases;
  for (const bool small_integers : {true, false}) {
    for (const int p : {4, 8, 20, 100}) {
      for (const long wanted : {100, 1000, 10'000, 100'000}) {
        const long digits = std::min<long>(wanted, 2'000'000 / p);
        if (!small_integers && (p == 8 || p == 100)) continue;
        cases.emplace_back(
            fmt::format("{}, p = {}, {} digits", small_integers ? "integers" : "smooth", p, digits),
            Workload(p, digits, small_integers));
      }
    }
  }
  for (const auto& [row, work] : cases) {
    compare(
        {"Digits against certified roots",
         row,
         {work.enter("Landen", by_landen, by_newton), work.enter("Arb roots", by_arb, by_landen)},
         4,
         work.is_slow});
  }
  for (const auto& [row, work] : cases) {
    compare(
        {"Digits against Newton's method",
         row,
         {work.enter("Landen", by_landen, by_newton), work.enter("Newton", by_newton, by_landen)},
         0,
         work.is_slow});
  }
  if (testing::run("command -v gp").exit_code != 0) return;
  for (const auto& [row, work] : cases) {
    if (work.digits > 1000 || !row.starts_with("integers") ||
        row.find("p = 8") != std::string::npos)
      continue;
    compare({"Digits against PARI's intnum",
             row,
             {work.enter("Landen", by_landen, by_newton), pari_intnum(work)},
             0,
             true});
  }
}

}  // namespace landen::benchmarks
