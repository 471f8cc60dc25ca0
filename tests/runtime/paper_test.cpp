// The paper's tables, with its misprints corrected, through the template form of Algorithm 2.
#include <landen/iterate.hpp>

#include "tests/support/checks.hpp"

namespace landen::testing {
namespace {

using flint::Integer;

// As the paper's tables do, this divides by the leading coefficient of the denominator.
template <int Degree, int Order, class T>
void advance(std::vector<T>& num, std::vector<T>& den, int steps) {
  for (int n = 0; n < steps; ++n) {
    step<Degree, Order>(den.data(), num.data(), den.data(), num.data());
    const T inverse = T(1) / den[0];
    for (T& c : den) c = c * inverse;
    for (T& c : num) c = c * inverse;
  }
}

void expect_digits(const Ball& found, const char* printed, double relative) {
  EXPECT_LT(distance(1, found / parse_ball(printed)), relative) << printed;
}

TEST(Paper, Table1) {
  std::vector<Rational> num{1};
  std::vector<Rational> den{1, 4, 15};
  for (const char* row :
       {"8/15 28/15 4", "1/3 7/10 4841/3600", "8441/29046 8687/96820 64900081/69710400"}) {
    advance<2, 2>(num, den, 1);
    EXPECT_EQ(num[0].str() + " " + den[1].str() + " " + den[2].str(), row);
  }
  advance<2, 2>(num, den, 3);
  EXPECT_EQ(num[0].str(),
            "3471070386673821384824326347489289738211683509253931254760471/"
            "11512238093504492278949475398059063785494372327433955614454608");
}

Ball quartic_over_pi() { return ((Ball(Integer(37), 6000).sqrt() - 5) * 2 / 111).sqrt() * 2; }

template <int Order>
void expect_table2_column(std::initializer_list<const char*> errors) {
  std::vector<Ball> num{0, 0, 1};
  std::vector<Ball> den{Ball(Integer(1), 6000), 6, 16, 21, 13};
  advance<4, Order>(num, den, 1);
  for (const char* error : errors) {
    advance<4, Order>(num, den, 1);
    expect_digits((num[0] / quartic_over_pi() - 1).abs(), error, 5e-5);
  }
}

TEST(Paper, Table2UsesLeadingCoefficients) {
  expect_table2_column<2>({"0.30314", "0.058475", "0.0021170", "3.2700e-6"});
  expect_table2_column<3>({"0.022076", "0.000035272", "3.2713e-15", "3.6952e-45"});
  expect_table2_column<4>({"0.0021170", "5.2932e-12", "2.0616e-47", "5.3750e-190"});
  expect_table2_column<5>({"2.2646e-6", "2.9440e-23", "1.9758e-115", "3.1671e-577"});
  expect_table2_column<6>({"6.3257e-7", "4.4813e-40", "3.6655e-239", "4.0442e-1434"});
  const Ball at_zero(iterate<4, 2, Rational>({1}, {1, 6, 16, 21, 13}, 2), 64);
  expect_digits((at_zero / quartic_over_pi() - 1).abs(), "0.42009", 5e-5);
}

template <int Order>
void expect_table3_cell(int power, const char* quotient, slong digits) {
  const Ball epsilon(Rational(1, Integer(10).pow(power)), digits * 10 / 3 + 500);
  std::vector<Ball> num{1};
  std::vector<Ball> den{1, -4, epsilon * epsilon + 4};
  const auto error_after = [&](int steps) {
    advance<2, Order>(num, den, steps);
    return ((den[0] / num[0] - epsilon).pow(2) + (den[1] / num[0]).pow(2) +
            (den[2] / num[0] - epsilon).pow(2))
        .sqrt();
  };
  const Ball before = error_after(15);
  expect_digits(error_after(1) / before, quotient, 1e-5);
}

TEST(Paper, Table3) {
  expect_table3_cell<2>(1, "3.58047e-569", 1200);
  expect_table3_cell<2>(2, "1.36862e-57", 200);
  expect_table3_cell<2>(3, "2.07254e-6", 50);
  expect_table3_cell<2>(4, "0.248871", 50);
  expect_table3_cell<2>(5, "0.477147", 50);
  expect_table3_cell<3>(5, "1.62880e-50", 150);
  expect_table3_cell<3>(4, "3.48099e-499", 800);
  expect_table3_cell<3>(3, "4.73905e-4986", 7600);
  expect_table3_cell<3>(2, "4.24935e-49853", 75'000);
  if (effort() >= 1) expect_table3_cell<3>(1, "3.48912e-497802", 750'000);
}

}  // namespace
}  // namespace landen::testing
