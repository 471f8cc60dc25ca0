// The constants of an Algebra: pi, and a tower of square roots that doubles the field each time.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>

#include "exact/algebra/algebra.hpp"
#include "exact/base/limits.hpp"

namespace landen::exact {
namespace {

// pi is transcendental, so any residue may stand for it.
constexpr ulong residue_of_pi = 314'159'265;
constexpr ulong first_modulus = ulong{1} << 31;

// One bit for each of 64 primes, which tells whether a number is a square modulo it.
struct Characters {
  std::uint64_t non_square = 0;
  std::uint64_t known = 0;  // A prime that divides the number tells nothing.
};

Characters characters_of(const Polynomial& f) {
  static const std::array primes = [] {
    std::array<ulong, 64> all{};
    ulong prime = first_modulus;
    for (ulong& next : all) next = prime = n_nextprime(prime, 1);
    return all;
  }();
  const std::vector<ulong> variables(f.variable_count(), residue_of_pi);
  Characters result;
  for (const ulong prime : primes) {
    const int symbol = n_jacobi_unsigned(f.residue(variables, prime), prime);
    result = {2 * result.non_square + (symbol < 0 ? 1 : 0),
              2 * result.known + (symbol != 0 ? 1 : 0)};
  }
  return result;
}

// The set of earlier entries whose characters multiply to those of the last, by Gauss's elimination
// modulo 2.
std::optional<std::uint64_t> matching_subset(const std::vector<Characters>& all) {
  std::uint64_t known = ~std::uint64_t{0};
  for (const Characters& entry : all) known &= entry.known;
  struct Row {
    std::uint64_t bits;
    std::uint64_t subset;
  };
  std::vector<Row> rows;
  for (const Characters& entry : all) {
    Row row{entry.non_square & known, std::uint64_t{1} << rows.size()};
    for (const Row& pivot : rows) {
      if ((row.bits ^ pivot.bits) < row.bits)
        row = {row.bits ^ pivot.bits, row.subset ^ pivot.subset};
    }
    rows.push_back(row);
  }
  if (rows.back().bits != 0) return std::nullopt;
  return rows.back().subset;
}

}  // namespace

Polynomial Algebra::adjoin(Constant constant, const std::string& name) {
  if (std::ssize(constants_) == limits::constants) {
    refuse(fmt::format(
        "there are more different {} than the limit of {}",
        constant.function == Function::none ? "roots" : "roots, angles and exponentials",
        limits::constants));
  }
  if (name.size() > limits::text_bytes) refuse("the roots are nested too deeply");
  constant.index = static_cast<int>(names_.size());
  constants_.push_back(std::move(constant));
  names_.push_back(name);
  return variable(constants_.back().index);
}

Polynomial Algebra::adjoin(const Polynomial& square, bool is_doubtful) {
  return adjoin({0, square, is_doubtful}, "sqrt(" + str(square) + ")");
}

Fraction Algebra::pi() {
  for (const Constant& known : constants_) {
    if (!known.square && known.function == Function::none) return {variable(known.index)};
  }
  return {adjoin(Constant{0}, "pi")};
}

Fraction Algebra::root(const Fraction& f) {
  if (!is_constant(f)) refuse("sqrt is allowed only of a constant");
  if (f.num.is_zero()) return f;
  const Polynomial square = product(f.num, f.den);
  const int square_sign = sign(square);
  const int den_sign = sign(f.den);
  if (square_sign == 0 || den_sign == 0) refuse("sqrt of a number that cannot be told from zero");
  if (square_sign < 0)
    refuse("sqrt of a negative number; if it is meant, write i*sqrt(…) of its negative");
  return divide(
      square.is_constant() ? root_of_integer(square.constant()) : root_of_positive(square),
      {f.den * den_sign});
}

// Small primes get a root each, so that √8 is printed as 2√2.
Fraction Algebra::root_of_integer(Integer square) {
  constexpr ulong trial_limit = 1000;
  Fraction root{1};
  for (const auto& [prime, count] : take_small_primes(square, trial_limit)) {
    if (count > 1) root = multiply(root, {prime.pow(count / 2)});
    if (count % 2 != 0) root = multiply(root, root_of_positive(prime));
  }
  return square == 1 ? root : multiply(root, root_of_positive(Polynomial(square)));
}

Fraction Algebra::root_of_positive(const Polynomial& square) {
  Roots roots;
  for (const Constant& known : constants_) {
    if (known.square == square) return {variable(known.index)};
    if (known.square && !known.is_doubtful) roots.push_back(&known);
  }
  if (!is_canonical(square)) return {adjoin(square, true)};
  // Roots of numbers without roots go first. They depend on no other, so the tower stays one.
  std::stable_partition(roots.begin(), roots.end(),
                        [&](const Constant* c) { return conjugate(*c->square) == 1; });
  std::optional<Fraction> found;
  try {
    found = with_small_budget(0.01).root_in_field(square, roots);
  } catch (const std::invalid_argument&) {
    return {adjoin(square, true)};
  }
  if (!found) return {adjoin(square, false)};
  const int found_sign = sign_of(*found);
  if (found_sign == 0) return {adjoin(square, true)};
  return found_sign > 0 ? *found : negate(*found);
}

// Either root of `square`, if the field of pi and these roots has it.
std::optional<Fraction> Algebra::root_in_field(const Polynomial& square, Roots roots) {
  auto top = roots.end();
  while (top != roots.begin() && conjugate(*top[-1]->square) == 1 &&
         square.degree(top[-1]->index) < 1)
    --top;
  if (top == roots.begin()) return root_as_product(square, roots);
  const Polynomial r = variable(top[-1]->index);
  const Polynomial a = *top[-1]->square;
  const std::vector<Polynomial> parts = square.coefficients(top[-1]->index, 1);
  const Polynomial& v = parts[0];
  const Polynomial& u = parts[1];
  roots.erase(top - 1);

  // (p + qr)² = u + vr, where r² = a, means p² + aq² = u and 2pq = v.
  if (v.is_zero()) {
    if (std::optional<Fraction> p = root_in_field(u, roots)) return p;
    const std::optional<Fraction> aq = root_in_field(product(u, a), roots);
    if (!aq) return std::nullopt;
    return with_rational_denominator(multiply(*aq, {r, a}));
  }
  // Then (p² - aq²)² = u² - av², so p² is half of u plus either root of that.
  const std::optional<Fraction> n = root_in_field(product(u, u) - product(a, product(v, v)), roots);
  if (!n) return std::nullopt;
  for (const Fraction& difference : {*n, negate(*n)}) {
    const Fraction p_squared = multiply(add({u}, difference), {1, 2});
    if (const auto scaled = root_in_field(product(p_squared.num, p_squared.den), roots)) {
      const Fraction p = divide(*scaled, {p_squared.den});
      return with_rational_denominator(add(p, divide({product(v, r)}, add(p, p))));
    }
  }
  return std::nullopt;
}

// For squares that hold no root. The field has the root of one exactly if it is a square times
// some of the others. Quadratic characters tell which, so nothing has to be factored.
std::optional<Fraction> Algebra::root_as_product(const Polynomial& square, const Roots& roots) {
  charge(0, 64, static_cast<double>(square.height()) / 64);
  if (const std::optional<Polynomial> root = square.square_root()) return Fraction{*root};
  if (roots.empty()) return std::nullopt;
  std::vector<Characters> characters;
  for (const Constant* root : roots) characters.push_back(characters_of(*root->square));
  characters.push_back(characters_of(square));
  const std::optional<std::uint64_t> subset = matching_subset(characters);
  if (!subset) return std::nullopt;
  Polynomial factor = 1;
  for (std::size_t i = 0; i < roots.size(); ++i) {
    if ((*subset >> i) % 2 != 0) factor = product(factor, variable(roots[i]->index));
  }
  const Polynomial factor_squared = product(factor, factor);
  const std::optional<Polynomial> root = product(square, factor_squared).square_root();
  if (!root) refuse("the characters agree by chance");
  return lowest_terms(product(*root, factor), factor_squared);
}

Fraction Algebra::with_rational_denominator(Fraction f) {
  for (Polynomial other; (other = conjugate(f.den)) != 1;)
    f = lowest_terms(product(f.num, other), product(f.den, other));
  return f;
}

bool Algebra::has_roots() const {
  return std::ranges::any_of(constants_, [](const Constant& c) { return c.square.has_value(); });
}

bool Algebra::is_canonical() const {
  return std::ranges::none_of(constants_, &Constant::is_doubtful);
}

bool Algebra::is_canonical(const Polynomial& f) const {
  return std::ranges::none_of(
      constants_, [&](const Constant& c) { return c.is_doubtful && f.degree(c.index) > 0; });
}

// Euclid's algorithm, as long as each remainder is sure of its degree.
bool Algebra::are_coprime_in_balls(const Polynomial& f, const Polynomial& g) const {
  const slong precision =
      128 + 16 * (f.degree(x_index) + g.degree(x_index)) + 2 * (f.height() + g.height());
  flint::BallPoly pair[2];
  for (const int i : {0, 1}) {
    const Polynomial& h = i == 0 ? f : g;
    slong power = h.degree(x_index);
    for (const Ball& c : enclose(h.coefficients(x_index, power), precision))
      arb_poly_set_coeff_arb(pair[i].get(), power--, c.get());
  }
  for (flint::BallPoly quotient; arb_poly_length(pair[1].get()) > 0; std::swap(pair[0], pair[1])) {
    if (progress_) progress_("cancelling");
    const arb_poly_struct* divisor = pair[1].get();
    if (arb_contains_zero(divisor->coeffs + divisor->length - 1) != 0) return false;
    if (divisor->length == 1) return true;
    arb_poly_divrem(quotient.get(), pair[0].get(), pair[0].get(), divisor, precision);
  }
  return false;
}

// Modulo a prime that has all the roots, a resultant that is not zero is the image of one that is
// not the zero polynomial. With k roots, about one prime in 2^k has them.
bool Algebra::are_surely_coprime(const Polynomial& f, const Polynomial& g) const {
  if (symbol_count_ > 0) return false;
  if (!is_canonical(f) || !is_canonical(g)) return are_coprime_in_balls(f, g);
  Roots needed;
  for (auto c = constants_.rbegin(); c != constants_.rend(); ++c) {
    const auto holds = [&](const Polynomial& h) { return h.degree(c->index) > 0; };
    if (c->square && (holds(f) || holds(g) ||
                      std::ranges::any_of(
                          needed, [&](const Constant* later) { return holds(*later->square); }))) {
      needed.insert(needed.begin(), &*c);
    }
  }
  ulong prime = first_modulus;
  for (int tries = 0, images = 0; tries < 1 << 16 && images < 2; ++tries) {
    prime = n_nextprime(prime, 1);
    std::vector<ulong> variables(variable_count_, residue_of_pi + tries);
    const bool has_all = std::ranges::all_of(needed, [&](const Constant* c) {
      variables[c->index] = n_sqrtmod(c->square->residue(variables, prime), prime);
      return variables[c->index] != 0;
    });
    if (!has_all) continue;
    ++images;
    const auto image = [&](const Polynomial& h) {
      std::vector<ulong> residues;
      for (const Polynomial& c : coefficients_of(h))
        residues.push_back(c.residue(variables, prime));
      return residues;
    };
    const std::vector<ulong> first = image(f);
    const std::vector<ulong> second = image(g);
    if (first[0] != 0 && second[0] != 0 && flint::are_coprime(first, second, prime)) return true;
  }
  return false;
}

}  // namespace landen::exact
