#include "exact/quick/recipe.hpp"

#include <algorithm>

#include "exact/formula/half_angle.hpp"
#include "exact/quick/wire_waves.hpp"

namespace landen::exact {
namespace {

using Value = WireAlgebra::Value;

constexpr Wire zero = CircuitBuilder::zero;

// The runtime's work grows with the square of this, and it cannot be interrupted.
constexpr std::size_t most_coefficients = 129;
// Between finite limits, the certified path's quadrature is the quicker beyond this.
constexpr std::size_t most_on_segment = 65;

bool is_real(const WirePoly& f) {
  return std::ranges::all_of(f, [](ComplexWire z) { return z.imag == zero; });
}

class Compiler {
 public:
  Compiler(const BoundFormula& formula, const Shape& shape)
      : formula_(formula), binding_(formula.binding) {
    recipe_.is_real = !formula.is_complex[shape.complex_columns.empty() ? 0 : 1];
    for (const std::size_t column : binding_.columns) define_column(column, shape);
    for (const auto& [name, value] : binding_.parameters)
      algebra_.define(name, value.run(algebra_));
  }

  Recipe compile() && {
    const Wire from = limit(binding_.from, formula_.bare_limits[0].has_value());
    const Wire to = limit(binding_.to, formula_.bare_limits[1].has_value());
    if (formula_.norm) {
      put_norm(from, to);
    } else if (formula_.waves.needs_half_angle) {
      put_periodic(from, to);
    } else if (formula_.waves.has_waves) {
      put_waves(from, to);
    } else {
      put_integral(function_of(WireAlgebra::x()), from, to);
    }
    recipe_.circuit = circuit_.finish(std::move(outputs_));
    return std::move(recipe_);
  }

 private:
  Wire read(std::size_t column, Values Column::*part) {
    const Wire wire = circuit_.input(recipe_.inputs.size());
    recipe_.inputs.push_back({column, part});
    if (std::ranges::binary_search(formula_.operands, column)) circuit_.require_finite(wire);
    return wire;
  }

  void define_column(std::size_t column, const Shape& shape) {
    const auto exponent = std::ranges::find(formula_.exponents, column);
    const Wire real = exponent == formula_.exponents.end()
                          ? read(column, &Column::real)
                          : circuit_.constant(flint::Rational::from_double(
                                shape.exponents[exponent - formula_.exponents.begin()]));
    const bool is_complex = std::ranges::binary_search(shape.complex_columns, column);
    algebra_.define(formula_.column_names[column],
                    {{real, is_complex ? read(column, &Column::imag) : zero}});
  }

  Wire limit(const Binding::End& end, bool is_bare) {
    if (end.infinity > 0) return circuit_.infinity();
    if (end.infinity < 0) return CircuitBuilder::negate(circuit_.infinity());
    const Wire wire = WireAlgebra::real_constant(end.value.run(algebra_));
    if (!is_bare) circuit_.require_finite(wire);  // Overflow is no infinite limit.
    return wire;
  }

  Value function_of(Value variable) {
    algebra_.define(binding_.variable, std::move(variable));
    return binding_.function.run(algebra_);
  }

  Recipe::Place put(const WirePoly& f, Wire ComplexWire::*part = &ComplexWire::real) {
    const Recipe::Place place{outputs_.size(), f.size()};
    for (std::size_t k = f.size(); k-- > 0;) outputs_.push_back(f[k].*part);
    return place;
  }

  void put_integral(const Value& function, Wire from, Wire to) {
    const auto [num, den] = algebra_.expand(function);
    const bool is_segment =
        from / 2 != circuit_.infinity() / 2 && to / 2 != circuit_.infinity() / 2;
    if (std::max(num.size(), den.size()) > (is_segment ? most_on_segment : most_coefficients))
      throw NotQuick{};
    recipe_.num = put(num);
    if (!is_real(num)) recipe_.imag_num = put(num, &ComplexWire::imag);
    recipe_.den = put(den);
    recipe_.from = put({{from}});
    recipe_.to = put({{to}});
  }

  // The range is whole periods and a rest. With the origin in the middle of the rest, that runs
  // from -τ to τ in the tangent of half the angle.
  void put_periodic(Wire from, Wire to) {
    for (const Wire end : {from, to}) circuit_.require_finite(end);
    const auto [k, harmonics] = find_harmonics();
    const auto halved = [&](Wire x) { return circuit_.multiply(x, circuit_.constant({1, 2})); };
    const Wire over_k = circuit_.reciprocal(k);
    const Wire half = halved(circuit_.multiply(k, circuit_.add(to, CircuitBuilder::negate(from))));
    const Wire count =
        circuit_.whole_part(circuit_.multiply(half, circuit_.reciprocal(circuit_.pi())));
    const Wire rest =
        circuit_.add(half, CircuitBuilder::negate(circuit_.multiply(count, circuit_.pi())));
    const Wire tau = circuit_.multiply(circuit_.sine(halved(rest)),
                                       circuit_.reciprocal(circuit_.cosine(halved(rest))));

    algebra_.define(binding_.variable, {{circuit_.add(from, circuit_.multiply(rest, over_k))}});
    const Value turn = algebra_.add(
        WireAlgebra::one(), algebra_.multiply(WireAlgebra::imaginary_unit(), WireAlgebra::x()));
    HalfAngle waves(algebra_, turn, harmonics);
    const Value slope =
        algebra_.divide({{circuit_.add(over_k, over_k)}}, algebra_.squared_modulus(turn));
    const Value f = algebra_.multiply(binding_.function.run(algebra_, waves), slope);
    put_integral(recipe_.is_real ? algebra_.real_part(f) : f, CircuitBuilder::negate(tau), tau);
    recipe_.periods = put({{count}});
  }

  std::pair<Wire, Multiples> find_harmonics() {
    algebra_.define(binding_.variable, WireAlgebra::x());
    const auto frequencies =
        frequencies_in(formula_.waves, algebra_, [&](const Value& angle, Operation::Kind /*kind*/) {
          const Wire k = algebra_.as_line(angle).first;
          return k == zero ? std::nullopt : std::optional(k);
        });
    Wire base = zero;
    std::vector<flint::Rational> ratios;
    for (const std::optional<Wire>& k : frequencies) {
      if (base == zero && k) base = *k;
      const std::optional<flint::Rational> ratio = k ? circuit_.ratio_of(*k, base) : 0;
      if (!ratio) throw NotQuick{};
      ratios.push_back(*ratio);
    }
    std::optional<Multiples> harmonics = multiples_of(ratios, most_on_segment / 2);
    if (!harmonics || base == zero) throw NotQuick{};
    return {circuit_.multiply(base, circuit_.constant(harmonics->unit)), *std::move(harmonics)};
  }

  void put_waves(Wire from, Wire to) {
    algebra_.define(binding_.variable, WireAlgebra::x());
    WireWaves machine(circuit_, algebra_);
    const WireWaves::Value f = binding_.function.run(machine);
    for (const auto& [k, amplitude] : recipe_.is_real ? machine.folded(f) : f) {
      const auto [num, den] = algebra_.expand(amplitude);
      if (std::max(num.size(), den.size()) > most_on_segment) throw NotQuick{};
      Recipe::Wave wave{put({{k}}), put(num), put(num, &ComplexWire::imag), put(den)};
      for (const auto& [factor, order] : algebra_.divisors(amplitude))
        wave.divisors.push_back({put(factor), order});
      recipe_.waves.push_back(std::move(wave));
    }
    recipe_.from = put({{from}});
    recipe_.to = put({{to}});
  }

  void put_norm(Wire from, Wire to) {
    const bool discrete = formula_.norm == Time::discrete;
    const auto [num, den] = algebra_.expand(function_of(WireAlgebra::x()));
    if (!is_real(num)) throw NotQuick{};
    if (discrete && to == circuit_.pi()) to = circuit_.infinity();
    const bool is_whole = from == zero && to == circuit_.infinity();
    // In continuous time, a finite band allows any numerator.
    recipe_.system_num = put(is_whole || discrete ? num : WirePoly{{CircuitBuilder::one}});
    recipe_.system_den = put(den);
    if (is_whole) return;

    // s = ix, or else z = (1 + ix)/(1 - ix) with dω = 2 dx/|1 + ix|².
    Value variable = algebra_.multiply(WireAlgebra::imaginary_unit(), WireAlgebra::x());
    Value weight = algebra_.divide(WireAlgebra::one(), algebra_.pi());
    if (discrete) {
      const Value top = algebra_.add(WireAlgebra::one(), variable);
      variable = algebra_.divide(top, algebra_.conjugate(top));
      weight = algebra_.divide(algebra_.add(weight, weight), algebra_.squared_modulus(top));
    }
    put_integral(algebra_.multiply(algebra_.squared_modulus(function_of(variable)), weight), from,
                 to);
  }

  const BoundFormula& formula_;
  const Binding& binding_;
  CircuitBuilder circuit_;
  WireAlgebra algebra_{circuit_};
  std::vector<Wire> outputs_;
  Recipe recipe_;
};

}  // namespace

std::optional<Recipe> make_recipe(const BoundFormula& formula, const Shape& shape) {
  try {
    return Compiler(formula, shape).compile();
  } catch (const NotQuick&) {
    return std::nullopt;
  } catch (const std::invalid_argument&) {  // An operation that is not rational.
    return std::nullopt;
  }
}

}  // namespace landen::exact
