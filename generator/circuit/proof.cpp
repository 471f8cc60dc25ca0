#include "generator/circuit/proof.hpp"

#include <algorithm>
#include <stdexcept>
#include <tuple>

#include "generator/circuit/rounding.hpp"
#include "generator/formula/norm_route.hpp"
#include "integrals/weights.hpp"

namespace landen::gen {
namespace {

void require_equal(const Coefficients& found, const Coefficients& expected,
                   const std::string& claim) {
  if (found != expected) throw std::logic_error("could not prove that " + claim);
}

Coefficients fresh_variables(const Circuit& circuit) {
  int count = 0;
  for (const Port& port : circuit.input_ports) count += port.size;
  Coefficients variables;
  for (int i = 0; i < count; ++i) variables.push_back(Polynomial::variable(i, count));
  return variables;
}

Coefficients even_powers(const Coefficients& coefficients) {
  Coefficients even;
  for (std::size_t i = 0; i < coefficients.size(); i += 2) even.push_back(coefficients[i]);
  return even;
}

// The terms that hold no coefficient of an odd power of A or B.
Polynomial even_part(Polynomial f, int p) {
  for (int variable = 1; variable < 2 * p; ++variable) {
    const int position = variable <= p ? variable : variable - (p + 1);
    if (position % 2 != 0 && !f.is_zero()) f = f.coefficients(variable, f.degree(variable)).back();
  }
  return f;
}

struct Integrand {
  Coefficients a;
  Coefficients b;
};

// From the paper's order of coefficients to the runtime's, lowest power first.
Integrand split(const Coefficients& all, Shape shape) {
  const auto middle = all.rbegin() + shape.num_size();
  return {{middle, all.rend()}, {all.rbegin(), middle}};
}

Coefficients with_mirror(const Coefficients& f, Shape shape) {
  Coefficients mirror = f;
  for (std::size_t k = 1; shape.form == Form::line && k < f.size(); k += 2) mirror[k] = f[k] * -1;
  return join(f, mirror);
}

Coefficients mirror_on_circle(Coefficients f, detail::Space space) {
  for (int i = 0; i < space.size(); ++i) f[i] = f[i] * (space.harmonic(i) % 2 == 0 ? 1 : -1);
  return f;
}

// `factor` times f(2y).
Coefficients in_y(Coefficients f, Shape shape, Polynomial factor) {
  for (Polynomial& coefficient : f) {
    coefficient = coefficient * factor;
    factor = factor * (2 * shape.stride());
  }
  return f;
}

Coefficients lucas_weights(Shape shape) {
  const detail::Space space = detail::den_space(shape);
  Coefficients weights(detail::weight_count(detail::Weights::lucas, space));
  Coefficients scratch(2 * (static_cast<std::size_t>(space.degree) + 1));
  detail::for_each_weight(detail::Weights::lucas, space, scratch.data(),
                          [&](int index, const Polynomial& weight) { weights[index] = weight; });
  return weights;
}

// With x = cot(θ/2), e^(iθ) is (x + i)²/(1 + x²). The harmonics must sum to 4^n f/(1 + x²)^n.
void prove_to_circle(const Circuit& to_circle, detail::Space space) {
  Coefficients f;
  for (int k = 0; k <= space.size(); ++k) f.push_back(Polynomial::variable(k, space.size() + 1));
  const Polynomial x = f.back();
  const Coefficients harmonics = to_circle.run(f);
  Polynomial found = harmonics[0];
  Polynomial expected;
  for (int k = space.size() - 1; k >= 0; --k)
    expected = expected * (space.stride == 1 ? x : x * x) + f[k];
  Polynomial real = 2;  // Each harmonic comes with its conjugate.
  Polynomial imaginary;
  for (int k = 1; k <= space.top_harmonic(); ++k) {
    std::tie(real, imaginary) =
        std::pair(real * (x * x - 1) - imaginary * x * 2, imaginary * (x * x - 1) + real * x * 2);
    found = found * (x * x + 1) + harmonics[k] * real;
    if (space.stride == 1) found = found - harmonics[space.top_harmonic() + k] * imaginary;
    expected = expected * 4;
  }
  require_equal({found}, {expected}, "a kernel gives the harmonics on the circle");
}

void prove_integrator_in(Form form, const IntegratorCircuits& kernels, const Formula& formula) {
  const Shape shape{form, kernels.shape.degree};
  const bool is_range = form == Form::range;
  const Circuit step = order_two_circuit(shape);
  form == Form::line ? prove_step(step, formula) : prove_even_step(step, form, formula);
  const Coefficients variables = fresh_variables(step);
  const auto [a, b] = split(variables, shape);
  const auto [h, j] = split(step.run(variables), shape);

  const auto expand = [&](const Circuit& expansion, const Coefficients& series) {
    return is_range ? kernels.expand_weighted.run(join(series, lucas_weights(shape)))
                    : expansion.run(series);
  };
  const Coefficients a_twice = with_mirror(a, shape);
  const Coefficients series =
      (is_range ? kernels.trace : kernels.pair).run(join(with_mirror(b, shape), a_twice));
  require_equal(join(in_y(expand(kernels.expand_den, kernels.norm.run(a_twice)), shape, 1),
                     in_y(expand(kernels.expand_num, series), shape, is_range ? 1 : 2)),
                join(h, j), "the integrator's kernels give H and J");

  const Circuit& num_to_circle = is_range ? kernels.den_to_circle : kernels.num_to_circle;
  const Coefficients a_circle = kernels.den_to_circle.run(a);
  const Coefficients mirror = mirror_on_circle(a_circle, den_space(shape));
  Coefficients product = (is_range ? kernels.circle_trace : kernels.circle_pair)
                             .run(join(num_to_circle.run(b), mirror));
  for (Polynomial& harmonic : product) harmonic = harmonic * (is_range ? 2 : 1);  // From the mean.
  require_equal(join(kernels.circle_norm.run(join(a_circle, mirror)), product),
                join(kernels.den_to_circle.run(h), num_to_circle.run(j)),
                "the step on the circle is the same map");

  // The runtime takes the magnitudes of these from the kernels themselves.
  for (const Circuit* circuit : {&kernels.norm, &kernels.trace, &kernels.pair, &kernels.expand_den,
                                 &kernels.expand_num, &kernels.expand_weighted}) {
    if (magnitude_of(*circuit).instructions != circuit->instructions)
      throw std::logic_error("could not prove that a kernel of the step has no signs");
  }
}

// E goes through the derivative of H, and so does the lower part of a split denominator.
template <class Norm, class Trace>
void prove_derivative(const Coefficients& variables, Norm norm, Trace trace, int factor) {
  const auto middle = variables.begin() + std::ssize(variables) / 2;
  const Coefficients u(variables.begin(), middle);
  const Coefficients a(middle, variables.end());
  Coefficients expected = norm(a);
  for (Polynomial& term : expected)
    term = directional_derivative(term, join(Coefficients(u.size()), u));
  Coefficients found = trace(u, a);
  for (Polynomial& term : found) term = term * factor;
  require_equal(found, expected, "a trace kernel gives dH");
}

void prove_traces(const IntegratorCircuits& kernels) {
  prove_derivative(
      fresh_variables(kernels.trace), [&](const Coefficients& a) { return kernels.norm.run(a); },
      [&](const Coefficients& u, const Coefficients& a) { return kernels.trace.run(join(u, a)); },
      1);
  const auto with = [&](const Circuit& product, const Coefficients& u, const Coefficients& a) {
    return product.run(join(u, mirror_on_circle(a, den_space(kernels.shape))));
  };
  prove_derivative(
      fresh_variables(kernels.circle_trace),
      [&](const Coefficients& a) { return with(kernels.circle_norm, a, a); },
      [&](const Coefficients& u, const Coefficients& a) {
        return with(kernels.circle_trace, u, a);
      },
      2);
}

void prove_transposed(const IntegratorCircuits& kernels) {
  const int size = den_space(kernels.shape).size();
  Coefficients w;
  Coefficients u;
  Coefficients mirror;
  for (int i = 0; i < size; ++i) {
    w.push_back(Polynomial::variable(i, 3 * size));
    u.push_back(Polynomial::variable(size + i, 3 * size));
    mirror.push_back(Polynomial::variable(2 * size + i, 3 * size));
  }
  const auto mean_of_product = [&](const Coefficients& f, const Coefficients& g) {
    Polynomial sum = f[0] * g[0];
    for (int i = 1; i < size; ++i) sum = sum + f[i] * g[i] * 2;
    return sum;
  };
  require_equal({mean_of_product(kernels.circle_transposed.run(join(w, mirror)), u)},
                {mean_of_product(w, kernels.circle_trace.run(join(u, mirror)))},
                "a kernel is the transpose of the step");
}

}  // namespace

void prove_step(const Circuit& circuit, const Formula& formula) {
  const Symbols symbols(formula.pair.p);
  require_equal(circuit.run(join(symbols.a, symbols.b)), join(formula.h, formula.j),
                "the kernel " + formula.pair.name() + " gives H and J");
}

void prove_even_step(const Circuit& circuit, Form form, const Formula& formula) {
  const int p = formula.pair.p;
  const Symbols symbols(p);
  Coefficients numerator = even_powers(symbols.b);
  Coefficients h;
  for (const Polynomial& coefficient : even_powers(formula.h))
    h.push_back(even_part(coefficient, p));
  Coefficients j;
  if (form == Form::range) {
    numerator.push_back(symbols.z);  // N has one more coefficient than B.
    Coefficients direction(p + 1);
    for (std::size_t i = 0; i < numerator.size(); ++i) direction[2 * i] = numerator[i];
    for (const Polynomial& coefficient : h)
      j.push_back(directional_derivative(coefficient, direction));
  } else {
    for (const Polynomial& coefficient : even_powers(formula.j))
      j.push_back(even_part(coefficient, p));
  }
  require_equal(circuit.run(join(even_powers(symbols.a), numerator)), join(h, j),
                "an even kernel " + formula.pair.name() + " follows from H and J");
}

void prove_integrator(const IntegratorCircuits& kernels, const Formula& formula) {
  prove_to_circle(kernels.den_to_circle, den_space(kernels.shape));
  prove_to_circle(kernels.num_to_circle, num_space(kernels.shape));
  prove_traces(kernels);
  prove_transposed(kernels);
  prove_integrator_in(kernels.shape.form, kernels, formula);
  if (kernels.shape.form == Form::even) prove_integrator_in(Form::range, kernels, formula);
}

}  // namespace landen::gen
