// Certified digits on [0, 1], against Arb's acb_calc_integrate with the integrand compiled in.
#include <fmt/format.h>

#include "exact/door/certify.hpp"
#include "tests/benchmark/comparison.hpp"
#include "tests/support/families.hpp"

namespace landen::benchmarks {
namespace {

using flint::Ball;
using flint::ComplexBall;

struct Integrand {
  std::string name;
  std::string text;
  std::function<void(acb_ptr, const acb_struct*, slong)> evaluate;
};

Integrand sparse(int n) {
  return {fmt::format("1/(1+x^{})", n), fmt::format("1/(1+x^{})", n),
          [n](acb_ptr y, const acb_struct* x, slong precision) {
            acb_pow_ui(y, x, n, precision);
            acb_add_ui(y, y, 1, precision);
            acb_inv(y, y, precision);
          }};
}

Integrand power(int n) {
  return {fmt::format("(1+x+x^2)^-{}", n), fmt::format("1/(1+x+x^2)^{}", n),
          [n](acb_ptr y, const acb_struct* x, slong precision) {
            acb_add_ui(y, x, 1, precision);
            acb_mul(y, y, x, precision);
            acb_add_ui(y, y, 1, precision);
            acb_inv(y, y, precision);
            acb_pow_ui(y, y, n, precision);
          }};
}

Integrand dense(int degree) {
  testing::Random random(degree);
  flint::IntegerPoly den;
  std::string text = "1/(0";
  for (int k = degree; k >= 0; --k) {
    den.set(k, random.integer(1, 9));
    text += fmt::format("+{}x^{}", den.coefficient(k).str(), k);
  }
  return {fmt::format("dense, degree {}", degree), text + ")",
          [den](acb_ptr y, const acb_struct* x, slong precision) {
            arb_fmpz_poly_evaluate_acb(y, den.get(), x, precision);
            acb_inv(y, y, precision);
          }};
}

// Evenly spaced, and each 1/sharpness as wide as the range.
Integrand peaks(slong count, slong sharpness) {
  std::string text = "0";
  const auto place = [=](slong k) { return sharpness * k / (count + 2); };
  for (slong k = 1; k <= count; ++k) text += fmt::format("+1/(({}x-{})^2+1)", sharpness, place(k));
  return {fmt::format("{} × peak of width {:.0e}", count, 1 / static_cast<double>(sharpness)), text,
          [=](acb_ptr y, const acb_struct* x, slong precision) {
            ComplexBall scaled;
            ComplexBall term;
            acb_mul_si(scaled.get(), x, sharpness, precision);
            acb_zero(y);
            for (slong k = 1; k <= count; ++k) {
              acb_sub_si(term.get(), scaled.get(), place(k), precision);
              acb_mul(term.get(), term.get(), term.get(), precision);
              acb_add_ui(term.get(), term.get(), 1, precision);
              acb_inv(term.get(), term.get(), precision);
              acb_add(y, y, term.get(), precision);
            }
          }};
}

// The peer is told the integral's size, and asked for no more bits than the digits need.
Ball by_arb(Integrand& f, long digits, const Ball& truth, bool use_heap) {
  const slong goal = digits * 10 / 3 + 4;
  acb_calc_integrate_opt_t options;
  acb_calc_integrate_opt_init(options);
  options->use_heap = use_heap ? 1 : 0;
  options->eval_limit = options->depth_limit = 1 << 30;
  ComplexBall from;
  ComplexBall to;
  acb_one(to.get());
  ComplexBall sum;
  acb_calc_integrate(
      sum.get(),
      [](acb_ptr y, const acb_struct* x, void* integrand, slong /*order*/, slong precision) {
        static_cast<Integrand*>(integrand)->evaluate(y, x, precision);
        return 0;
      },
      &f, from.get(), to.get(), goal, (truth.upper_bound() << -goal).get(), options, goal + 40);
  return {acb_realref(sum.get()), goal + 40};
}

void add(const Integrand& f, long digits) {
  const Lazy<exact::Binding> binding(
      [=] { return bind_names(exact::parse_expression(f.text), {.from = "0", .to = "1"}); });
  const auto by_landen = [=] { return certify(*binding, exact::goal_for_digits(digits)).real; };
  const Lazy<exact::Outcome> ours(by_landen);
  std::vector<Contender> contenders{{"Landen",
                                     [=] {
                                       *ours = by_landen();
                                       return 1.0;
                                     },
                                     [=] { return ours->steps > 0 ? "iteration" : "quadrature"; }}};
  for (const bool use_heap : {false, true}) {
    const auto last = std::make_shared<Ball>();
    contenders.push_back(
        {use_heap ? "Arb, by heap" : "Arb",
         [=, integrand = f]() mutable {
           *last = by_arb(integrand, digits, ours->value, use_heap);
           return 1.0;
         },
         [=] { return arb_overlaps(last->get(), ours->value.get()) != 0 ? "agrees" : "DIFFERS"; }});
  }
  compare({"Finite ranges against Arb's quadrature", fmt::format("{}, {} digits", f.name, digits),
           std::move(contenders), 0.34});
}

}  // namespace

void add_range_comparisons() {
  for (const long digits : {20, 100}) {
    for (const int n : {2, 10, 40, 400, 4000}) add(sparse(n), digits);
    for (const int n : {4, 20, 100, 1000}) add(dense(n), digits);
    for (const int n : {10, 1000}) add(power(n), digits);
    add(peaks(1, 100'000'000), digits);
    add(peaks(10, 1000), digits);
    add(peaks(100, 1000), digits);
  }
  for (const Integrand& f : {sparse(2), sparse(40), sparse(400), dense(20)}) add(f, 1000);
}

}  // namespace landen::benchmarks
