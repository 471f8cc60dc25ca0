#include "exact/algebra/confirm.hpp"

#include <map>
#include <stdexcept>

#include "exact/formula/balance.hpp"

namespace landen::exact {
namespace {

using flint::ComplexBall;

ComplexBall at_test_point(const Algebra& algebra, const ComplexFraction& f, slong precision) {
  ComplexBall z;
  acb_set_arb_arb(z.get(), algebra.at_test_point(f.real, precision).get(),
                  (f.is_real() ? Ball() : algebra.at_test_point(f.imag, precision)).get());
  return z;
}

// Runs expressions by Arb alone.
class BallMachine {
 public:
  using Value = ComplexBall;

  BallMachine(const ComplexAlgebra& names, slong precision)
      : names_(names), precision_(precision) {}

  Value number(const std::string& decimal) const {
    Value z;
    if (arb_set_str(acb_realref(z.get()), decimal.c_str(), precision_) != 0)
      acb_indeterminate(z.get());
    return z;
  }
  Value name(const std::string& name) {
    const auto [known, is_new] = values_.try_emplace(name);
    if (is_new) known->second = at_test_point(names_.real(), names_.name(name), precision_);
    return known->second;
  }
  Value pi() const { return rounded(acb_const_pi); }
  static Value imaginary_unit() { return exactly(acb_onei); }

  static Value negate(const Value& z) { return exactly(acb_neg, z.get()); }
  static Value conjugate(const Value& z) { return exactly(acb_conj, z.get()); }
  static Value real_part(const Value& z) { return exactly(acb_set_arb, acb_realref(z.get())); }
  static Value imaginary_part(const Value& z) { return exactly(acb_set_arb, acb_imagref(z.get())); }
  Value modulus(const Value& z) const {
    Value size;
    acb_abs(acb_realref(size.get()), z.get(), precision_);
    return size;
  }
  Value squared_modulus(const Value& z) const { return real_part(multiply(z, conjugate(z))); }
  Value root(const Value& z) const { return rounded(acb_sqrt, z); }
  Value cosine(const Value& z) const { return rounded(acb_cos, z); }
  Value sine(const Value& z) const { return rounded(acb_sin, z); }
  Value exponential(const Value& z) const { return rounded(acb_exp, z); }

  Value add(const Value& z, const Value& w) const { return rounded(acb_add, z, w); }
  Value multiply(const Value& z, const Value& w) const { return rounded(acb_mul, z, w); }
  Value divide(const Value& z, const Value& w) const { return rounded(acb_div, z, w); }
  // The expansion has shown that the exponent is a multiple of 1/2.
  Value power(const Value& base, const Value& exponent) const {
    Integer twice;
    if (acb_get_unique_fmpz(twice.get(), add(exponent, exponent).get()) == 0)
      return exactly(acb_indeterminate);
    return fmpz_is_even(twice.get()) != 0 ? rounded(acb_pow_fmpz, base, twice / 2)
                                          : rounded(acb_pow_fmpz, root(base), twice);
  }

 private:
  template <class Function, class... Operands>
  static Value exactly(Function function, Operands... operands) {
    Value result;
    function(result.get(), operands...);
    return result;
  }
  template <class Function, class... Operands>
  Value rounded(Function function, const Operands&... operands) const {
    return exactly(function, operands.get()..., precision_);
  }

  const ComplexAlgebra& names_;
  slong precision_;
  std::map<std::string, Value> values_;
};

}  // namespace

void confirm(const Expression& written, const ComplexAlgebra& machine,
             const ValueAtPoint& expanded) {
  if (!machine.real().has_constants() || written.program.size() == 1) return;
  const auto is_tight = [](const ComplexBall& z) { return acb_rel_accuracy_bits(z.get()) > 64; };
  // An expansion cancels about as many bits as its coefficients have.
  const slong most = std::min<slong>(1024 + 8 * machine.real().height(), 1 << 15);
  for (slong precision = 128; precision <= most; precision *= 2) {
    BallMachine balls(machine, precision);
    const ComplexBall truth = written.run(balls);
    const ComplexBall value = expanded(precision);
    if (acb_overlaps(truth.get(), value.get()) == 0)
      throw std::logic_error("the expanded formula differs from the one that was written");
    if (is_tight(truth) && is_tight(value)) return;
  }
}

ComplexFraction expand(const Expression& written, ComplexAlgebra& machine) {
  ComplexFraction f = balanced(written).run(machine);
  confirm(written, machine,
          [&](slong precision) { return at_test_point(machine.real(), f, precision); });
  return f;
}

Fraction expand(const Expression& written, Algebra& algebra) {
  Fraction f = written.run(algebra);
  confirm(written, {algebra, false},
          [&](slong precision) { return at_test_point(algebra, {f}, precision); });
  return f;
}

}  // namespace landen::exact
