#include "exact/certify/straight_line.hpp"

#include <map>

#include "exact/limits.hpp"

namespace landen::exact {
namespace {

using Kind = StraightLine::Step::Kind;
using Size = StraightLine::Size;

// Runs an expression: exactly on constants, and by writing down steps where x is involved.
class Recorder {
 public:
  // A constant or a recorded value, times x^shift. Holding that power back makes a polynomial
  // follow Horner's rule, and skip its zeros.
  struct Value {
    std::optional<Fraction> constant;
    std::size_t index = 0;
    std::size_t shift = 0;
    Size size{};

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
    if (!algebra_.is_number(value.num) || !algebra_.is_number(value.den)) give_up();
    return of(std::move(value));
  }
  Value root(const Value& f) {
    if (!f.is_number()) give_up();
    return of(algebra_.root(*f.constant));
  }
  Value negate(const Value& f) {
    if (f.constant) return {Algebra::negate(*f.constant), 0, f.shift, f.size};
    return {std::nullopt, write(Kind::negate, f.index), f.shift, f.size};
  }

  Value add(const Value& f, const Value& g) {
    if (f.is(0) || g.is(0)) return f.is(0) ? g : f;
    if (f.is_number() && g.is_number()) return of(algebra_.add(*f.constant, *g.constant));
    const std::size_t shift = std::min(f.shift, g.shift);
    const bool are_polynomials = f.size.den_degree + g.size.den_degree == 0;
    return {std::nullopt, write(Kind::add, place(f, shift), place(g, shift)), shift,
            checked({std::max(f.size.num_degree + g.size.den_degree,
                              g.size.num_degree + f.size.den_degree),
                     f.size.den_degree + g.size.den_degree,
                     are_polynomials ? std::max(f.size.height, g.size.height)
                                     : f.size.height + g.size.height})};
  }

  Value multiply(const Value& f, const Value& g) {
    const Size size =
        checked({f.size.num_degree + g.size.num_degree, f.size.den_degree + g.size.den_degree,
                 f.size.height + g.size.height});
    const std::size_t shift = f.shift + g.shift;
    if (f.is(1) || g.is(1)) return {(f.is(1) ? g : f).constant, f.index + g.index, shift, size};
    if (f.constant && g.constant)
      return {algebra_.multiply(*f.constant, *g.constant), 0, shift, size};
    return {std::nullopt, write(Kind::multiply, place(f, f.shift), place(g, g.shift)), shift, size};
  }

  Value divide(const Value& f, const Value& g) {
    if (g.is_number()) return multiply(f, of(algebra_.divide({1}, *g.constant)));
    return {std::nullopt, write(Kind::divide, place(f, f.shift), place(g)), f.shift,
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
    Value result{base.constant, 0, base.shift * times,
                 checked({base.size.num_degree * scale, base.size.den_degree * scale,
                          base.is(1) ? 0 : (base.size.height + 1) * scale})};
    if (!base.is(1)) {
      result.constant.reset();
      result.index = write(Kind::power, place(base, base.shift), times);
    }
    return top.constant().sign() < 0 ? divide(of({1}), result) : result;
  }

  void finish(const Value& f) {
    formula_.result = place(f);
    formula_.size = f.size;
  }

 private:
  [[noreturn]] static void give_up() { throw std::invalid_argument("not a plain formula"); }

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

  // The index of f / x^held_back.
  std::size_t place(const Value& f, std::size_t held_back = 0) {
    const std::size_t shift = f.shift - held_back;
    if (f.is(1) && shift > 0) return power_of_x(shift);
    std::size_t index = f.index;
    if (f.constant) {
      index = write(Kind::constant, formula_.constants.size() / 2);
      formula_.constants.insert(formula_.constants.end(), {f.constant->num, f.constant->den});
    }
    return shift > 0 ? write(Kind::multiply, index, power_of_x(shift)) : index;
  }

  StraightLine& formula_;
  Algebra& algebra_;
  std::map<std::size_t, std::size_t> powers_{{1, 0}};
};

}  // namespace

std::optional<StraightLine> StraightLine::as_written(const Binding& binding) {
  if (binding.from.infinity != 0 || binding.to.infinity != 0 || binding.is_complex)
    return std::nullopt;
  try {
    Problem problem = blank_problem(binding);
    define_values(binding, problem);
    StraightLine formula{std::move(problem.algebra), std::move(problem.from.value),
                         std::move(problem.to.value)};
    Recorder recorder(formula);
    recorder.finish(binding.function.run(recorder));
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
