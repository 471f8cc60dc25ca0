#include "generator/archive/spot_check.hpp"
#include "generator/formula/norm_route.hpp"
#include "generator/formula/paper_steps.hpp"
#include "tests/support/checks.hpp"

namespace landen::gen {
namespace {

using testing::HasSubstr;
using testing::refusal;

// The formula with these polynomials in place of the coefficients.
Coefficients substitute(const Formula& formula, const Coefficients& values) {
  Coefficients result;
  for (const NamedPolynomial& polynomial : expand(formula).polynomials) {
    for (const Sum& sum : polynomial.coefficients) {
      Polynomial& total = result.emplace_back();
      for (const Term& term : sum) {
        Polynomial product(term.coefficient);
        for (const int factor : term.factors) product = product * values[factor];
        total = total + product;
      }
    }
  }
  return result;
}

class Example51 : public ::testing::Test {
 protected:
  Symbols symbols{6};
  const Coefficients& a = symbols.a;
  const Coefficients& b = symbols.b;
  Derivation found = follow_paper({6, 2});

  Polynomial aa(int i, int k) const { return a[i] * a[k]; }
  Polynomial ab(int i, int k) const { return a[i] * b[k]; }
};

TEST_F(Example51, Step1GivesH) {
  const Polynomial even = a[0] + a[2] + a[4] + a[6];
  const Polynomial odd = a[1] + a[3] + a[5];
  const Coefficients h{
      64 * aa(0, 6),
      -32 * (aa(0, 5) - aa(1, 6)),
      16 * (aa(0, 4) - aa(1, 5) + 6 * aa(0, 6) + aa(2, 6)),
      -8 * (aa(0, 3) - aa(1, 4) + 5 * aa(0, 5) + aa(2, 5) - 5 * aa(1, 6) - aa(3, 6)),
      4 * (aa(0, 2) - aa(1, 3) + 4 * aa(0, 4) + aa(2, 4) - 4 * aa(1, 5) - aa(3, 5) + 9 * aa(0, 6) +
           4 * aa(2, 6) + aa(4, 6)),
      -2 * (aa(0, 1) - aa(1, 2) + 3 * aa(0, 3) + aa(2, 3) - 3 * aa(1, 4) - aa(3, 4) + 5 * aa(0, 5) +
            3 * aa(2, 5) + aa(4, 5) - 5 * aa(1, 6) - 3 * aa(3, 6) - aa(5, 6)),
      (even - odd) * (even + odd)};
  EXPECT_TRUE(found.formula.h == h);
}

// The paper prints e1, e3 and e5 with the opposite sign.
TEST_F(Example51, Step2GivesE) {
  Coefficients e{64 * aa(0, 6),
                 -64 * (aa(0, 5) - aa(1, 6)),
                 64 * (aa(0, 4) - aa(1, 5) + aa(2, 6)),
                 -64 * (aa(0, 3) - aa(1, 4) + aa(2, 5) - aa(3, 6)),
                 64 * (aa(0, 2) - aa(1, 3) + aa(2, 4) - aa(3, 5) + aa(4, 6)),
                 -64 * (aa(0, 1) - aa(1, 2) + aa(2, 3) - aa(3, 4) + aa(4, 5) - aa(5, 6)),
                 64 * (aa(0, 0) - aa(1, 1) + aa(2, 2) - aa(3, 3) + aa(4, 4) - aa(5, 5) + aa(6, 6))};
  for (int i = 5; i >= 0; --i) e.push_back(i % 2 == 0 ? e[i] : -e[i]);
  EXPECT_TRUE(found.e == e);
}

TEST_F(Example51, Steps3And4GiveZAndC) {
  EXPECT_TRUE(found.z == Coefficients({64 * a[6], -64 * a[5], 64 * a[4], -64 * a[3], 64 * a[2],
                                       -64 * a[1], 64 * a[0]}));
  const Coefficients c{64 * ab(6, 0),
                       -64 * (ab(5, 0) - ab(6, 1)),
                       64 * (ab(4, 0) - ab(5, 1) + ab(6, 2)),
                       -64 * (ab(3, 0) - ab(4, 1) + ab(5, 2) - ab(6, 3)),
                       64 * (ab(2, 0) - ab(3, 1) + ab(4, 2) - ab(5, 3) + ab(6, 4)),
                       -64 * (ab(1, 0) - ab(2, 1) + ab(3, 2) - ab(4, 3) + ab(5, 4)),
                       64 * (ab(0, 0) - ab(1, 1) + ab(2, 2) - ab(3, 3) + ab(4, 4)),
                       64 * (ab(0, 1) - ab(1, 2) + ab(2, 3) - ab(3, 4)),
                       64 * (ab(0, 2) - ab(1, 3) + ab(2, 4)),
                       64 * (ab(0, 3) - ab(1, 4)),
                       64 * ab(0, 4)};
  EXPECT_TRUE(found.c == c);
}

// The paper's d4 lacks the term -2 a5 b3.
TEST_F(Example51, Step7GivesJ) {
  const Coefficients d{
      32 * (ab(6, 0) + ab(0, 4)), -16 * (ab(5, 0) - ab(6, 1) + ab(0, 3) - ab(1, 4)),
      8 * (ab(4, 0) + 3 * ab(6, 0) - ab(5, 1) + ab(0, 2) + ab(6, 2) - ab(1, 3) + 3 * ab(0, 4) +
           ab(2, 4)),
      -4 * (ab(3, 0) + 2 * ab(5, 0) + ab(0, 1) - ab(4, 1) - 2 * ab(6, 1) - ab(1, 2) + ab(5, 2) +
            2 * ab(0, 3) + ab(2, 3) - ab(6, 3) - 2 * ab(1, 4) - ab(3, 4)),
      2 * ((a[0] + a[2] + a[4] + a[6]) * (b[0] + b[2] + b[4]) -
           (a[1] + a[3] + a[5]) * (b[1] + b[3]))};
  EXPECT_TRUE(found.formula.j == d);
}

TEST(Cotangent, PolynomialsAreThePartsOfAPower) {
  const Polynomial x = Symbols(2).x;
  EXPECT_TRUE(cotangent_numerator_P(2, x) == x * x - 1);
  EXPECT_TRUE(cotangent_denominator_Q(2, x) == 2 * x);
  for (int m = 2; m < 12; ++m) {
    EXPECT_TRUE(cotangent_numerator_P(m, x).pow(2) + cotangent_denominator_Q(m, x).pow(2) ==
                (x * x + 1).pow(m));
  }
}

// The norm route takes J as a derivative of H, so this is also the derivative identity.
TEST(Routes, NormAndDerivativeEqualThePapersSteps) {
  for (const Pair pair : parse_pairs("2-16:2 2-8:3 2-6:4-5 2-4:6-7 2:13", default_max_size)) {
    const Formula slow = follow_paper(pair).formula;
    const Formula fast = derive_by_norm(pair);
    EXPECT_TRUE(slow.h == fast.h && slow.j == fast.j) << pair.name();
  }
}

TEST(Routes, StepsComposeWithNoConstantFactor) {
  for (const auto& [p, first, second] :
       {std::tuple(2, 2, 2), {2, 3, 5}, {4, 2, 3}, {4, 3, 2}, {6, 2, 2}}) {
    const Formula inner = derive_formula({p, first});
    const Formula whole = derive_formula({p, first * second});
    EXPECT_TRUE(substitute(derive_formula({p, second}), join(inner.h, inner.j)) ==
                join(whole.h, whole.j));
  }
}

TEST(Routes, LargePairMeetsTheDefinition) {
  const Pair pair = testing::effort() < 1 ? Pair{8, 4} : Pair{12, 6};
  EXPECT_NO_THROW(SpotCheck(pair).check_terms(expand(derive_formula(pair))));
}

TEST(Pairs, ListsAreSortedAndExpanded) {
  EXPECT_EQ(parse_pairs("6:3-4, 2-4:2;2:2", default_max_size),
            (std::vector<Pair>{{2, 2}, {4, 2}, {6, 3}, {6, 4}}));
}

TEST(Pairs, BadOnesAreRefusedWithTheReason) {
  for (const auto& test : {std::pair("5:2", "odd"),
                           {"0:2", "at least 2"},
                           {"4:1", "order m"},
                           {"40:9", "--max-size"},
                           {"2:2147483647", "past the limit"},
                           {"2-2000000000:2", "past the limit"},
                           {"4,2", "DEGREE:ORDER"},
                           {"8-4:2", "not a pair"},
                           {"", "empty"}}) {
    EXPECT_THAT(refusal([&] { parse_pairs(test.first, default_max_size); }),
                HasSubstr(test.second));
  }
}

}  // namespace
}  // namespace landen::gen
