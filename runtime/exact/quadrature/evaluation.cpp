#include "exact/quadrature/evaluation.hpp"

namespace landen::exact {

using Kind = StraightLine::Step::Kind;

Evaluation::Evaluation(const StraightLine& formula, slong precision)
    : formula_(formula), precision_(precision), values_(formula.steps.size() + 1) {
  const Balls parts = formula.algebra.enclose(formula.constants, precision);
  for (std::size_t k = 0; k < parts.size(); k += 2)
    arb_poly_set_coeff_arb(constants_.get(), static_cast<slong>(k / 2),
                           (parts[k] / parts[k + 1]).get());
  // Arb trims zeros from the end, so one more entry keeps them.
  arb_poly_set_coeff_si(constants_.get(), std::ssize(parts) / 2, 1);
  acb_poly_set_arb_poly(complex_constants_.get(), constants_.get());
  for (std::size_t k = 0; k < formula.steps.size(); ++k) {
    if (formula.steps[k].kind == Kind::constant)
      acb_set_arb(values_[k + 1].get(), constants_.get()->coeffs + formula.steps[k].left);
  }
}

void Evaluation::evaluate_polynomial(acb_struct* out, std::size_t first, slong size,
                                     const acb_struct* z) {
  const arb_struct* coefficients = constants_.get()->coeffs + first;
  if (acb_is_real(z) != 0) {
    arb_zero(acb_imagref(out));
    _arb_poly_evaluate_rectangular(acb_realref(out), coefficients, size, acb_realref(z),
                                   precision_);
  } else {
    _acb_poly_evaluate_rectangular(out, complex_constants_.get()->coeffs + first, size, z,
                                   precision_);
  }
}

std::size_t Evaluation::run(const acb_struct* z) {
  acb_set(values_[0].get(), z);
  for (std::size_t k = 0; k < formula_.steps.size(); ++k) {
    const auto& [kind, left, right] = formula_.steps[k];
    acb_struct* out = values_[k + 1].get();
    switch (kind) {
      case Kind::constant: break;
      case Kind::negate: acb_neg(out, value(left)); break;
      case Kind::add: acb_add(out, value(left), value(right), precision_); break;
      case Kind::multiply: acb_mul(out, value(left), value(right), precision_); break;
      case Kind::power: acb_pow_ui(out, value(left), right, precision_); break;
      case Kind::polynomial: evaluate_polynomial(out, left, static_cast<slong>(right), z); break;
      case Kind::divide:
        if (acb_contains_zero(value(right)) != 0) return k;
        acb_div(out, value(left), value(right), precision_);
    }
  }
  return formula_.steps.size();
}

}  // namespace landen::exact
