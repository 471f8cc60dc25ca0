#include "exact/waves/existence.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exact/integrals/decimal.hpp"

namespace landen::exact {
namespace {

constexpr int x = Algebra::x_index;

Outcome divergent(const std::string& reason, std::optional<Ball> pole = std::nullopt) {
  return {Status::divergent, Ball::unknown(), 0, "the integral does not exist: " + reason,
          std::move(pole)};
}

bool is_certainly_nonzero(const Algebra& algebra, const Waves& f, const Ball& place = 0) {
  const slong most = std::min<slong>(4096 + 8 * algebra.height() * std::ssize(f), 1 << 18);
  for (slong precision = 128; precision <= most; precision *= 4) {
    if (acb_contains_zero(value_at(algebra, f, place, precision).get()) == 0) return true;
  }
  return false;
}

// For a pole that the amplitudes have, and of whose `strength` in their sum nothing is known yet.
Outcome divergent_at(Ball pole, const Waves& strength, const Problem& problem) {
  const bool is_certain = is_certainly_nonzero(problem.algebra, strength, pole);
  // On half of the line the function is even.
  if (const int side = problem.from.infinity + problem.to.infinity; side != 0)
    pole = pole.abs() * side;
  const std::string place = fmt::format("{} ≈ {}", problem.variable, roughly(pole));
  if (is_certain) return divergent("there is a pole at " + place, pole);
  refuse(fmt::format(
      "the pole at {} may cancel against cos, sin or exp, but that could not be shown", place));
}

// The terms of the amplitudes' partial fractions at one real point r.
class RealPole {
 public:
  RealPole(Polynomial factor, WaveAlgebra& waves)
      : factor_(std::move(factor)), waves_(waves), algebra_(waves.algebra) {
    const std::vector<Polynomial> ends = factor_.coefficients(x, 1);
    lead_ = ends[0];
    place = algebra_.divide({-ends[1]}, {lead_});
  }

  void take_from(Wave& wave) {
    const std::vector<Fraction> real = take_from(wave.amplitude.real);
    const std::vector<Fraction> imag = take_from(wave.amplitude.imag);
    for (std::size_t j = 0; j < real.size(); ++j) expand(wave, {real[j]}, real.size() - j);
    for (std::size_t j = 0; j < imag.size(); ++j) expand(wave, {{0}, imag[j]}, imag.size() - j);
  }

  Fraction place;
  /// The coefficients of 1/(x - r), 1/(x - r)², … in the sum of the waves.
  std::vector<Waves> laurent;
  /// What was taken integrates to iπ times this, if those are all zero.
  Waves signed_residues;

 private:
  using Coefficients = std::vector<Fraction>;

  // Returns f(r), and leaves the quotient by x - r.
  Fraction deflate(Coefficients& f) {
    for (std::size_t j = 1; j < f.size(); ++j)
      f[j] = algebra_.add(f[j], algebra_.multiply(f[j - 1], place));
    Fraction value = std::move(f.back());
    f.back() = {0};
    std::rotate(f.begin(), f.end() - 1, f.end());
    return value;
  }

  // Returns the coefficients of the powers of 1/(x - r), highest first.
  std::vector<Fraction> take_from(Fraction& f) {
    std::size_t order = 0;
    for (; gcd(f.den, factor_).degree(x) > 0; ++order)
      f.den = divide_exactly(f.den, factor_) * lead_;
    if (order == 0 && f.den.degree(x) == 0) return {};
    const slong degree = std::max(f.num.degree(x), f.den.degree(x));
    Coefficients num;
    Coefficients den;
    for (Polynomial& c : f.num.coefficients(x, degree)) num.push_back({std::move(c)});
    for (Polynomial& c : algebra_.without_squared_roots(f.den).coefficients(x, degree))
      den.push_back({std::move(c)});
    Coefficients copy = den;
    const Fraction rest_at_pole = deflate(copy);
    // With roots, r may hide in another factor, as √2 does in x² - 2.
    if (algebra_.sign(rest_at_pole.num) == 0) {
      refuse(
          "with these constants, a real pole may cancel against cos, sin or exp, but its order "
          "cannot be told");
    }
    if (order == 0) return {};
    std::vector<Fraction> taken;
    while (taken.size() < order) {
      copy = num;
      taken.push_back(algebra_.divide(deflate(copy), rest_at_pole));
      for (slong j = 0; j <= degree; ++j)
        num[j] = algebra_.add(num[j], Algebra::negate(algebra_.multiply(taken.back(), den[j])));
      deflate(num);
    }
    Fraction top{0};
    for (const Fraction& c : num) top = algebra_.add(algebra_.multiply(top, {algebra_.x()}), c);
    f = algebra_.divide(top, {algebra_.without_squared_roots(f.den)});
    return taken;
  }

  // Multiplies c/(x - r)^order by the wave's series at r.
  void expand(const Wave& wave, ComplexFraction c, std::size_t order) {
    ComplexAlgebra& complex = waves_.complex;
    const ComplexFraction offset =
        complex.add(wave.offset, {{0}, algebra_.multiply(wave.k, place)});
    laurent.resize(std::max(laurent.size(), order));
    for (int j = 1; !c.real.num.is_zero() || !c.is_real(); ++j) {
      waves_.add_to(laurent[--order], {c, {0}, offset});
      if (order == 0) {
        const int sign = algebra_.sign(wave.k.num) * algebra_.sign(wave.k.den);
        return waves_.add_to(signed_residues, {complex.multiply(c, {{sign}}), {0}, offset});
      }
      c = complex.multiply(c, {{0}, algebra_.divide(wave.k, {j})});
    }
  }

  Polynomial factor_;
  Polynomial lead_;
  WaveAlgebra& waves_;
  Algebra& algebra_;
};

// The verdict on 1/((x² + 1) den), where the first factor makes it fall fast enough.
Outcome look_for_real_root(const Polynomial& den, Problem problem, const Progress& progress) {
  const Polynomial variable = problem.algebra.x();
  problem.function = {1, problem.algebra.without_squared_roots(den * (variable * variable + 1))};
  problem.from = {-1};
  problem.to = {1};
  return Integral(problem, {32}, progress).enclose();
}

}  // namespace

Polynomial common_denominator(const Waves& f) {
  // Squares of roots stay, so that each denominator divides it as a polynomial.
  Polynomial common = 1;
  for (const auto& [exponent, wave] : f) {
    for (const Fraction* part : {&wave.amplitude.real, &wave.amplitude.imag})
      common = common * divide_exactly(part->den, gcd(part->den, common));
  }
  return common;
}

std::optional<Outcome> remove_real_poles(Waves& f, Waves& taken, WaveAlgebra& waves,
                                         const Problem& problem, const Progress& progress) {
  Polynomial den = common_denominator(f);
  Outcome search = look_for_real_root(den, problem, progress);
  if (search.pole) {
    for (const Polynomial& factor : den.factors()) {
      if (factor.degree(x) != 1) continue;
      RealPole pole(factor, waves);
      Waves rest;
      for (auto& [exponent, wave] : f) {
        pole.take_from(wave);
        waves.add_to(rest, std::move(wave));
      }
      f = std::move(rest);
      for (auto strength = pole.laurent.rbegin(); strength != pole.laurent.rend(); ++strength) {
        if (strength->empty()) continue;
        return divergent_at(problem.algebra.enclose(pole.place, 128), *strength, problem);
      }
      taken = waves.add(std::move(taken), pole.signed_residues);
    }
    taken = waves.multiply(taken, waves.of({{0}, waves.algebra.pi()}));
    den = common_denominator(f);
    search = look_for_real_root(den, problem, progress);
  }
  if (search.pole) {
    const Waves cleared = waves.multiply(f, waves.of({{waves.algebra.without_squared_roots(den)}}));
    return divergent_at(*search.pole, cleared, problem);
  }
  return search.status == Status::ok ? std::nullopt : std::optional(search);
}

std::optional<Outcome> check_decay(const Waves& f, WaveAlgebra& waves) {
  // For each k, the highest power of x that is too high, and its coefficient.
  struct Growth {
    slong power;
    bool oscillates;
    Waves coefficient{};
  };
  std::map<std::string, Growth> growths;
  for (const auto& [exponent, wave] : f) {
    const bool oscillates = !wave.k.num.is_zero();
    for (const Fraction* part : {&wave.amplitude.real, &wave.amplitude.imag}) {
      const auto lead = [](const Polynomial& p) { return p.coefficients(x, p.degree(x)).front(); };
      const slong power = part->num.degree(x) - part->den.degree(x);
      if (part->num.is_zero() || power < (oscillates ? 0 : -1)) continue;
      Growth& growth =
          growths.try_emplace(waves.spell(wave.k), Growth{power, oscillates}).first->second;
      if (power > growth.power) growth = {power, oscillates};
      if (power < growth.power) continue;
      ComplexFraction c{waves.algebra.divide({lead(part->num)}, {lead(part->den)})};
      if (part == &wave.amplitude.imag) std::swap(c.real, c.imag);
      waves.add_to(growth.coefficient, {c, {0}, wave.offset});
    }
  }
  if (growths.empty()) return std::nullopt;
  for (const auto& [k, growth] : growths) {
    if (!is_certainly_nonzero(waves.algebra, growth.coefficient)) continue;
    return divergent(growth.oscillates
                         ? "a term with cos, sin or exp does not fall to zero at infinity"
                         : "the part that does not oscillate falls no faster than 1/x at infinity");
  }
  refuse("terms that fall too slowly at infinity may cancel, but that could not be shown");
}

}  // namespace landen::exact
