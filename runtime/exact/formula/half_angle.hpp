// Rewrites a formula that is rational in cos, sin and exp(i…) of kx + c as a rational one. With
// every k a multiple n of one frequency, and t the tangent of half its angle, e^(ikx) is
// (1 + it)^2n / (1 + t²)^n. Any machine with complex numbers can run the result.
#pragma once

#include <optional>
#include <vector>

#include "exact/text/expression.hpp"
#include "support/flint/integer.hpp"

namespace landen::exact {

/// What the form of a formula says of its waves: the cos, sin, tan and exp that hold the variable.
struct WaveForm {
  WaveForm(const Expression& function, const std::string& variable);

  bool has_waves = false;
  /// Whether the variable stands in waves alone, and some are in a denominator, other than as a
  /// product of exponentials.
  bool needs_half_angle = false;
  /// The formula, with nothing left that could fail on what its waves return.
  Expression skeleton;
};

/// The frequency of each call of cos, sin or exp, in order; nothing if it is zero.
/// slope(angle, kind) finds that of an angle, which for exp is its argument over i.
template <class Machine, class Slope>
auto frequencies_in(const WaveForm& form, Machine& machine, Slope slope) {
  using Value = decltype(machine.pi());
  using Kind = Operation::Kind;
  struct Reader {
    Value cosine(const Value& angle) {
      return varies(angle, Kind::cosine) ? machine.number("1") : machine.cosine(angle);
    }
    Value sine(const Value& angle) {
      return varies(angle, Kind::sine) ? machine.number("1") : machine.sine(angle);
    }
    Value exponential(const Value& z) {
      const Value angle = machine.multiply(z, machine.negate(machine.imaginary_unit()));
      return varies(angle, Kind::exponential) ? machine.number("1") : machine.exponential(z);
    }
    bool varies(const Value& angle, Kind kind) {
      return found.emplace_back(slope(angle, kind)).has_value();
    }

    Machine& machine;
    Slope& slope;
    std::vector<std::invoke_result_t<Slope&, const Value&, Kind>> found{};
  } reader{machine, slope};
  form.skeleton.run(machine, reader);
  return std::move(reader.found);
}

struct Multiples {
  flint::Rational unit;  ///< The largest of which all are multiples, or 1 if they are all zero.
  std::vector<long> each;
};

/// Nothing if a multiple would be beyond `most`.
std::optional<Multiples> multiples_of(const std::vector<flint::Rational>& frequencies, long most);

/// The waves for `Expression::run`, while the variable's name stands for the origin of the angle.
/// `half` is any complex value with half that angle as its argument, such as 1 + it.
template <class Machine>
class HalfAngle {
 public:
  using Value = decltype(std::declval<Machine>().pi());

  HalfAngle(Machine& machine, Value half, const Multiples& harmonics)
      : machine_(machine), half_(std::move(half)), next_(harmonics.each.begin()) {}

  Value cosine(const Value& phase) {
    if (*next_ == 0) return ++next_, machine_.cosine(phase);
    return real_turn(machine_.cosine(phase), machine_.negate(machine_.sine(phase)));
  }
  Value sine(const Value& phase) {
    if (*next_ == 0) return ++next_, machine_.sine(phase);
    return real_turn(machine_.sine(phase), machine_.cosine(phase));
  }
  Value exponential(const Value& offset) {
    return machine_.multiply(machine_.exponential(offset),
                             raised(machine_.divide(half_, machine_.conjugate(half_)), *next_++));
  }

 private:
  Value raised(const Value& base, long exponent) {
    const Value size = machine_.number(std::to_string(std::abs(exponent)));
    return machine_.power(base, exponent < 0 ? machine_.negate(size) : size);
  }

  // a cos nθ + b sin nθ.
  Value real_turn(const Value& a, const Value& b) {
    const long n = *next_++;
    const Value turn = raised(n < 0 ? machine_.conjugate(half_) : half_, 2 * std::abs(n));
    const Value top = machine_.add(machine_.multiply(a, machine_.real_part(turn)),
                                   machine_.multiply(b, machine_.imaginary_part(turn)));
    return machine_.divide(top, raised(machine_.squared_modulus(half_), std::abs(n)));
  }

  Machine& machine_;
  Value half_;
  std::vector<long>::const_iterator next_;
};

}  // namespace landen::exact
