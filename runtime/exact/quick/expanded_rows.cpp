#include "exact/quick/expanded_rows.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "ladder.hpp"
#include "support/flint/ball.hpp"

namespace landen::exact {
namespace {

using flint::Ball;

constexpr Enclosure unknown{std::numeric_limits<double>::quiet_NaN()};

void expand(const Expansion& expansion, [[maybe_unused]] InstructionSet wanted) {
#ifdef LANDEN_X86_ENGINES
  const auto may_use = [&](InstructionSet set) {
    return (wanted == set || wanted == InstructionSet::automatic) && is_supported(set);
  };
  if (may_use(InstructionSet::avx512)) return expand_in_lanes<8>(expansion);
  if (may_use(InstructionSet::avx2)) return expand_in_lanes<4>(expansion);
#endif
  expand_in_lanes<2>(expansion);
}

double magnitude(const Enclosure& x) { return std::abs(x.high) + std::abs(x.low) + x.radius; }

// The steps that Arb takes. Each remembers its last operand, which most rows share.
class Functions {
 public:
  explicit Functions(const Circuit& circuit) : circuit_(circuit) {}

  static Enclosure apply(void* self, std::size_t step, const Enclosure& operand) {
    auto& functions = *static_cast<Functions*>(self);
    auto& [last, value] = functions.known_.try_emplace(step, unknown, unknown).first->second;
    if (operand != last) value = compute(functions.circuit_.steps[step].kind, last = operand);
    return value;
  }

 private:
  static Enclosure compute(Step::Kind kind, const Enclosure& x) {
    constexpr slong precision = 128;
    // The radius with the low word, and the rounding of the sum, each move it by less than 1/128.
    if (kind == Step::Kind::whole_part)
      return std::abs(x.high) < 0x1p44 && std::abs(x.low) + x.radius < 0x1p-7
                 ? Enclosure{std::trunc(x.high + std::copysign(1.0 / 16, x.high))}
                 : unknown;
    Ball y = to_ball(x, precision);
    (kind == Step::Kind::cosine ? arb_cos
     : kind == Step::Kind::sine ? arb_sin
                                : arb_exp)(y.get(), y.get(), precision);
    return to_enclosure(y);
  }

  const Circuit& circuit_;
  std::map<std::size_t, std::pair<Enclosure, Enclosure>> known_;
};

// For certain. The factor of 2 is more than this line's roundings.
bool is_below(const Enclosure& x, const Enclosure& y) {
  return y.high - x.high > 2 * (std::abs(x.low) + x.radius + std::abs(y.low) + y.radius);
}

// Of a frequency from 0 to below π. The top of the band is infinity before and after.
Enclosure half_tangent(const Enclosure& frequency) {
  constexpr slong precision = 128;
  if (std::isinf(frequency.high)) return frequency;
  const Ball omega = to_ball(frequency, precision);
  if ((Ball::pi(precision) - omega).sign() <= 0) return unknown;
  Ball tangent = omega << -1;
  arb_tan(tangent.get(), tangent.get(), precision);
  return to_enclosure(tangent);
}

}  // namespace

Enclosure enclose_cell(const Values& values, std::size_t row) {
  const std::ptrdiff_t at = static_cast<std::ptrdiff_t>(row) * values.stride;
  if (values.doubles != nullptr) return {values.doubles[at]};
  return values.decimals != nullptr ? enclose_decimal(values.decimals[at]) : Enclosure{0};
}

ExpandedRows::ExpandedRows(const Recipe& recipe, std::span<const Column> columns,
                           const RowList& rows, InstructionSet instruction_set)
    : recipe_(recipe),
      rows_(rows.size),
      stride_(recipe.circuit.outputs.size()),
      parts_(new double[3 * rows_ * stride_]) {
  std::vector<Enclosure> inputs(recipe.inputs.size() * rows_);
  auto next = inputs.begin();
  for (const auto& [column, part] : recipe.inputs) {
    for (std::size_t i = 0; i < rows_; ++i) *next++ = enclose_cell(columns[column].*part, rows[i]);
  }
  const Circuit& circuit = recipe.circuit;
  const std::size_t bytes = circuit.steps.size() * bytes_for_step;
  std::size_t space = bytes + workspace_alignment;
  const std::unique_ptr<char[]> memory(new char[space]);
  void* workspace = memory.get();
  double* high = parts_.get();
  Functions functions(circuit);
  expand(
      {circuit.steps.data(), circuit.steps.size(), circuit.constants.data(), circuit.outputs.data(),
       stride_, Functions::apply, &functions, rows_, inputs.data(), high, high + rows_ * stride_,
       high + 2 * rows_ * stride_, std::align(workspace_alignment, bytes, workspace, space)},
      instruction_set);
}

Enclosure ExpandedRows::get(Recipe::Place place, std::size_t row, std::size_t index) const {
  const double* high = &parts_[row * stride_ + place.first + index];
  return {high[0], high[rows_ * stride_], high[2 * rows_ * stride_]};
}

void ExpandedRows::set(Recipe::Place place, std::size_t row, const Enclosure& value) {
  double* high = &parts_[row * stride_ + place.first];
  high[0] = value.high;
  high[rows_ * stride_] = value.low;
  high[2 * rows_ * stride_] = value.radius;
}

void ExpandedRows::check_band(Time time) {
  for (std::size_t row = 0; row < rows_; ++row) {
    const Enclosure from = get(recipe_.from, row);
    if (!((from == Enclosure{0} || is_below({0}, from)) && is_below(from, get(recipe_.to, row)))) {
      set(recipe_.from, row, unknown);
      set(recipe_.to, row, unknown);
    }
  }
  if (time != Time::discrete) return;
  for (const Recipe::Place place : {recipe_.from, recipe_.to}) {
    Enclosure last = unknown;
    Enclosure tangent = unknown;
    for (std::size_t row = 0; row < rows_; ++row) {
      const Enclosure frequency = get(place, row);
      if (std::isnan(frequency.high)) continue;
      if (frequency != last) tangent = half_tangent(last = frequency);
      set(place, row, tangent);
    }
  }
}

detail::Numbers ExpandedRows::numbers(Recipe::Place place) const {
  const double* high = &parts_[place.first];
  return {high, static_cast<int>(place.size), stride_, high + rows_ * stride_,
          high + 2 * rows_ * stride_};
}

// The runtime plans faster for a limit that all rows share.
detail::Numbers ExpandedRows::limit(Recipe::Place place) const {
  const Enclosure first = get(place, 0);
  detail::Numbers all = numbers(place);
  for (std::size_t row = 1; row < rows_; ++row) {
    if (get(place, row) != first) return all;
  }
  all.stride = 0;
  if (first == Enclosure{first.high}) all.low = all.radius = nullptr;
  return all;
}

std::vector<landen::Result> ExpandedRows::solve(const detail::Rows& rows,
                                                const landen::Options& options) const {
  std::vector<landen::Result> results(rows_);
  detail::solve(rows, options, results);
  return results;
}

// Of the integral from -reach to reach. The factors of 2 are more than all the roundings.
double ExpandedRows::bound_near_zero(Recipe::Place num, std::size_t row, double reach) const {
  const auto largest = [&](Recipe::Place place, std::size_t terms) {
    double sum = 0;
    for (std::size_t k = 0; k < terms; ++k)
      sum = sum * reach + magnitude(get(place, row, k)) + 0x1p-500;
    return 2 * sum;
  };
  const Enclosure constant = get(recipe_.den, row, recipe_.den.size - 1);
  const double change = largest(recipe_.den, recipe_.den.size - 1) * reach +
                        2 * (std::abs(constant.low) + constant.radius);
  if (!(2 * change < std::abs(constant.high))) return HUGE_VAL;
  return 4 * reach * largest(num, num.size) / std::abs(constant.high) +
         std::numeric_limits<double>::min();
}

std::vector<landen::Result> ExpandedRows::over_periods(Recipe::Place num,
                                                       const landen::Options& options) const {
  // After an exact number of periods the rest is a ball around zero, which has no relative error.
  constexpr double negligible = 0x1p-64;
  std::vector<double> ends(2 * 3 * rows_);
  std::vector<double> bounds(rows_);
  bool has_periods = false;
  for (std::size_t row = 0; row < rows_; ++row) {
    const bool is_long = get(recipe_.periods, row).high != 0;
    has_periods = has_periods || is_long;
    const Enclosure tau = get(recipe_.to, row);
    if (is_long && magnitude(tau) < negligible) {
      bounds[row] = bound_near_zero(num, row, magnitude(tau) + 0x1p-200);
      continue;
    }
    std::ranges::copy(std::array{-tau.high, -tau.low, tau.radius, tau.high, tau.low, tau.radius},
                      &ends[6 * row]);
  }
  const auto end = [&](int first) {
    return detail::Numbers{&ends[first], 1, 6, &ends[first + 1], &ends[first + 2]};
  };
  std::vector<landen::Result> sums =
      solve({detail::Quantity::between_limits, numbers(num), numbers(recipe_.den), end(0), end(3)},
            options);
  if (!has_periods) return sums;
  const std::vector<landen::Result> lines =
      solve({detail::Quantity::whole_line, numbers(num), numbers(recipe_.den)}, options);
  for (std::size_t row = 0; row < rows_; ++row) {
    const double count = get(recipe_.periods, row).high;
    if (count == 0) continue;
    // The value rounds once, and its error five times.
    landen::Result& sum = sums[row];
    sum.value = std::fma(count, lines[row].value, sum.value);
    sum.error = (sum.error + bounds[row] + std::abs(count) * lines[row].error +
                 std::abs(sum.value) * 0x1p-53) *
                    (1 + 0x1p-50) +
                std::numeric_limits<double>::min();
  }
  return sums;
}

std::vector<landen::Result> ExpandedRows::integrals(Recipe::Place num,
                                                    const landen::Options& options) const {
  if (recipe_.periods.size > 0) return over_periods(num, options);
  detail::Rows rows{detail::Quantity::between_limits, numbers(num), numbers(recipe_.den),
                    limit(recipe_.from), limit(recipe_.to)};
  if (rows.from.stride == 0 && rows.to.stride == 0 && *rows.from.value == -HUGE_VAL &&
      *rows.to.value == HUGE_VAL) {
    rows = {detail::Quantity::whole_line, rows.num, rows.den};
  }
  return solve(rows, options);
}

std::vector<landen::Result> ExpandedRows::norms(Time time, const landen::Options& options) const {
  return solve(
      {time == Time::discrete ? detail::Quantity::h2_discrete : detail::Quantity::h2_continuous,
       numbers(recipe_.system_num), numbers(recipe_.system_den)},
      options);
}

}  // namespace landen::exact
