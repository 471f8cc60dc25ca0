#include "exact/quick/recipe.hpp"

#include <algorithm>

#include "exact/formula/half_angle.hpp"
#include "exact/quick/principal_parts.hpp"
#include "exact/quick/sections.hpp"
#include "exact/quick/wire_waves.hpp"

namespace landen::exact {
namespace {

using Value = WireAlgebra::Value;

constexpr Wire zero = CircuitBuilder::zero;

// The runtime's work grows with the square of this, and it cannot be interrupted.
constexpr std::size_t most_coefficients = 129;
// Between finite limits, the certified path's quadrature is the quicker beyond this.
constexpr std::size_t most_on_segment = 65;
// Fewer are quicker multiplied out.
constexpr std::size_t least_sections = 6;

bool is_zero(const WirePoly& f, Wire ComplexWire::*part, std::size_t first = 0,
             std::size_t step = 1) {
  for (std::size_t k = first; k < f.size(); k += step) {
    if (f[k].*part != zero) return false;
  }
  return true;
}

class Compiler {
 public:
  Compiler(const BoundFormula& formula, const Shape& shape, Way way)
      : formula_(formula), binding_(formula.binding), shape_(shape), way_(way) {
    recipe_.is_real = !formula.is_complex[shape.complex_columns.empty() ? 0 : 1];
    for (const std::size_t column : binding_.columns) define_column(column);
    define(binding_.parameters);
    if (way.by_terms) define(formula.terms.constants);
  }

  Recipe compile() && {
    const Wire from = limit(binding_.from, 0);
    const Wire to = limit(binding_.to, 1);
    for (const Expression& term :
         way_.by_terms ? std::span(formula_.terms.each) : std::span(&binding_.function, 1)) {
      if (formula_.norm) {
        put_norm(term, from, to);
      } else if (formula_.waves.needs_half_angle) {
        put_periodic(from, to);
      } else if (formula_.waves.has_waves) {
        put_waves(term, from, to);
      } else {
        put_term(term, from, to);
      }
    }
    if (outputs_.empty() || done_.is_moved != way_.is_moved ||
        done_.takes_poles_out != way_.takes_poles_out)
      throw NotQuick{};
    recipe_.circuit = circuit_.finish(std::move(outputs_));
    return std::move(recipe_);
  }

 private:
  void define(const std::vector<Binding::Parameter>& parameters) {
    for (const auto& [name, value] : parameters) algebra_.define(name, value.run(algebra_));
  }

  Wire read(std::size_t column, Values Column::*part) {
    const Wire wire = circuit_.input(recipe_.inputs.size());
    recipe_.inputs.push_back({column, part});
    if (std::ranges::binary_search(formula_.operands, column)) circuit_.require_finite(wire);
    return wire;
  }

  void define_column(std::size_t column) {
    const auto exponent = std::ranges::find(formula_.exponents, column);
    const Wire real = exponent == formula_.exponents.end()
                          ? read(column, &Column::real)
                          : circuit_.constant(flint::Rational::from_double(
                                shape_.exponents[exponent - formula_.exponents.begin()]));
    const bool is_complex = std::ranges::binary_search(shape_.complex_columns, column);
    algebra_.define(formula_.column_names[column],
                    {{real, is_complex ? read(column, &Column::imag) : zero}});
  }

  Wire limit(const Binding::End& end, int side) {
    const int infinity = end.infinity + shape_.infinities[side];
    if (infinity > 0) return circuit_.infinity();
    if (infinity < 0) return CircuitBuilder::negate(circuit_.infinity());
    const Wire wire = WireAlgebra::real_constant(end.value.run(algebra_));
    if (!formula_.bare_limits[side])
      circuit_.require_finite(wire);  // Overflow is no infinite limit.
    return wire;
  }

  Value run(const Expression& function, Value variable) {
    algebra_.define(binding_.variable, std::move(variable));
    return function.run(algebra_);
  }

  Recipe::Place put(const WirePoly& f, Wire ComplexWire::*part = &ComplexWire::real) {
    const Recipe::Place place{outputs_.size(), f.size()};
    for (std::size_t k = f.size(); k-- > 0;) outputs_.push_back(f[k].*part);
    return place;
  }

  void put_integral(const WireIntegral& integral, Recipe::Place periods = {}) {
    const auto& [ratio, from, to, weight] = integral;
    const bool is_segment = !circuit_.is_infinite(from) && !circuit_.is_infinite(to);
    if (std::max(ratio.num.size(), ratio.den.size()) >
        (is_segment ? most_on_segment : most_coefficients))
      throw NotQuick{true};
    Recipe::Piece piece{{}, put(ratio.den), put({{from}}), put({{to}}), {}, periods};
    piece.has_opposite_limits = from == CircuitBuilder::negate(to);
    for (const auto part : {&ComplexWire::real, &ComplexWire::imag}) {
      const bool is_real = part == &ComplexWire::real;
      // A ratio with a weight is real.
      if (!is_real && is_zero(weight ? WirePoly{*weight} : ratio.num, part)) break;
      if (weight) piece.weight = put({*weight}, part);
      if (is_real || !weight) {
        piece.num = put(ratio.num, part);
        piece.is_odd =
            is_zero(ratio.num, part, 0, 2) && is_zero(ratio.den, &ComplexWire::real, 1, 2);
      }
      recipe_.parts[is_real ? 0 : 1].push_back(piece);
    }
  }

  // A narrow peak far from the origin loses its width in the coefficients. So a single peak is
  // centred unless the way says otherwise, and several only if it does. Linear factors and those
  // that are centred already do not count.
  Wire origin_for(const Value& f) {
    Wire sum = zero;
    long poles = 0;
    std::vector<std::pair<WirePoly, int>> factors = algebra_.divisors(f);
    std::erase_if(factors, [](const auto& divisor) {
      return divisor.first.size() < 3 || divisor.first.end()[-2].real == zero;
    });
    for (const auto& [factor, power] : factors) poles += std::ssize(factor) - 1;
    done_.is_moved = done_.is_moved || (way_.is_moved && poles > 0);
    if (poles == 0 || way_.is_moved == (poles == 2)) return zero;
    for (const auto& [factor, power] : factors)
      sum = circuit_.subtract(sum, circuit_.divide(factor.end()[-2].real, factor.back().real));
    return circuit_.divide(sum, circuit_.constant(poles));
  }

  void put_term(const Expression& term, Wire from, Wire to) {
    Value f = run(term, WireAlgebra::x());
    if (f.scale == ComplexWire{} && way_.by_terms) return;
    if (const Wire origin = origin_for(f); origin != zero) {
      f = run(term, algebra_.add(WireAlgebra::x(), {{origin}}));
      for (Wire* end : {&from, &to}) {
        if (!circuit_.is_infinite(*end))
          circuit_.require_finite(*end = circuit_.subtract(*end, origin));
      }
    }
    std::vector<WireIntegral> integrals;
    if (way_.takes_poles_out) integrals = without_principal_parts(circuit_, algebra_, f, from, to);
    done_.takes_poles_out = done_.takes_poles_out || !integrals.empty();
    if (integrals.empty()) integrals.push_back({algebra_.expand(f), from, to});
    for (const WireIntegral& integral : integrals) put_integral(integral);
  }

  // The range is whole periods and a rest. With the origin in the middle of the rest, that runs
  // from -τ to τ in the tangent of half the angle.
  void put_periodic(Wire from, Wire to) {
    for (const Wire end : {from, to}) circuit_.require_finite(end);
    const auto [k, harmonics] = find_harmonics();
    const auto halved = [&](Wire x) { return circuit_.multiply(x, circuit_.constant({1, 2})); };
    const Wire over_k = circuit_.reciprocal(k);
    const Wire half = halved(circuit_.multiply(k, circuit_.subtract(to, from)));
    const Wire count = circuit_.whole_part(circuit_.divide(half, circuit_.pi()));
    const Wire rest = circuit_.subtract(half, circuit_.multiply(count, circuit_.pi()));
    const Wire tau = circuit_.divide(circuit_.sine(halved(rest)), circuit_.cosine(halved(rest)));

    algebra_.define(binding_.variable, {{circuit_.add(from, circuit_.multiply(rest, over_k))}});
    const Value turn = algebra_.add(
        WireAlgebra::one(), algebra_.multiply(WireAlgebra::imaginary_unit(), WireAlgebra::x()));
    HalfAngle waves(algebra_, turn, harmonics);
    const Value slope =
        algebra_.divide({{circuit_.add(over_k, over_k)}}, algebra_.squared_modulus(turn));
    const Value f = algebra_.multiply(binding_.function.run(algebra_, waves), slope);
    put_integral({algebra_.expand(recipe_.is_real ? algebra_.real_part(f) : f),
                  CircuitBuilder::negate(tau), tau},
                 put({{count}}));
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
    return {circuit_.multiply(base, circuit_.constant(harmonics->unit)), *harmonics};
  }

  void put_waves(const Expression& term, Wire from, Wire to) {
    algebra_.define(binding_.variable, WireAlgebra::x());
    WireWaves machine(circuit_, algebra_);
    const WireWaves::Value f = term.run(machine);
    for (const auto& [k, amplitude] : recipe_.is_real ? machine.folded(f) : f) {
      const auto [num, den] = algebra_.expand(amplitude);
      if (std::max(num.size(), den.size()) > most_on_segment) throw NotQuick{true};
      Recipe::Wave wave{put({{k}}), put(num),      put(num, &ComplexWire::imag),
                        put(den),   put({{from}}), put({{to}})};
      for (const auto& [factor, order] : algebra_.divisors(amplitude))
        wave.divisors.push_back({put(factor), order});
      recipe_.waves.push_back(std::move(wave));
    }
  }

  // (1 + s)/(1 - s), which takes the left half-plane to the disc.
  Value bilinear(const Value& s) {
    return algebra_.divide(algebra_.add(WireAlgebra::one(), s),
                           algebra_.add(WireAlgebra::one(), WireAlgebra::negate(s)));
  }

  // Poles that crowd near z = 1 or -1 are lost in the coefficients of z, but not in those of s.
  // With dω = 2 dx/|1 + ix|², the norm is that of √2 G/(1 + s).
  Value in_continuous_time(const Expression& function) {
    const Value weight = algebra_.divide(algebra_.root(algebra_.number("2")),
                                         algebra_.add(WireAlgebra::one(), WireAlgebra::x()));
    return algebra_.multiply(run(function, bilinear(WireAlgebra::x())), weight);
  }

  void put_norm(const Expression& function, Wire from, Wire to) {
    const bool discrete = formula_.norm == Time::discrete;
    if (discrete && to == circuit_.pi()) to = circuit_.infinity();
    const bool is_whole = from == zero && to == circuit_.infinity();
    done_.is_moved = discrete && way_.is_moved;
    const Value f = done_.is_moved ? in_continuous_time(function) : run(function, WireAlgebra::x());
    if (way_.takes_poles_out) {
      if (!is_whole || way_.by_terms || discrete != way_.is_moved ||
          algebra_.divisors(f).size() < least_sections)
        throw NotQuick{};
      done_.takes_poles_out = true;
      recipe_.squared_norm = put({{squared_norm_of_sections(circuit_, algebra_, f)}});
      return;
    }
    const auto [num, den] = algebra_.expand(f);
    if (!is_zero(num, &ComplexWire::imag)) throw NotQuick{};
    // Or else there is a pole at z = -1.
    if (done_.is_moved) circuit_.require_one_not_zero({&den.back().real, 1});
    // In continuous time, a finite band allows any numerator.
    recipe_.systems.push_back(
        {put(is_whole || discrete ? num : WirePoly{{CircuitBuilder::one}}), put(den)});
    recipe_.system_time = done_.is_moved ? Time::continuous : *formula_.norm;
    if (is_whole) return;

    Value variable = algebra_.multiply(WireAlgebra::imaginary_unit(), WireAlgebra::x());
    Value weight = algebra_.divide(WireAlgebra::one(), algebra_.pi());
    if (discrete) {
      weight =
          algebra_.divide(algebra_.add(weight, weight),
                          algebra_.squared_modulus(algebra_.add(WireAlgebra::one(), variable)));
      variable = bilinear(variable);
    }
    const Value power = algebra_.squared_modulus(run(function, variable));
    put_integral({algebra_.expand(algebra_.multiply(power, weight)), from, to});
  }

  const BoundFormula& formula_;
  const Binding& binding_;
  const Shape& shape_;
  Way way_;
  Way done_;
  CircuitBuilder circuit_;
  WireAlgebra algebra_{circuit_};
  std::vector<Wire> outputs_;
  Recipe recipe_;
};

}  // namespace

bool Recipe::is_one_integral(std::span<const Piece> pieces) {
  return pieces.size() == 1 && pieces[0].weight.size + pieces[0].periods.size == 0;
}

bool Recipe::is_sum() const {
  if (!systems.empty()) return systems.size() > 1 && parts[0].empty();
  return std::ranges::any_of(parts, [](const std::vector<Piece>& pieces) {
    return !pieces.empty() && !is_one_integral(pieces);
  });
}

Recipe make_recipe(const BoundFormula& formula, const Shape& shape, Way way) {
  try {
    return Compiler(formula, shape, way).compile();
  } catch (const std::invalid_argument&) {  // An operation that is not rational.
    throw NotQuick{};
  }
}

}  // namespace landen::exact
