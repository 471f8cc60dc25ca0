#include "support/flint/polynomial.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <stdexcept>

namespace landen::flint {
namespace {

class Context {
 public:
  explicit Context(int variable_count) { fmpz_mpoly_ctx_init(&value_, variable_count, ORD_LEX); }
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  ~Context() { fmpz_mpoly_ctx_clear(&value_); }
  const fmpz_mpoly_ctx_struct* get() const { return &value_; }

 private:
  fmpz_mpoly_ctx_struct value_;
};

void require(int succeeded, const char* what) {
  if (succeeded == 0) throw std::logic_error(what);
}

// In a ring of many variables FLINT works term by term, in quadratic time, even where the operands
// are long and dense in the first variable alone.
template <auto Sparse, auto Dense>
void by_density(fmpz_mpoly_struct* result, const fmpz_mpoly_struct* x, const fmpz_mpoly_struct* y,
                const fmpz_mpoly_ctx_struct* ring) {
  const auto is_dense = [&](const fmpz_mpoly_struct* f) {
    return f->length > 16 && fmpz_mpoly_is_fmpz_poly(f, 0, ring) != 0 &&
           fmpz_mpoly_degree_si(f, 0, ring) < 4 * f->length;
  };
  if (!is_dense(x) || !is_dense(y)) {
    Sparse(result, x, y, ring);
    return;
  }
  IntegerPoly operands[2];
  fmpz_mpoly_get_fmpz_poly(operands[0].get(), x, 0, ring);
  fmpz_mpoly_get_fmpz_poly(operands[1].get(), y, 0, ring);
  fmpz_mpoly_set_fmpz_poly(result, apply(Dense, operands[0], operands[1]).get(), 0, ring);
}

constexpr auto multiply = by_density<fmpz_mpoly_mul, fmpz_poly_mul>;
constexpr auto divide = by_density<fmpz_mpoly_divides, fmpz_poly_div>;

nmod_t modulus(ulong prime) {
  nmod_t result;
  nmod_init(&result, prime);
  return result;
}

}  // namespace

// Contexts live for ever, so that polynomials can be moved and stored freely.
Polynomial::Ring Polynomial::ring(int variable_count) {
  static const Context of_constants(1);
  if (variable_count == 1) return of_constants.get();
  static std::mutex mutex;
  static std::map<int, Context> contexts;
  const std::lock_guard lock(mutex);
  return contexts.try_emplace(variable_count, variable_count).first->second.get();
}

Polynomial::Polynomial(Ring ring) : ring_(ring) { fmpz_mpoly_init(&value_, ring_); }

Polynomial::Polynomial(const Integer& constant) : Polynomial() {
  fmpz_mpoly_set_fmpz(&value_, constant.get(), ring_);
}

Polynomial::Polynomial(const Polynomial& other) : Polynomial(other.ring_) {
  fmpz_mpoly_set(&value_, &other.value_, ring_);
}

Polynomial::Polynomial(Polynomial&& other) noexcept : Polynomial(other.ring_) {
  std::swap(value_, other.value_);
}

Polynomial& Polynomial::operator=(Polynomial other) noexcept {
  std::swap(ring_, other.ring_);
  std::swap(value_, other.value_);
  return *this;
}

Polynomial::~Polynomial() { fmpz_mpoly_clear(&value_, ring_); }

Polynomial Polynomial::variable(int index, int variable_count) {
  Polynomial result(ring(variable_count));
  fmpz_mpoly_gen(&result.value_, index, result.ring_);
  return result;
}

Polynomial Polynomial::of(const IntegerPoly& f, int variable, int variable_count) {
  Polynomial result(ring(variable_count));
  fmpz_mpoly_set_fmpz_poly(&result.value_, f.get(), variable, result.ring_);
  return result;
}

int Polynomial::variable_count() const { return static_cast<int>(fmpz_mpoly_ctx_nvars(ring_)); }

slong Polynomial::term_count() const { return fmpz_mpoly_length(&value_, ring_); }

Integer Polynomial::term_coefficient(slong term) const {
  return Integer::copy_of(value_.coeffs + term);
}

std::vector<ulong> Polynomial::term_exponents(slong term) const {
  std::vector<ulong> exponents(variable_count());
  fmpz_mpoly_get_term_exp_ui(exponents.data(), &value_, term, ring_);
  return exponents;
}

Polynomial Polynomial::term(slong term) const {
  Polynomial result(ring_);
  fmpz_mpoly_get_term(&result.value_, &value_, term, ring_);
  return result;
}

Polynomial Polynomial::common_monomial() const {
  Polynomial result(ring_);
  fmpz_mpoly_term_content(&result.value_, &value_, ring_);
  return result;
}

std::vector<slong> Polynomial::degrees() const {
  std::vector<slong> result(variable_count());
  fmpz_mpoly_degrees_si(result.data(), &value_, ring_);
  return result;
}

bool Polynomial::is_constant() const { return fmpz_mpoly_is_fmpz(&value_, ring_) != 0; }

Integer Polynomial::constant() const {
  require(static_cast<int>(is_constant()), "the polynomial is not a constant");
  return is_zero() ? Integer() : term_coefficient(0);
}

slong Polynomial::degree(int variable) const {
  if (is_constant()) return is_zero() ? -1 : 0;
  return fmpz_mpoly_degree_si(&value_, variable, ring_);
}

slong Polynomial::height() const { return FLINT_ABS(fmpz_mpoly_max_bits(&value_)); }

std::vector<Polynomial> Polynomial::coefficients(int variable, slong top) const {
  std::vector<Polynomial> result(top + 1, Polynomial(ring_));
  if (is_constant() && top >= 0) result.back() = *this;
  if (is_constant()) return result;
  // Terms that share a power of the variable keep their order when it is struck out.
  std::vector<ulong> exponents(variable_count());
  for (slong term = 0; term < term_count(); ++term) {
    fmpz_mpoly_get_term_exp_ui(exponents.data(), &value_, term, ring_);
    const auto power = static_cast<slong>(std::exchange(exponents[variable], 0));
    require(static_cast<int>(power <= top), "the polynomial has a higher degree than expected");
    fmpz_mpoly_push_term_fmpz_ui(&result[top - power].value_, value_.coeffs + term,
                                 exponents.data(), ring_);
  }
  return result;
}

bool Polynomial::is_univariate(int variable) const {
  return is_constant() || fmpz_mpoly_is_fmpz_poly(&value_, variable, ring_) != 0;
}

IntegerPoly Polynomial::univariate(int variable) const {
  if (is_constant()) return {constant()};
  IntegerPoly result;
  require(static_cast<int>(is_univariate(variable)), "the polynomial has other variables");
  require(fmpz_mpoly_get_fmpz_poly(result.get(), &value_, variable, ring_), "degree too large");
  return result;
}

ulong Polynomial::residue(std::span<const ulong> variables, ulong prime) const {
  if (is_constant()) return is_zero() ? 0 : fmpz_fdiv_ui(value_.coeffs, prime);
  return fmpz_mpoly_evaluate_all_nmod(&value_, variables.data(), ring_, modulus(prime));
}

// Not by fmpz_mpoly_sqrt, which in FLINT 2.9 takes a bare variable of a large ring for a square.
std::optional<Polynomial> Polynomial::square_root() const {
  int variable = 0;
  while (variable + 1 < variable_count() && degree(variable) < 1) ++variable;
  IntegerPoly root;
  if (fmpz_poly_sqrt(root.get(), univariate(variable).get()) == 0) return std::nullopt;
  Polynomial result = of(root, variable, variable_count());
  require(static_cast<int>(result * result == *this), "FLINT's square root is wrong");
  return result;
}

Polynomial Polynomial::pow(ulong exponent) const {
  Polynomial result(ring_);
  require(fmpz_mpoly_pow_ui(&result.value_, &value_, exponent, ring_), "power too large");
  return result;
}

Polynomial Polynomial::derivative(int variable) const {
  Polynomial result(ring_);
  if (!is_constant()) fmpz_mpoly_derivative(&result.value_, &value_, variable, ring_);
  return result;
}

std::vector<Polynomial> Polynomial::factors() const {
  std::vector<Polynomial> result;
  for (Power& power : factorisation()) result.push_back(std::move(power.base));
  return result;
}

std::vector<Power> Polynomial::factorisation() const {
  fmpz_mpoly_factor_struct found;
  fmpz_mpoly_factor_init(&found, ring_);
  const int succeeded = fmpz_mpoly_factor(&found, &value_, ring_);
  std::vector<Power> result(succeeded != 0 ? found.num : 0, {Polynomial(ring_), 0});
  Polynomial product(Integer::copy_of(found.constant));
  for (slong i = 0; i < std::ssize(result); ++i) {
    fmpz_mpoly_swap(&result[i].base.value_, found.poly + i, ring_);
    result[i].exponent = fmpz_get_si(found.exp + i);
    product = product * result[i].base.pow(result[i].exponent);
  }
  fmpz_mpoly_factor_clear(&found, ring_);
  require(succeeded, "FLINT could not factor a polynomial");
  require(static_cast<int>(product == *this), "FLINT's factors are wrong");
  return result;
}

std::string Polynomial::str(std::span<const std::string> names) const {
  std::string text;
  for (slong term = 0; term < term_count(); ++term) {
    const Integer coefficient = term_coefficient(term);
    if (coefficient.sign() < 0) text += term == 0 ? "-" : " - ";
    if (coefficient.sign() > 0 && term > 0) text += " + ";
    std::string product = coefficient.abs() == 1 ? "" : coefficient.abs().str();
    const std::vector<ulong> exponents = term_exponents(term);
    for (std::size_t index = 0; index < exponents.size(); ++index) {
      if (exponents[index] == 0) continue;
      product += (product.empty() ? "" : "*") + names[index];
      if (exponents[index] > 1) product += "^" + std::to_string(exponents[index]);
    }
    text += product.empty() ? "1" : product;
  }
  return text.empty() ? "0" : text;
}

template <class Function>
Polynomial Polynomial::combine(const Polynomial& x, const Polynomial& y, Function function) {
  if (x.ring_ != y.ring_) {
    const bool move_x = x.is_constant();
    Polynomial moved(move_x ? y.ring_ : x.ring_);
    fmpz_mpoly_set_fmpz(&moved.value_, (move_x ? x : y).constant().get(), moved.ring_);
    return move_x ? combine(moved, y, function) : combine(x, moved, function);
  }
  Polynomial result(x.ring_);
  function(&result.value_, &x.value_, &y.value_, x.ring_);
  return result;
}

Polynomial operator+(const Polynomial& x, const Polynomial& y) {
  return Polynomial::combine(x, y, fmpz_mpoly_add);
}

Polynomial operator-(const Polynomial& x, const Polynomial& y) {
  return Polynomial::combine(x, y, fmpz_mpoly_sub);
}

Polynomial operator*(const Polynomial& x, const Polynomial& y) {
  return Polynomial::combine(x, y, multiply);
}

bool operator==(const Polynomial& x, const Polynomial& y) {
  if (x.ring_ == y.ring_) return fmpz_mpoly_equal(&x.value_, &y.value_, x.ring_) != 0;
  return x.term_count() == y.term_count() && (x - y).is_zero();
}

std::optional<Polynomial> quotient(const Polynomial& x, const Polynomial& y) {
  require(static_cast<int>(!y.is_zero()), "division by the zero polynomial");
  Polynomial result = Polynomial::combine(x, y, divide);
  if (result * y != x) return std::nullopt;
  return result;
}

Polynomial divide_exactly(const Polynomial& x, const Polynomial& y) {
  std::optional<Polynomial> result = quotient(x, y);
  require(static_cast<int>(result.has_value()), "a polynomial division left a remainder");
  return *std::move(result);
}

Polynomial gcd(const Polynomial& x, const Polynomial& y) {
  return Polynomial::combine(x, y, [](auto... operands) {
    require(fmpz_mpoly_gcd(operands...), "FLINT could not compute a gcd");
  });
}

Polynomial resultant(const Polynomial& x, const Polynomial& y, int variable) {
  return Polynomial::combine(x, y, [variable](auto result, auto left, auto right, auto ring) {
    require(fmpz_mpoly_resultant(result, left, right, variable, ring),
            "FLINT could not compute a resultant");
  });
}

Polynomial Polynomial::mirrored(int variable) const {
  if (is_constant()) return *this;
  return horner(coefficients(variable, degree(variable)),
                -Polynomial::variable(variable, variable_count()));
}

std::vector<Power> take_small_primes(Integer& n, ulong limit) {
  std::vector<Power> powers;
  for (ulong prime = 2; prime < limit && n != 1; prime = n_nextprime(prime, 1)) {
    const Integer factor(static_cast<slong>(prime));
    if (const slong count = fmpz_remove(n.get(), n.get(), factor.get()))
      powers.push_back({Polynomial(factor), count});
  }
  return powers;
}

Polynomial horner(std::span<const Polynomial> coefficients, const Polynomial& x) {
  // By halves, so that a long list is not copied once for each coefficient.
  if (const std::size_t half = coefficients.size() / 2; half > 16) {
    return horner(coefficients.first(coefficients.size() - half), x) * x.pow(half) +
           horner(coefficients.last(half), x);
  }
  Polynomial sum;
  for (const Polynomial& coefficient : coefficients) sum = sum * x + coefficient;
  return sum;
}

bool are_coprime(std::vector<ulong> f, std::vector<ulong> g, ulong prime) {
  if (f.size() < g.size()) std::swap(f, g);
  std::ranges::reverse(f);
  std::ranges::reverse(g);
  std::vector<ulong> common(g.size());
  return _nmod_poly_gcd(common.data(), f.data(), std::ssize(f), g.data(), std::ssize(g),
                        modulus(prime)) == 1;
}

}  // namespace landen::flint
