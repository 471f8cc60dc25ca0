#include "exact/quick/expanded_rows.hpp"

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

bool are_same(const Enclosure& x, const Enclosure& y) {
  return x.high == y.high && x.low == y.low && x.radius == y.radius;
}

// For certain. The factor of 2 is more than this line's roundings.
bool is_below(const Enclosure& x, const Enclosure& y) {
  return y.high - x.high > 2 * (std::abs(x.low) + x.radius + std::abs(y.low) + y.radius);
}

// Of a frequency from 0 to below π. The top of the band is infinity before and after.
Enclosure half_tangent(const Enclosure& frequency) {
  constexpr slong precision = 128;
  if (std::isinf(frequency.high)) return frequency;
  Ball parts[2] = {Ball::zero(precision), Ball::zero(precision)};
  arb_set_d(parts[0].get(), frequency.high);
  arb_set_d(parts[1].get(), frequency.low);
  mag_set_d(arb_radref(parts[0].get()), frequency.radius);
  const Ball omega = parts[0] + parts[1];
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
  expand({circuit.steps.data(), circuit.steps.size(), circuit.constants.data(),
          circuit.outputs.data(), stride_, rows_, inputs.data(), high, high + rows_ * stride_,
          high + 2 * rows_ * stride_, std::align(workspace_alignment, bytes, workspace, space)},
         instruction_set);
}

Enclosure ExpandedRows::get(Recipe::Place place, std::size_t row) const {
  const double* high = &parts_[row * stride_ + place.first];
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
    if (!((are_same(from, {0}) || is_below({0}, from)) && is_below(from, get(recipe_.to, row)))) {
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
      if (!are_same(frequency, last)) tangent = half_tangent(last = frequency);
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
    if (!are_same(get(place, row), first)) return all;
  }
  all.stride = 0;
  if (are_same(first, {first.high})) all.low = all.radius = nullptr;
  return all;
}

std::vector<landen::Result> ExpandedRows::integrals(Recipe::Place num,
                                                    const landen::Options& options) const {
  detail::Rows rows{detail::Quantity::between_limits, numbers(num), numbers(recipe_.den),
                    limit(recipe_.from), limit(recipe_.to)};
  if (rows.from.stride == 0 && rows.to.stride == 0 && *rows.from.value == -HUGE_VAL &&
      *rows.to.value == HUGE_VAL) {
    rows = {detail::Quantity::whole_line, rows.num, rows.den};
  }
  std::vector<landen::Result> results(rows_);
  detail::solve(rows, options, results);
  return results;
}

std::vector<landen::Result> ExpandedRows::norms(Time time, const landen::Options& options) const {
  std::vector<landen::Result> results(rows_);
  detail::solve(
      {time == Time::discrete ? detail::Quantity::h2_discrete : detail::Quantity::h2_continuous,
       numbers(recipe_.system_num), numbers(recipe_.system_den)},
      options, results);
  return results;
}

}  // namespace landen::exact
