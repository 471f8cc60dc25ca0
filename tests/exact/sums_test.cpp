// Sums of fractions, which are integrated term by term where that can be done.
#include <fmt/format.h>

#include "exact/formula/terms.hpp"
#include "tests/exact/waves.hpp"

namespace landen::testing {
namespace {

// The pattern has {0} for the number of the term.
std::string sum_of(std::string_view pattern, int count) {
  std::string text = "(0";
  for (int k = 1; k <= count; ++k) text += "+" + fmt::format(fmt::runtime(pattern), k);
  return text + ")";
}

std::size_t count_terms(const std::string& text) {
  return terms_of(bind_names(exact::parse_expression(text)), 2).each.size();
}

TEST(Sums, AreTakenApartThroughSmallFactors) {
  const std::string sum = sum_of("1/(x^2+{})", 9);
  EXPECT_EQ(count_terms(sum), 10U);
  EXPECT_EQ(count_terms("x-2x*re(" + sum + "/(x-i))"), 11U);
  EXPECT_EQ(count_terms("abs(" + sum + ")^2"), 55U);
  for (const std::string& whole : {"1/" + sum, sum + "^2", sum + "/" + sum})
    EXPECT_EQ(count_terms(whole), 0U) << whole;
  EXPECT_EQ(count_terms("(x^2+x+1)/(x^4+1)"), 0U);
}

// A common denominator would be past the limit on the degree.
TEST(Sums, NeedNoCommonDenominator) {
  EXPECT_TRUE(has_digits(exact::integrate(sum_of("{0}/((x-{0})^2+{0}^2)", 2500)), pi() * 2500));
}

TEST(Sums, KeepTheirSignsFactorsAndParts) {
  const std::string peaks = sum_of("1/((x-{})^2+1)", 8);
  EXPECT_TRUE(has_digits(exact::integrate("1/(x^2+4)-sqrt(2)*" + peaks + "/3"),
                         pi() / 2 - pi() * 8 / 3 * ball(2).sqrt()));
  EXPECT_TRUE(has_digits(exact::integrate("im(conj" + sum_of("1/(x-{}+i)", 7) + ")"), pi() * 7));
  EXPECT_TRUE(has_parts(exact::integrate_complex("(2-i)*" + peaks), pi() * 16, pi() * -8));
  // Two amplitudes with centres d apart add 8π/(d² + 4).
  Ball coherent = pi() * 6;
  for (int d = 1; d < 6; ++d) coherent = coherent + pi() * 8 * (6 - d) / (d * d + 4);
  EXPECT_TRUE(has_digits(exact::integrate("abs" + sum_of("1/(x-{}+i)", 6) + "^2"), coherent));
  Ball hilbert = 0;
  for (int k = 1; k <= 8; ++k) hilbert = hilbert + pi() * k / (k * k + 1);
  EXPECT_TRUE(has_parts(exact::principal_value(peaks + "/x"), hilbert, 0));
}

TEST(Sums, MayDivergeApartOrCancel) {
  const std::string telescope = sum_of("1/(x+{0})-1/(x+{0}+1)", 6);
  EXPECT_TRUE(has_digits(exact::integrate(telescope, {.from = "0"}), apply(arb_log, ball(7))));
  const std::string peaks = sum_of("1/((x-{})^2+1)", 8);
  EXPECT_TRUE(has_digits(exact::integrate(peaks + "+1/x^2-1/x^2"), pi() * 8));
  for (const char* gap : {"1e-30", "1e-300"}) {
    EXPECT_TRUE(has_digits(exact::integrate(fmt::format("{}-(8-{})/(x^2+1)", peaks, gap)),
                           pi() * parse_ball(gap)));
  }
  EXPECT_EQ(exact::integrate(peaks + "-" + peaks).error, "0");
  for (const char* more : {"+1/(x^2-2)", "+1/(x^2-2)+1/(x^2-3)", "+1", "+1/(x+i)"})
    EXPECT_EQ(exact::integrate_complex(peaks + more).status, Status::divergent) << more;
  EXPECT_EQ(exact::integrate(sum_of("1/(x^2+{})", 2500) + "+1/x^2").status, Status::divergent);
}

TEST(Sums, CanBeInterrupted) {
  struct Stop {};
  const auto stop = [](std::string_view news) {
    if (news == "term 32 of 101") throw Stop();
  };
  EXPECT_THROW(exact::integrate(sum_of("1/(x^2+{})", 100), {.progress = stop}), Stop);
}

TEST(Sums, AFaultIsToldAtItsPlace) {
  try {
    exact::integrate(sum_of("1/(x^2+{})", 8) + "+1/(2-2)");
    ADD_FAILURE();
  } catch (const std::invalid_argument& error) {
    EXPECT_TRUE(std::string_view(error.what()).starts_with("column 86")) << error.what();
  }
}

}  // namespace
}  // namespace landen::testing
