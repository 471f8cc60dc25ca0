// Builds the straight-line program that takes a row's values to its coefficients. Equal steps are
// shared, and rational constants are folded exactly, so that a zero by form is a zero for certain.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <vector>

#include "exact/quick/lanes.hpp"
#include "support/flint/integer.hpp"

namespace landen::exact {

/// Thrown for a formula that only exact arithmetic can expand, or can explain the fault in.
struct NotQuick {
  bool is_too_large = false;
};

struct Circuit {
  std::vector<Step> steps;
  std::vector<Enclosure> constants;
  std::vector<Wire> outputs;
};

class CircuitBuilder {
 public:
  static constexpr Wire zero = 0;
  static constexpr Wire one = 2;

  CircuitBuilder();

  Wire input(std::size_t index);
  Wire constant(const flint::Rational& value);
  Wire pi();
  Wire infinity();
  /// By its form, and of either sign.
  bool is_infinite(Wire x) { return x / 2 == infinity() / 2; }

  static Wire negate(Wire x) { return x == zero ? x : x ^ 1U; }
  Wire add(Wire x, Wire y);
  Wire subtract(Wire x, Wire y) { return add(x, negate(y)); }
  /// Opposite terms cancel, wherever they stand.
  Wire sum(std::vector<Wire> terms);
  Wire multiply(Wire x, Wire y);
  /// These three fail a row whose operand may be outside their domain.
  Wire divide(Wire x, Wire y) { return multiply(x, reciprocal(y)); }
  Wire reciprocal(Wire x);
  Wire root(Wire x);

  Wire cosine(Wire x);
  Wire sine(Wire x);
  Wire exponential(Wire x) { return x == zero ? one : step(Step::Kind::exponential, x); }
  Wire whole_part(Wire x) { return step(Step::Kind::whole_part, x); }

  void require_finite(Wire x);
  void require_one_not_zero(std::span<const Wire> wires);

  /// For a rational constant.
  std::optional<flint::Rational> value_of(Wire x) const;

  /// x/y, if the two are products that differ only in rational constants.
  std::optional<flint::Rational> ratio_of(Wire x, Wire y) const;

  /// Without the steps that neither an output nor a requirement needs.
  Circuit finish(std::vector<Wire> outputs) const;

 private:
  Wire step(Step::Kind kind, Wire x, Wire y = 0);
  Wire named_constant(const std::string& name, const Enclosure& value);
  std::optional<Wire> fold(const flint::Rational& value);

  std::vector<Step> steps_;
  std::vector<Enclosure> constants_;
  std::map<std::tuple<Step::Kind, Wire, Wire>, Wire> known_steps_;
  std::map<std::string, Wire> known_constants_;
  std::map<Wire, flint::Rational> rationals_;
};

}  // namespace landen::exact
