#include "exact/formula/half_angle.hpp"

namespace landen::exact {
namespace {

using Kind = Operation::Kind;

// What a value depends on.
struct Dependence {
  bool on_variable = false;  // Outside any wave.
  bool on_wave = false;
  bool may_vanish = false;  // By its waves, as a product of exponentials cannot.
  bool is_count = false;    // A constant written without a sign.
};

}  // namespace

WaveForm::WaveForm(const Expression& function, const std::string& variable)
    : skeleton{function.source, function.program} {
  bool has_wave_below = false;
  std::vector<Dependence> stack;
  std::vector<Dependence> kept;
  for (Operation& operation : skeleton.program) {
    const Kind kind = operation.kind;
    if (kind == Kind::keep) {
      kept.push_back(stack.back());
    } else if (kind == Kind::recall) {
      stack.push_back(kept[operation.offset]);
    } else if (operation.operands() == 0) {
      stack.push_back({.on_variable = kind == Kind::name && operation.text == variable,
                       .is_count = kind == Kind::number});
    } else if (operation.is_wave()) {
      const bool is_nested = stack.back().on_wave;
      const bool varies = stack.back().on_variable || is_nested;
      // A wave of a wave is no more periodic than the variable is, and is refused later.
      stack.back() = {is_nested, varies, varies && kind != Kind::exponential};
      has_waves = has_waves || varies;
      has_wave_below =
          has_wave_below || (varies && (kind == Kind::tangent || kind == Kind::cotangent));
    } else if (operation.operands() == 1) {
      Dependence& x = stack.back();
      x.is_count = false;
      x.may_vanish =
          x.may_vanish || (x.on_wave && (kind == Kind::real_part || kind == Kind::imaginary_part));
      if (x.on_wave) operation.kind = Kind::negate;
    } else {
      const Dependence right = stack.back();
      stack.pop_back();
      Dependence& left = stack.back();
      has_wave_below = has_wave_below || (kind == Kind::divide && right.may_vanish) ||
                       (kind == Kind::power && left.may_vanish && !right.is_count);
      const bool on_wave = left.on_wave || right.on_wave;
      left = {left.on_variable || right.on_variable, on_wave,
              left.may_vanish || right.may_vanish ||
                  (on_wave && (kind == Kind::add || kind == Kind::subtract))};
      if (on_wave) operation.kind = Kind::multiply;
    }
  }
  needs_half_angle = has_wave_below && !stack.back().on_variable;
}

std::optional<Multiples> multiples_of(const std::vector<flint::Rational>& frequencies, long most) {
  Multiples harmonics;
  for (const flint::Rational& k : frequencies)
    fmpq_gcd(harmonics.unit.get(), harmonics.unit.get(), k.get());
  if (harmonics.unit == 0) harmonics.unit = 1;
  for (const flint::Rational& k : frequencies) {
    const flint::Integer n = (k / harmonics.unit).numerator();
    if (n.abs() > most) return std::nullopt;
    harmonics.each.push_back(fmpz_get_si(n.get()));
  }
  return harmonics;
}

}  // namespace landen::exact
