#include "exact/quick/fourier_rows.hpp"

#include <algorithm>
#include <cmath>

#include "exact/waves/antiderivative.hpp"

namespace landen::exact {
namespace {

// About what the coefficients have.
constexpr slong precision = 100;
// For the roots of one row: some tens of milliseconds.
constexpr double most_work = 4e6;

class WaveRows {
 public:
  WaveRows(const ExpandedRows& rows, const Recipe& recipe, const Recipe::Wave& wave,
           bool principal_value)
      : rows_(rows), recipe_(recipe), wave_(wave), principal_value_(principal_value) {}

  /// For each row in turn.
  Complex integral(std::size_t row) {
    const auto has_changed = [&](Recipe::Place place) {
      for (std::size_t k = 0; k < place.size; ++k) {
        if (row == 0 || rows_.get(place, row, k) != rows_.get(place, row - 1, k)) return true;
      }
      return false;
    };
    const bool has_new_poles =
        has_changed(wave_.den) ||
        std::ranges::any_of(wave_.divisors, has_changed, &Divisor<Recipe::Place>::factor);
    if (has_new_poles) read_poles(row);
    if (!poles_) return Ball::unknown();
    if (has_new_poles || has_changed(wave_.num) || has_changed(wave_.imag_num)) read_fractions(row);

    const Ball k = to_ball(rows_.get(wave_.k, row), precision);
    Ends ends{end(wave_.from, row), end(wave_.to, row)};
    const int infinity = ends[0].infinity + ends[1].infinity;
    const bool is_finite = ends[0].infinity == 0 && ends[1].infinity == 0;
    if (!is_finite && (ends[0].infinity == ends[1].infinity || excess_ < (k.is_zero() ? 2 : 1)))
      return Ball::unknown();
    // An even function needs no exponential integrals.
    End& finite = ends[ends[0].infinity == 0 ? 0 : 1];
    const bool is_unfolded = is_even_ && infinity != 0 && finite.place.is_zero();
    if (is_unfolded) finite.infinity = -infinity;
    for (const Pole& pole : *poles_) {
      if (!is_clear_of(pole, ends) && !(principal_value_ && pole.order == 1))
        return Ball::unknown();
    }
    const Complex value = integrate_wave(k, *fractions_, *poles_, ends);
    return is_unfolded ? value.real() << -1 : value;
  }

 private:
  Balls balls(Recipe::Place place, std::size_t row) const {
    Balls all;
    for (std::size_t k = 0; k < place.size; ++k)
      all.push_back(to_ball(rows_.get(place, row, k), precision));
    return all;
  }

  End end(Recipe::Place place, std::size_t row) const {
    const Enclosure x = rows_.get(place, row);
    return std::isinf(x.high) ? End{x.high > 0 ? 1 : -1} : End{0, to_ball(x, precision)};
  }

  void read_poles(std::size_t row) {
    std::vector<Divisor<Balls>> divisors;
    for (const auto& divisor : wave_.divisors)
      divisors.push_back({balls(divisor.factor, row), divisor.order});
    Effort effort{.precision = precision, .most_work = most_work};
    poles_ = find_poles(divisors, effort);
  }

  void read_fractions(std::size_t row) {
    const Balls real = balls(wave_.num, row);
    const Balls imag = balls(wave_.imag_num, row);
    const Balls den = balls(wave_.den, row);
    std::vector<Complex> num;
    is_even_ = recipe_.is_real;
    for (std::size_t k = 0; k < real.size(); ++k) {
      num.emplace_back(real[k], imag[k]);
      is_even_ = is_even_ && ((real.size() - k) % 2 == 0 ? real[k] : imag[k]).is_zero();
    }
    for (std::size_t k = 0; k < den.size(); ++k)
      is_even_ = is_even_ && ((den.size() - k) % 2 != 0 || den[k].is_zero());
    const auto lead = std::ranges::find_if_not(num, &Complex::is_zero);
    excess_ = lead == num.end() ? 2 : std::ssize(den) - (num.end() - lead);
    fractions_.emplace(std::move(num), den, *poles_);
  }

  const ExpandedRows& rows_;
  const Recipe& recipe_;
  const Recipe::Wave& wave_;
  bool principal_value_;
  std::optional<std::vector<Pole>> poles_;
  std::optional<PartialFractions> fractions_;
  bool is_even_ = false;  // The real part.
  slong excess_ = 0;      // Of the denominator's degree.
};

}  // namespace

std::vector<std::array<Enclosure, 2>> integrate_waves(const ExpandedRows& rows,
                                                      const Recipe& recipe, bool principal_value) {
  std::vector<Complex> sums(rows.size());
  for (const Recipe::Wave& wave : recipe.waves) {
    WaveRows term(rows, recipe, wave, principal_value);
    for (std::size_t row = 0; row < sums.size(); ++row) sums[row] = sums[row] + term.integral(row);
  }
  std::vector<std::array<Enclosure, 2>> parts;
  parts.reserve(sums.size());
  for (const Complex& sum : sums)
    parts.push_back(
        {to_enclosure(sum.real()), recipe.is_real ? Enclosure{0} : to_enclosure(sum.imag())});
  return parts;
}

}  // namespace landen::exact
