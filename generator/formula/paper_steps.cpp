#include "generator/formula/paper_steps.hpp"

namespace landen::gen {
namespace {

Integer sign_power(int exponent) { return exponent % 2 == 0 ? 1 : -1; }

// E = Σ h_i P^(p-i) Q^i.
Polynomial step2_pullback_E(const Coefficients& h, int m, const Polynomial& x) {
  const Polynomial p_m = cotangent_numerator_P(m, x);
  const Polynomial q_m = cotangent_denominator_Q(m, x);
  Polynomial e;
  for (std::size_t i = 0; i < h.size(); ++i)
    e = e + h[i] * (p_m.pow(h.size() - 1 - i) * q_m.pow(i));
  return e;
}

Polynomial step3_quotient_Z(const Polynomial& e, const Symbols& symbols) {
  return divide_exactly(e, horner(symbols.a, symbols.x));
}

Polynomial step4_product_C(const Polynomial& z, const Symbols& symbols) {
  return horner(symbols.b, symbols.x) * z;
}

Integer step5_sum_T(int x, int a, int b) {
  Integer sum;
  for (int j = 0; j <= x; ++j) {
    sum = sum + sign_power(a - x + j) * Integer::binomial(a, x - j) * Integer::binomial(b, j);
  }
  return sum;
}

// Steps 6 and 7 are linear in the c_k. These functions give the integer that multiplies c_k, so
// that each c_k, a large polynomial, is touched only once for each power of x.
class Weights {
 public:
  Weights(Pair pair, int k) : j_(k / 2), nu_(pair.p / 2) {
    const int s = pair.m * pair.p - 2;
    for (int alpha = 0; alpha < nu_; ++alpha) {
      t_above_.push_back(step5_sum_T(s / 2 + alpha * pair.m, k, s - k));
      t_below_.push_back(step5_sum_T(s / 2 - alpha * pair.m, k, s - k));
    }
  }

  // The first three sums of Step 7: the factor of c_2j x^(2γ).
  Integer even_part(int gamma) const {
    Integer sum = Integer::binomial(nu_ - 1, gamma) * sign_power(j_) * t_above_[0];
    for (int alpha = 1; alpha < nu_; ++alpha) {
      const int first = alpha < nu_ - gamma ? 0 : alpha - nu_ + gamma + 1;
      for (int beta = first; beta <= alpha; ++beta) sum = sum + step6_M1(alpha, beta, gamma);
    }
    return sum;
  }

  // The last two sums of Step 7: the factor of c_(2j+1) x^(2γ+1).
  Integer odd_part(int gamma) const {
    Integer sum;
    for (int alpha = 1; alpha < nu_; ++alpha) {
      for (int beta = 0; beta < alpha; ++beta) sum = sum + step6_M2(alpha, beta, gamma);
    }
    return sum;
  }

 private:
  Integer step6_M1(int alpha, int beta, int gamma) const {
    const Integer chebyshev = divide_exactly(
        (Integer(alpha) * Integer::binomial(2 * alpha - beta, beta)) << 2 * (alpha - beta),
        Integer(2 * alpha - beta));
    return sign_power(j_ + alpha - beta) * chebyshev *
           Integer::binomial(nu_ - alpha - 1 + beta, gamma) * (t_above_[alpha] + t_below_[alpha]);
  }

  Integer step6_M2(int alpha, int beta, int gamma) const {
    const Integer chebyshev = Integer::binomial(alpha + beta, 2 * beta + 1) << (2 * beta + 1);
    return sign_power(j_ + beta) * chebyshev * Integer::binomial(nu_ - 2 - beta, gamma) *
           (t_above_[alpha] - t_below_[alpha]);
  }

  int j_;
  int nu_;
  std::vector<Integer> t_above_;  // T_(λ+αm)(k, s-k), by α.
  std::vector<Integer> t_below_;  // T_(λ-αm)(k, s-k), by α.
};

Coefficients step7_numerator_J(const Coefficients& c, Pair pair) {
  const int s = pair.m * pair.p - 2;
  Coefficients j(pair.p - 1);
  for (int k = 0; k <= s; ++k) {
    const Weights weights(pair, k);
    for (int power = k % 2; power <= pair.p - 2; power += 2) {
      const Integer weight =
          k % 2 == 0 ? weights.even_part(power / 2) : weights.odd_part(power / 2);
      Polynomial& coefficient = j[pair.p - 2 - power];
      coefficient = coefficient + Polynomial(weight) * c[k];
    }
  }
  for (Polynomial& coefficient : j) {
    coefficient = divide_exactly(coefficient, Polynomial(Integer(1) << s));
  }
  return j;
}

// The new integrand is J/H.
Formula step8_new_function(Pair pair, Coefficients h, Coefficients j) {
  return {pair, std::move(h), std::move(j)};
}

}  // namespace

Polynomial step1_resultant_H(const Symbols& symbols, int m) {
  const Polynomial preimages =
      cotangent_numerator_P(m, symbols.z) - symbols.x * cotangent_denominator_Q(m, symbols.z);
  return resultant(horner(symbols.a, symbols.z), preimages, symbols.z_index);
}

Derivation follow_paper(Pair pair, const Stage& stage) {
  const auto [p, m] = pair;
  const Symbols symbols(p);
  const auto in_x = [&](const Polynomial& f, int degree) {
    return f.coefficients(symbols.x_index, degree);
  };
  if (stage) stage("Step 1, the resultant H");
  Coefficients h = in_x(step1_resultant_H(symbols, m), p);
  if (stage) stage("Steps 2 to 4, E, Z and C");
  const Polynomial e = step2_pullback_E(h, m, symbols.x);
  const Polynomial z = step3_quotient_Z(e, symbols);
  Coefficients c = in_x(step4_product_C(z, symbols), m * p - 2);
  if (stage) stage("Steps 5 to 7, the numerator J");
  Coefficients j = step7_numerator_J(c, pair);
  return {step8_new_function(pair, std::move(h), std::move(j)), in_x(e, m * p),
          in_x(z, p * (m - 1)), std::move(c)};
}

}  // namespace landen::gen
