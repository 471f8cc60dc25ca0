#include "exact/quadrature/straight_line.hpp"

#include <map>

#include "exact/algebra/confirm.hpp"
#include "exact/base/limits.hpp"
#include "exact/quadrature/evaluation.hpp"

namespace landen::exact {
namespace {

using Kind = StraightLine::Step::Kind;
using Size = StraightLine::Size;

// Runs an expression: exactly on constants, and by writing down steps where x is involved.
class Recorder {
 public:
  // A constant, a sum of terms or a recorded value, times x^shift. Terms are held back until the
  // whole polynomial is known.
  struct Value {
    std::optional<Fraction> constant;
    std::size_t index = 0;
    std::size_t shift = 0;
    Size size{};
    std::size_t last_term = 0;  // In `terms_`, or 0.

    bool is_number() const { return constant && shift == 0; }
    bool is(int number) const { return constant && constant->num == number && constant->den == 1; }
  };

  explicit Recorder(StraightLine& formula) : formula_(formula), algebra_(formula.algebra) {}

  static Value of(Fraction number) {
    const auto height = static_cast<double>(std::max(number.num.height(), number.den.height()));
    return {std::move(number), 0, 0, {0, 0, height}};
  }
  static Value x() { return {Fraction{1}, 0, 1, {1, 0, 0}}; }

  Value number(const std::string& decimal) { return of(algebra_.number(decimal)); }
  Value pi() { return of(algebra_.pi()); }
  Value name(const std::string& name) const {
    Fraction value = algebra_.name(name);
    if (value.num == algebra_.x() && value.den == 1) return x();
    if (!algebra_.is_constant(value)) give_up();
    return of(std::move(value));
  }
  Value root(const Value& f) {
    if (!f.is_number()) give_up();
    return of(algebra_.root(*f.constant));
  }
  Value negate(const Value& f) {
    if (f.constant) return {Algebra::negate(*f.constant), 0, f.shift, f.size};
    return {std::nullopt, write(Kind::negate, place(f)), 0, f.size};
  }

  Value add(const Value& f, const Value& g) {
    if (f.is(0) || g.is(0)) return f.is(0) ? g : f;
    if (f.is_number() && g.is_number()) return of(algebra_.add(*f.constant, *g.constant));
    const bool are_polynomials = f.size.den_degree + g.size.den_degree == 0;
    const Size size = checked(
        {std::max(f.size.num_degree + g.size.den_degree, g.size.num_degree + f.size.den_degree),
         f.size.den_degree + g.size.den_degree,
         are_polynomials ? std::max(f.size.height, g.size.height) : f.size.height + g.size.height});
    if (f.constant && g.constant) return with_term(with_term({}, f, size), g, size);
    if (f.last_term != 0 && g.constant) return with_term(f, g, size);
    if (g.last_term != 0 && f.constant) return with_term(g, f, size);
    return {std::nullopt, write(Kind::add, place(f), place(g)), 0, size};
  }

  Value multiply(const Value& f, const Value& g) {
    const Size size =
        checked({f.size.num_degree + g.size.num_degree, f.size.den_degree + g.size.den_degree,
                 f.size.height + g.size.height});
    const std::size_t shift = f.shift + g.shift;
    if (f.is(1) || g.is(1)) {
      const Value& other = f.is(1) ? g : f;
      return {other.constant, other.index, shift, size, other.last_term};
    }
    if (f.constant && g.constant)
      return {algebra_.multiply(*f.constant, *g.constant), 0, shift, size};
    return {std::nullopt, write(Kind::multiply, place(f, held_back(f)), place(g, held_back(g))),
            held_back(f) + held_back(g), size};
  }

  Value divide(const Value& f, const Value& g) {
    if (g.is_number()) return multiply(f, of(algebra_.divide({1}, *g.constant)));
    return {std::nullopt, quotient(place(f), place(g)), 0,
            checked({f.size.num_degree + g.size.den_degree, f.size.den_degree + g.size.num_degree,
                     f.size.height + g.size.height})};
  }

  Value power(const Value& base, const Value& exponent) {
    if (!exponent.is_number()) give_up();
    if (base.is_number()) return of(algebra_.power(*base.constant, *exponent.constant));
    const auto& [top, bottom] = *exponent.constant;
    if (!top.is_constant() || bottom != 1 || top.constant().abs() > limits::degree) give_up();
    const auto times = static_cast<std::size_t>(fmpz_get_ui(top.constant().abs().get()));
    const auto scale = static_cast<double>(times);
    Value result{base.constant, 0, held_back(base) * times,
                 checked({base.size.num_degree * scale, base.size.den_degree * scale,
                          base.is(1) ? 0 : (base.size.height + 1) * scale})};
    if (!base.is(1)) {
      result.constant.reset();
      result.index = write(Kind::power, place(base, held_back(base)), times);
    }
    return top.constant().sign() < 0 ? divide(of({1}), result) : result;
  }

  void finish(const Value& f) {
    formula_.result = place(f);
    formula_.size = f.size;
    drop_unused_steps();
  }

 private:
  // Its power of x is `exponent` plus the shift of the sum that holds it.
  struct Term {
    Fraction coefficient;
    slong exponent = 0;
    std::size_t previous = 0;
  };

  [[noreturn]] static void give_up() { refuse("not a plain formula"); }

  static Size checked(const Size& size) {
    if (std::max(size.num_degree, size.den_degree) > limits::degree) give_up();
    return size;
  }

  std::size_t write(Kind kind, std::size_t left, std::size_t right = 0) {
    formula_.steps.push_back({kind, left, right});
    return formula_.steps.size();
  }

  std::size_t power_of_x(std::size_t exponent) {
    if (const auto known = powers_.find(exponent); known != powers_.end()) return known->second;
    const auto before = powers_.find(exponent - 1);
    return powers_[exponent] = before != powers_.end() ? write(Kind::multiply, before->second, 0)
                                                       : write(Kind::power, 0, exponent);
  }

  Value with_term(const Value& sum, const Value& term, const Size& size) {
    terms_.push_back({*term.constant,
                      static_cast<slong>(term.shift) - static_cast<slong>(sum.shift),
                      sum.last_term});
    return {std::nullopt, 0, sum.shift, size, terms_.size() - 1};
  }

  // The power of x that is sure to divide f.
  static std::size_t held_back(const Value& f) { return f.last_term != 0 ? 0 : f.shift; }

  std::size_t keep(const Fraction& constant) {
    formula_.constants.insert(formula_.constants.end(), {constant.num, constant.den});
    return formula_.constants.size() / 2 - 1;
  }

  // A dense one is left to Arb. A sparse one follows Horner's rule, and skips its zeros.
  std::size_t place_polynomial(const Value& f) {
    std::map<std::size_t, Fraction> terms;
    for (std::size_t k = f.last_term; k != 0; k = terms_[k].previous) {
      const auto [at, is_new] =
          terms.emplace(terms_[k].exponent + static_cast<slong>(f.shift), terms_[k].coefficient);
      if (!is_new) at->second = algebra_.add(at->second, terms_[k].coefficient);
    }
    const std::size_t size = terms.rbegin()->first + 1;
    if (terms.size() > 4 && 8 * terms.size() > size) {
      const std::size_t first = formula_.constants.size() / 2;
      for (std::size_t power = 0; power < size; ++power) keep(terms[power]);
      return write(Kind::polynomial, first, size);
    }
    Value sum{terms.rbegin()->second, 0, size - 1};
    for (auto term = std::next(terms.rbegin()); term != terms.rend(); ++term)
      sum = {std::nullopt, write(Kind::add, place(sum, term->first), place({term->second})),
             term->first};
    return place(sum);
  }

  // Factor by factor: a product or a power of wide balls soon holds zero, though none of them does.
  std::size_t quotient(std::size_t top, std::size_t bottom) {
    std::vector<std::size_t> factors{bottom};
    for (long splits = 0; !factors.empty(); ++splits) {
      const std::size_t factor = factors.back();
      factors.pop_back();
      const auto [kind, left, right] = factor > 0 && splits < 2 * limits::degree
                                           ? formula_.steps[factor - 1]
                                           : StraightLine::Step{Kind::constant};
      if (kind == Kind::multiply) {
        factors.insert(factors.end(), {left, right});
      } else if (kind == Kind::power && right > 0) {
        const std::size_t inverse = write(Kind::divide, place(of({1})), left);
        top = write(Kind::multiply, top, write(Kind::power, inverse, right));
      } else {
        top = write(Kind::divide, top, factor);
      }
    }
    return top;
  }

  // Those that `quotient` has replaced. Each becomes a constant, which costs nothing to run.
  void drop_unused_steps() {
    std::vector<bool> is_used(formula_.steps.size() + 1, false);
    is_used[formula_.result] = true;
    const std::size_t filler = keep({0});
    for (std::size_t k = formula_.steps.size(); k > 0; --k) {
      auto& [kind, left, right] = formula_.steps[k - 1];
      if (!is_used[k] && kind != Kind::divide) formula_.steps[k - 1] = {Kind::constant, filler};
      if (kind == Kind::constant || kind == Kind::polynomial) continue;
      is_used[left] = true;
      if (kind != Kind::negate && kind != Kind::power) is_used[right] = true;
    }
  }

  // The index of f / x^without.
  std::size_t place(const Value& f, std::size_t without = 0) {
    if (f.last_term != 0) return place_polynomial(f);
    const std::size_t shift = f.shift - without;
    if (f.is(1) && shift > 0) return power_of_x(shift);
    const std::size_t index = f.constant ? write(Kind::constant, keep(*f.constant)) : f.index;
    return shift > 0 ? write(Kind::multiply, index, power_of_x(shift)) : index;
  }

  StraightLine& formula_;
  Algebra& algebra_;
  std::vector<Term> terms_{Term{}};
  std::map<std::size_t, std::size_t> powers_{{1, 0}};
};

}  // namespace

std::optional<StraightLine> StraightLine::as_written(const Binding& binding,
                                                     const Progress& progress) {
  if (binding.from.infinity != 0 || binding.to.infinity != 0 || binding.is_complex)
    return std::nullopt;
  try {
    Problem problem = blank_problem(binding, progress);
    define_values(binding, problem);
    StraightLine formula{std::move(problem.algebra), std::move(problem.from.value),
                         std::move(problem.to.value)};
    Recorder recorder(formula);
    recorder.finish(binding.function.run(recorder));
    confirm(binding.function, {formula.algebra, false}, [&](slong precision) {
      flint::ComplexBall z;
      acb_set_arb(z.get(), formula.algebra.at_test_point({formula.algebra.x()}, precision).get());
      Evaluation evaluation(formula, precision);
      if (evaluation.run(z.get()) == formula.steps.size()) return evaluation.result();
      acb_indeterminate(z.get());
      return z;
    });
    return formula;
  } catch (const std::invalid_argument&) {
    return std::nullopt;  // Expanding words the refusal, if there is one.
  }
}

StraightLine StraightLine::expanded(const Integrand& integrand) {
  const Problem& problem = integrand.problem;
  StraightLine formula{problem.algebra.with_small_budget(1), problem.from.value, problem.to.value};
  Recorder recorder(formula);
  const auto record = [&](const Polynomials& f) {
    Recorder::Value sum = Recorder::of({0});
    for (const Polynomial& coefficient : f)
      sum = recorder.add(recorder.multiply(sum, Recorder::x()), Recorder::of({coefficient}));
    return sum;
  };
  const Recorder::Value num = record(integrand.num);
  recorder.finish(recorder.divide(num, record(integrand.den)));
  return formula;
}

}  // namespace landen::exact
