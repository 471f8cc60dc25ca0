// Compiled once for each instruction set. The runtime's balls cover every rounding and underflow.
#include "exact/quick/lanes.hpp"

#include "numbers/ball.hpp"
#include "numbers/lanes.hpp"

namespace landen::exact {
namespace {

using Vector = detail::Lanes<LANDEN_WIDTH>;
using Mask = Vector::Mask;
using Value = detail::Ball<Vector, 2>;

static_assert(sizeof(Value) <= bytes_for_step && alignof(Value) <= workspace_alignment);

constexpr double infinity = __builtin_inf();

// A zero must stay exact, since degrees and evenness are read from the zeros.
Mask is_zero(const Value& x) { return x.magnitude() <= 0.0; }
Mask is_clear_of_zero(const Value& x) { return x.is_positive() || x.is_negative(); }

Value add(const Value& x, const Value& y) {
  return select(is_zero(x), y, select(is_zero(y), x, x + y));
}

// The other factor stands for a finite number even if it overflowed, or else the row has failed.
Value multiply(const Value& x, const Value& y) {
  return select(is_zero(x) || is_zero(y), Value(0.0), x * y);
}

// For any g > 0, |√x - g| = |x - g²|/(√x + g) ≤ |x - g²|/g.
Value root(const Value& x) {
  const Vector rough = sqrt(detail::leading(x.mid));
  const Value first(rough, 0.0);
  Value guess = first;
  guess.mid.words[1] = detail::leading(minus_product(x, first, first).mid) / (rough * 2.0);
  guess.mid = detail::tidied(guess.mid);
  const Vector distance =
      minus_product(x, guess, guess).magnitude() / detail::lower_bound(guess.mid);
  // The magnitude rounds four times and the quotient once, and ψ covers its underflow.
  constexpr double up = detail::rounded_up<Vector>(6);
  guess.radius = (distance + detail::least_sum<Vector, 2>()) * up;
  return select(is_zero(x), x, guess);
}

class Group {
 public:
  Group(const Expansion& expansion, std::size_t first)
      : expansion_(expansion),
        values_(static_cast<Value*>(expansion.workspace)),
        first_(first),
        count_(expansion.rows - first < Vector::width ? static_cast<int>(expansion.rows - first)
                                                      : Vector::width) {}

  void run() {
    for (std::size_t i = 0; i < expansion_.step_count; ++i) values_[i] = take(i);
    const std::size_t stride = expansion_.output_count;
    for (std::size_t k = 0; k < stride; ++k) {
      const Value value = on(expansion_.outputs[k]);
      const Vector high = select(passed_, value.mid.words[0], Vector(__builtin_nan("")));
      for (int i = 0; i < count_; ++i) {
        const std::size_t at = (first_ + i) * stride + k;
        expansion_.high[at] = lane(high, i);
        expansion_.low[at] = lane(value.mid.words[1], i);
        expansion_.radius[at] = lane(value.radius, i);
      }
    }
  }

 private:
  Value on(Wire wire) const { return wire % 2 == 0 ? values_[wire / 2] : -values_[wire / 2]; }

  // Spare lanes repeat the first row.
  Value load(const Enclosure* rows) const {
    const auto part = [&](double Enclosure::*member) {
      return Vector::gather([&](int i) { return rows[i < count_ ? i : 0].*member; });
    };
    return Value::around(part(&Enclosure::high), part(&Enclosure::low), part(&Enclosure::radius));
  }

  Value apply(std::size_t step, const Value& x) const {
    Enclosure found[Vector::width];
    for (int i = 0; i < count_; ++i)
      found[i] =
          expansion_.apply(expansion_.context, step,
                           {lane(x.mid.words[0], i), lane(x.mid.words[1], i), lane(x.radius, i)});
    return load(found);
  }

  Value take(std::size_t index) {
    const Step& step = expansion_.steps[index];
    if (step.kind == Step::Kind::input)
      return load(expansion_.inputs + step.x * expansion_.rows + first_);
    if (step.kind == Step::Kind::constant) {
      const Enclosure& constant = expansion_.constants[step.x];
      return Value::around(constant.high, constant.low, constant.radius);
    }
    const Value x = on(step.x);
    switch (step.kind) {
      case Step::Kind::add: return add(x, on(step.y));
      case Step::Kind::multiply: return multiply(x, on(step.y));
      case Step::Kind::either: return select(is_clear_of_zero(x), x, on(step.y));
      case Step::Kind::reciprocal: return reciprocal(x);
      case Step::Kind::root: passed_ = passed_ && (x.is_positive() || is_zero(x)); return root(x);
      case Step::Kind::require_finite: passed_ = passed_ && x.magnitude() < infinity; return x;
      case Step::Kind::require_not_zero: passed_ = passed_ && is_clear_of_zero(x); return x;
      default: return apply(index, x);
    }
  }

  const Expansion& expansion_;
  Value* values_;
  std::size_t first_;
  int count_;
  Mask passed_ = Vector(0.0) <= Vector(0.0);
};

}  // namespace

template <int Width>
void expand_in_lanes(const Expansion& expansion) {
  for (std::size_t first = 0; first < expansion.rows; first += Width) Group(expansion, first).run();
}

template void expand_in_lanes<LANDEN_WIDTH>(const Expansion& expansion);

}  // namespace landen::exact
