// The gradient of an H2 norm: its table on a tape, and the chain rule back along it, in balls.
#pragma once

#include "gradients/derivatives.hpp"
#include "ladder/plan.hpp"
#include "norms/tables.hpp"
#include "numbers/ball.hpp"

namespace landen::detail {

template <class T, int K>
class NormSweep {
  using N = Ball<T, K>;

 public:
  NormSweep(const Rows& rows, int order) : rows_(rows), order_(order) {}

  Gradient<T> gradient() {
    const bool discrete = rows_.quantity == Quantity::h2_discrete;
    const auto read = [&](const Numbers& numbers, int count) {
      std::vector<Traced> f;
      f.reserve(count);
      for (int k = 0; k < count; ++k) f.push_back(record({Kind::input, value_at(numbers, 0, k)}));
      return f;
    };
    std::vector<Traced> a = read(rows_.den, order_ + 1);
    std::vector<Traced> b = read(rows_.num, discrete ? order_ + 1 : order_);
    const auto ignore = [](const Traced& /*pivot*/) {};
    const Traced sum = discrete ? squared_norm_in_z(order_, a.data(), b.data(), ignore)
                                : twice_squared_norm_in_s(order_, a.data(), b.data(), ignore);
    const std::vector<N> slopes = sweep_back(sum.index);

    const T factor = T(0.5) / sqrt(leading(sum.value().mid) * (discrete ? 1.0 : 2.0));
    const auto of_inputs = [&](std::size_t first, std::size_t count) {
      Derivatives<T> found;
      for (const N& slope : std::span(slopes).subspan(first, count)) {
        found.values.push_back(leading(slope.mid) * factor);
        const T share = abs(leading(slope.mid) * sum.value().radius / leading(sum.value().mid));
        found.doubts.push_back((slope.radius + share) * factor);
      }
      return found;
    };
    return {of_inputs(a.size(), b.size()), of_inputs(0, a.size())};
  }

 private:
  enum class Kind { input, negation, reciprocal, product, minus_product };
  struct Entry {
    Kind kind;
    N value;
    int x = 0;
    int y = 0;
    int z = 0;
  };

  // Offers what the tables need of a number.
  struct Traced {
    NormSweep* sweep;
    int index;

    const N& value() const { return sweep->tape_[index].value; }
    Traced then(const Entry& entry) const { return sweep->record(entry); }

    friend Traced operator-(Traced x) { return x.then({Kind::negation, -x.value(), x.index}); }
    friend Traced reciprocal(Traced x) {
      return x.then({Kind::reciprocal, reciprocal(x.value()), x.index});
    }
    friend Traced operator*(Traced x, Traced y) {
      return x.then({Kind::product, x.value() * y.value(), x.index, y.index});
    }
    friend Traced minus_product(Traced z, Traced x, Traced y) {
      return x.then({Kind::minus_product, minus_product(z.value(), x.value(), y.value()), x.index,
                     y.index, z.index});
    }
  };

  Traced record(const Entry& entry) {
    tape_.push_back(entry);
    return {this, static_cast<int>(tape_.size()) - 1};
  }

  std::vector<N> sweep_back(int output) const {
    std::vector<N> slopes(tape_.size(), 0.0);
    slopes[output] = 1.0;
    for (int i = output; tape_[i].kind != Kind::input; --i) {
      const auto& [kind, value, x, y, z] = tape_[i];
      if (kind == Kind::negation) {
        slopes[x] = slopes[x] - slopes[i];
      } else if (kind == Kind::reciprocal) {
        slopes[x] = minus_product(slopes[x], slopes[i] * value, value);
      } else {
        const N lost = kind == Kind::product ? -slopes[i] : slopes[i];
        slopes[x] = minus_product(slopes[x], lost, tape_[y].value);
        slopes[y] = minus_product(slopes[y], lost, tape_[x].value);
        if (kind == Kind::minus_product) slopes[z] = slopes[z] + lost;
      }
    }
    return slopes;
  }

  const Rows& rows_;
  int order_;
  std::vector<Entry> tape_;
};

}  // namespace landen::detail
