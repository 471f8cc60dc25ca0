// Uses every public function and type of release 1.0. The structs are unpacked and initialised by
// position, so that a new or moved member breaks the build.
#include <cmath>
#include <cstdio>
#include <landen/exact.hpp>
#include <landen/iterate.hpp>
#include <landen/landen.hpp>
#include <numbers>
#include <vector>

#include <landen/landen.h>

namespace {

constexpr double pi = std::numbers::pi;
int failures = 0;

void expect(bool holds, const char* what) {
  if (!holds) std::printf("failed: %s\n", what);
  failures += holds ? 0 : 1;
}

bool is_near(double value, double truth) {
  return std::abs(value - truth) <= 1e-11 * std::abs(truth);
}

void expect_value(const landen::Result& result, double truth, const char* what) {
  const auto [value, error, steps, status] = result;
  expect(status == landen::Status::ok && is_near(value, truth) && error < 1e-9 && steps >= 0, what);
}

void use_doubles() {
  const landen::Options options{1e-12, 0, 1, landen::InstructionSet::portable};
  const auto [rel_tol, abs_tol, threads, instruction_set] = landen::Options();
  expect(rel_tol == 1e-12 && abs_tol == 0 && threads == 1 && landen::is_supported(instruction_set),
         "defaults");

  const std::vector<double> nums{1, 1};
  const std::vector<double> dens{1, 0, 1, 1, 0, -1};
  const std::span<const double> one = std::span(nums).first(1);
  const std::span<const double> den = std::span(dens).first(3);
  expect_value(landen::integrate(one, den, options), pi, "integrate on spans");
  expect_value(landen::integrate({1}, {1, 0, 4}), pi / 2, "integrate on lists");
  expect_value(landen::integrate({1}, den, 0, 1, options), pi / 4, "integrate on a range");

  std::vector<landen::Result> results(2);
  landen::integrate_batch(2, nums, dens, results, options);
  expect_value(results[0], pi, "integrate_batch");
  expect(std::string(to_string(results[1].status)) == "divergent", "a pole in a batch");
  landen::integrate_batch(2, nums, dens, {0}, {1, 0.5}, results);
  expect_value(results[1], -std::atanh(0.5), "integrate_batch on ranges");

  expect_value(landen::h2_norm({4}, {1, 0.4, 4}), std::sqrt(5), "h2_norm");
  landen::h2_norm_batch(1, {0, 1, 0, 2}, {1, 0.6, 1, 0}, results, landen::Time::discrete, options);
  expect_value(results[0], 1.25, "h2_norm_batch");

  std::vector<double> d_num(1);
  std::vector<double> d_den(3);
  expect_value(landen::integrate_gradient({1}, den, d_num, d_den), pi, "integrate_gradient");
  expect(is_near(d_num[0], pi) && is_near(d_den[2], -pi / 2), "its derivatives");
  expect_value(landen::h2_norm_gradient({1}, {1, 2, 1}, d_num, d_den), 0.5, "h2_norm_gradient");
  expect(is_near(d_num[0], 0.5) && is_near(d_den[1], -0.125), "its derivatives");
}

void use_iterates() {
  expect(is_near(landen::iterate({1}, {1, 0, 4}, 3, 5), 0.5), "iterate");
  expect(is_near(landen::iterate<2, 2, double>({1}, {1, 0, 4}, 7), 0.5), "iterate on any type");
  static_assert(landen::has_kernel<32, 2> && landen::has_kernel<12, 3> && landen::has_kernel<6, 6>);
  long a[] = {1, 4, 15};
  long b[] = {1};
  landen::step<2, 2>(a, b, a, b);
  expect(a[0] == 60 && a[1] == 112 && a[2] == 240 && b[0] == 32, "step");
  const auto [degree, order, multiplications, additions] = landen::kernels().front();
  expect(landen::kernels().size() >= 31 && degree == 2 && order == 2 &&
             multiplications + additions > 0,
         "kernels");
}

void use_exact() {
  const landen::exact::Options options{10, "0", "a", {{"a", "1"}}, "t", [](std::string_view) {}};
  const auto& [digits, from, to, parameters, variable, progress] = options;
  const auto [status, value, error, steps, message] =
      landen::exact::integrate("4/(a+t^2)", options);
  expect(status == landen::Status::ok && value == "3.141592654" && message.empty(),
         "exact::integrate");
  expect(landen::exact::integrate({1}, {1, 0, 1}, {digits}).value == value, "the same on lists");
  expect(
      landen::exact::h2_norm("1/(s+2)", landen::Time::continuous, {3, "0", "1"}).value == "0.500",
      "exact::h2_norm, which ignores limits");
}

void use_c() {
  const double num[] = {0, 1};
  const double den[] = {1, 2, 2};
  const landen_options options{1e-12, 0, 1};
  landen_result result{};
  const auto gives = [&](int code, double truth) {
    const auto [value, error, steps, status] = result;
    return code == LANDEN_SUCCESS && status == LANDEN_OK && is_near(value, truth);
  };
  expect(gives(landen_integrate(num, 2, den, 3, -HUGE_VAL, HUGE_VAL, &options, &result), pi),
         "landen_integrate");
  expect(gives(landen_integrate_batch(2, 1, num + 1, den, -1, 0, nullptr, &result), pi / 4),
         "its batch");
  expect(gives(landen_h2_norm(num, 2, den, 2, 0, nullptr, &result), 0.5), "landen_h2_norm");
  expect(gives(landen_h2_norm_batch(1, 1, num, den, 0, &options, &result), 0.5), "its batch");
}

}  // namespace

int main() {
  use_doubles();
  use_iterates();
  use_exact();
  use_c();
  return failures;
}
