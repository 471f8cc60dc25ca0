#include "exact/quick/circuit.hpp"

#include <algorithm>
#include <cmath>

#include "support/flint/ball.hpp"

namespace landen::exact {
namespace {

using flint::Ball;
using flint::Rational;
using Kind = Step::Kind;

// The workspace stays below 13 MB.
constexpr std::size_t most_steps = 1 << 16;
// Longer constants are left to the steps, where their size costs nothing.
constexpr slong most_folded_bits = 512;
constexpr slong precision = 192;

Wire unsigned_part(Wire x) { return x & ~1U; }
Wire with_sign_of(Wire x, Wire sign) { return sign % 2 == 0 ? x : CircuitBuilder::negate(x); }

int operands(Kind kind) { return kind < Kind::add ? 0 : kind < Kind::reciprocal ? 2 : 1; }

}  // namespace

CircuitBuilder::CircuitBuilder() {
  constant(0);
  constant(1);
}

Wire CircuitBuilder::step(Kind kind, Wire x, Wire y) {
  const auto [found, is_new] =
      known_steps_.try_emplace({kind, x, y}, static_cast<Wire>(2 * steps_.size()));
  if (is_new) steps_.push_back({kind, x, y});
  if (steps_.size() > most_steps) throw NotQuick{true};
  return found->second;
}

Wire CircuitBuilder::input(std::size_t index) {
  return step(Kind::input, static_cast<Wire>(index));
}

Wire CircuitBuilder::named_constant(const std::string& name, const Enclosure& value) {
  const auto [found, is_new] =
      known_constants_.try_emplace(name, static_cast<Wire>(constants_.size()));
  if (is_new) constants_.push_back(value);
  return step(Kind::constant, found->second);
}

Wire CircuitBuilder::constant(const Rational& value) {
  if (value.sign() < 0) return negate(constant(-value));
  const Wire wire = named_constant(value.str(), to_enclosure(Ball(value, precision)));
  rationals_.emplace(wire, value);
  return wire;
}

Wire CircuitBuilder::pi() { return named_constant("pi", to_enclosure(Ball::pi(precision))); }
Wire CircuitBuilder::infinity() { return named_constant("inf", {HUGE_VAL}); }

std::optional<Rational> CircuitBuilder::value_of(Wire x) const {
  const auto found = rationals_.find(unsigned_part(x));
  if (found == rationals_.end()) return std::nullopt;
  return x % 2 == 0 ? found->second : -found->second;
}

std::optional<Wire> CircuitBuilder::fold(const Rational& value) {
  if (value.numerator().bits() + value.denominator().bits() > most_folded_bits) return std::nullopt;
  return constant(value);
}

Wire CircuitBuilder::add(Wire x, Wire y) {
  if (x > y) std::swap(x, y);
  if (x == zero) return y;
  if (x == negate(y)) return zero;
  if (x == y) return multiply(constant(2), x);
  if (const auto a = value_of(x), b = value_of(y); a && b) {
    if (const std::optional<Wire> folded = fold(*a + *b)) return *folded;
  }
  return with_sign_of(step(Kind::add, unsigned_part(x), with_sign_of(y, x)), x);
}

Wire CircuitBuilder::sum(std::vector<Wire> terms) {
  std::ranges::sort(terms);
  std::vector<Wire> left;
  for (const Wire term : terms) {
    if (!left.empty() && left.back() == negate(term)) {
      left.pop_back();
    } else {
      left.push_back(term);
    }
  }
  Wire total = zero;
  for (const Wire term : left) total = add(total, term);
  return total;
}

Wire CircuitBuilder::multiply(Wire x, Wire y) {
  if (x > y) std::swap(x, y);
  if (x == zero) return zero;
  if (unsigned_part(x) == one) return with_sign_of(y, x);
  if (const auto a = value_of(x), b = value_of(y); a && b) {
    if (const std::optional<Wire> folded = fold(*a * *b)) return *folded;
  }
  // Half of twice a wire is that wire again.
  for (const auto& [number, other] : {std::pair(x, y), {y, x}}) {
    const auto [kind, left, right] = steps_[other / 2];
    if (kind != Kind::multiply || !value_of(number)) continue;
    for (const auto& [inner, rest] : {std::pair(left, right), {right, left}}) {
      if (value_of(inner) == 1 / *value_of(unsigned_part(number))) return with_sign_of(rest, x ^ y);
    }
  }
  return with_sign_of(step(Kind::multiply, unsigned_part(x), unsigned_part(y)), x ^ y);
}

Wire CircuitBuilder::reciprocal(Wire x) {
  require_one_not_zero({&x, 1});
  if (const std::optional<Rational> value = value_of(x)) return constant(1 / *value);
  return with_sign_of(step(Kind::reciprocal, unsigned_part(x)), x);
}

Wire CircuitBuilder::root(Wire x) { return x == zero || x == one ? x : step(Kind::root, x); }

Wire CircuitBuilder::cosine(Wire x) {
  return x == zero ? one : step(Kind::cosine, unsigned_part(x));
}
Wire CircuitBuilder::sine(Wire x) {
  return x == zero ? zero : with_sign_of(step(Kind::sine, unsigned_part(x)), x);
}

std::optional<Rational> CircuitBuilder::ratio_of(Wire x, Wire y) const {
  constexpr int most_factors = 256;
  Rational ratio = 1;
  std::map<Wire, int> powers;
  std::vector<std::pair<Wire, int>> factors{{x, 1}, {y, -1}};
  for (int count = 0; !factors.empty(); ++count) {
    if (count == most_factors) return std::nullopt;
    const auto [wire, power] = factors.back();
    factors.pop_back();
    if (wire % 2 != 0) ratio = -ratio;
    const auto [kind, left, right] = steps_[wire / 2];
    if (const std::optional<Rational> value = value_of(unsigned_part(wire))) {
      ratio = power > 0 ? ratio * *value : ratio / *value;
    } else if (kind == Kind::multiply) {
      factors.insert(factors.end(), {{left, power}, {right, power}});
    } else if (kind == Kind::reciprocal) {
      factors.emplace_back(left, -power);
    } else if ((powers[wire / 2] += power) == 0) {
      powers.erase(wire / 2);
    }
  }
  return powers.empty() ? std::optional(ratio) : std::nullopt;
}

void CircuitBuilder::require_finite(Wire x) { step(Kind::require_finite, unsigned_part(x)); }

void CircuitBuilder::require_one_not_zero(std::span<const Wire> wires) {
  if (std::ranges::any_of(wires, [&](Wire x) { return x != zero && value_of(x); })) return;
  Wire best = zero;
  for (const Wire x : wires) {
    if (x != zero) best = best == zero ? x : step(Kind::either, best, x);
  }
  if (best == zero) throw NotQuick{};
  step(Kind::require_not_zero, unsigned_part(best));
}

Circuit CircuitBuilder::finish(std::vector<Wire> outputs) const {
  std::vector<bool> is_needed(steps_.size());
  for (const Wire output : outputs) is_needed[output / 2] = true;
  for (std::size_t i = steps_.size(); i-- > 0;) {
    const auto [kind, x, y] = steps_[i];
    if (kind >= Kind::root) is_needed[i] = true;
    if (is_needed[i] && operands(kind) > 0) is_needed[x / 2] = true;
    if (is_needed[i] && operands(kind) > 1) is_needed[y / 2] = true;
  }
  Circuit circuit{{}, constants_, std::move(outputs)};
  std::vector<Wire> places(steps_.size());
  const auto move = [&](Wire& wire) { wire = places[wire / 2] + wire % 2; };
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    if (!is_needed[i]) continue;
    places[i] = static_cast<Wire>(2 * circuit.steps.size());
    Step& kept = circuit.steps.emplace_back(steps_[i]);
    if (operands(kept.kind) > 0) move(kept.x);
    if (operands(kept.kind) > 1) move(kept.y);
  }
  std::ranges::for_each(circuit.outputs, move);
  return circuit;
}

}  // namespace landen::exact
