#include "exact/quick/expanded_rows.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "rows.hpp"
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
    : rows_(rows.size),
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

void ExpandedRows::check_band(const Recipe::Piece& band, Time time) {
  for (std::size_t row = 0; row < rows_; ++row) {
    const Enclosure from = get(band.from, row);
    if (!((from == Enclosure{0} || is_below({0}, from)) && is_below(from, get(band.to, row)))) {
      set(band.from, row, unknown);
      set(band.to, row, unknown);
    }
  }
  if (time != Time::discrete) return;
  for (const Recipe::Place place : {band.from, band.to}) {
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

}  // namespace landen::exact
