#include "generator/archive/spot_check.hpp"

#include <fmt/format.h>

#include <random>

#include "generator/archive/statements.hpp"
#include "generator/print/formula_file.hpp"

namespace landen::gen {
namespace {

using flint::IntegerPoly;
using flint::Rational;
using flint::RationalPoly;

Integer random_integer() {
  std::random_device device;  // A fixed point would let a changed file be made to pass.
  return std::uniform_int_distribution<slong>(1, slong{1} << 62)(device);
}

Integer value_at(const IntegerPoly& f, const Integer& x) {
  Integer value;
  fmpz_poly_evaluate_fmpz(value.get(), f.get(), x.get());
  return value;
}

RationalPoly over_rationals(const IntegerPoly& f) {
  RationalPoly result;
  fmpq_poly_set_fmpz_poly(result.get(), f.get());
  return result;
}

// The sum of f/(g M') over the roots of a monic M.
Rational residue_sum(const IntegerPoly& f, const IntegerPoly& g, const IntegerPoly& monic) {
  const RationalPoly modulus = over_rationals(monic);
  RationalPoly common;
  RationalPoly inverse;
  RationalPoly unused;
  fmpq_poly_xgcd(common.get(), inverse.get(), unused.get(), over_rationals(g).get(), modulus.get());
  const RationalPoly quotient = flint::apply(fmpq_poly_mul, over_rationals(f), inverse);
  Rational sum;
  fmpq_poly_get_coeff_fmpq(sum.get(), flint::apply(fmpq_poly_rem, quotient, modulus).get(),
                           monic.degree() - 1);
  return sum;
}

// Names with a format for the letter and the index.
std::vector<std::string> names(char first, char second, int p, const char* format) {
  std::vector<std::string> all;
  all.reserve(2 * p);
  for (int i = 0; i < 2 * p; ++i) {
    all.push_back(
        fmt::format(fmt::runtime(format), i <= p ? first : second, i <= p ? i : i - p - 1));
  }
  return all;
}

}  // namespace

SpotCheck::SpotCheck(Pair pair) : pair_(pair), y_(random_integer()) {
  for (int i = 0; i < 2 * pair.p; ++i) inputs_.push_back(random_integer());
}

void SpotCheck::check_values(const std::vector<Integer>& h_then_j) const {
  const auto den = [&](std::span<const Integer> all) {
    return IntegerPoly(all.first(pair_.p + 1));
  };
  const auto num = [&](std::span<const Integer> all) { return IntegerPoly(all.last(pair_.p - 1)); };
  IntegerPoly p_m{1};  // The real and imaginary parts of (z + i)^m.
  IntegerPoly q_m;
  const IntegerPoly z{1, 0};
  for (int k = 0; k < pair_.m; ++k) q_m = std::exchange(p_m, z * p_m - q_m) + z * q_m;
  const IntegerPoly preimages = p_m - IntegerPoly{y_} * q_m;

  Integer h;
  fmpz_poly_resultant(h.get(), den(inputs_).get(), preimages.get());
  if (value_at(den(h_then_j), y_) != h) throw Malformed("H is wrong: it is not the resultant");
  if (Rational(value_at(num(h_then_j), y_), h) !=
      residue_sum(num(inputs_) * q_m, den(inputs_), preimages)) {
    throw Malformed("J is wrong: J/H is not the sum over the preimages");
  }
}

void SpotCheck::check_terms(const Expansion& expansion) const {
  std::vector<Integer> values;
  for (const NamedPolynomial* polynomial : {&expansion.h(), &expansion.j()}) {
    for (const Sum& sum : polynomial->coefficients) {
      Integer& total = values.emplace_back();
      for (const Term& term : sum) {
        Integer product = term.coefficient;
        for (const int factor : term.factors) product = product * inputs_[factor];
        total = total + product;
      }
    }
  }
  check_values(values);
}

void SpotCheck::check_text(std::string_view text) const {
  Statements statements(pair_, names('a', 'b', pair_.p, "{}{}"), inputs_);
  statements.run(text);
  check_values(statements.values(names('h', 'j', pair_.p, "{}{}")));
}

Cost SpotCheck::check_kernel(std::string_view source) const {
  const std::string opening =
      fmt::format("void step_{}(const T* a, const T* b, T* h, T* j) {{", pair_.name());
  const std::size_t start = source.find(opening);
  const std::size_t end = source.find('}', start);
  if (end == std::string_view::npos) throw Malformed("it has no whole step_" + pair_.name());
  Statements statements(pair_, names('a', 'b', pair_.p, "{}[{}]"), inputs_);
  statements.run(source.substr(start + opening.size(), end - start - opening.size()));
  check_values(statements.values(names('h', 'j', pair_.p, "{}[{}]")));
  return statements.cost();
}

}  // namespace landen::gen
