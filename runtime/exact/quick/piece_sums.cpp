#include "exact/quick/piece_sums.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "ladder.hpp"

namespace landen::exact {
namespace {

using detail::Quantity;
using Piece = Recipe::Piece;
using Results = std::vector<landen::Result>;

constexpr double u = 0x1p-53;
constexpr double least_normal = std::numeric_limits<double>::min();

double magnitude(const Enclosure& x) { return std::abs(x.high) + std::abs(x.low) + x.radius; }

Results solve(const detail::Rows& rows, std::size_t count, const landen::Options& options) {
  Results results(count);
  detail::solve(rows, options, results);
  return results;
}

// In two words, so that the error does not grow with the number of terms.
class Sum {
 public:
  void add(const Enclosure& weight, const landen::Result& term) {
    if (weight == Enclosure{0}
            ? std::isfinite(term.error)
            : term.value == 0 && term.error == 0 && std::isfinite(magnitude(weight)))
      return;
    const double product = std::fma(weight.high, term.value, 0.0);  // Never fused with the sums.
    const double sum = high_ + product;
    const double share = sum - high_;
    low_ += (high_ - (sum - share)) + (product - share);
    high_ = sum;
    const double rounded = std::abs(low_) + (weight == Enclosure{1} ? 0 : std::abs(product));
    const double more = magnitude(weight) * term.error +
                        (std::abs(weight.low) + weight.radius) * std::abs(term.value) + rounded * u;
    // No path through these lines rounds more than eight times, and the last term covers underflow.
    error_ = (error_ + more) * (1 + 16 * u) + least_normal;
  }

  landen::Result total() const {
    const double value = high_ + low_;
    return {value, (error_ + std::abs(value) * u) * (1 + 4 * u), 0, Status::inaccurate};
  }

 private:
  double high_ = 0;
  double low_ = 0;
  double error_ = 0;
};

// Of the integral from -reach to reach. The factors of 2 are more than all the roundings.
double bound_near_zero(const ExpandedRows& rows, const Piece& piece, std::size_t row,
                       double reach) {
  const auto largest = [&](Recipe::Place place, std::size_t terms) {
    double sum = 0;
    for (std::size_t k = 0; k < terms; ++k)
      sum = sum * reach + magnitude(rows.get(place, row, k)) + 0x1p-500;
    return 2 * sum;
  };
  const Enclosure constant = rows.get(piece.den, row, piece.den.size - 1);
  const double change = largest(piece.den, piece.den.size - 1) * reach +
                        2 * (std::abs(constant.low) + constant.radius);
  if (!(2 * change < std::abs(constant.high))) return HUGE_VAL;
  return 4 * reach * largest(piece.num, piece.num.size) / std::abs(constant.high) + least_normal;
}

void add_periods(const ExpandedRows& rows, const Piece& piece, const landen::Options& options,
                 std::vector<Sum>& sums) {
  // After an exact number of periods the rest is a ball around zero, which has no relative error.
  constexpr double negligible = 0x1p-64;
  std::vector<double> ends(2 * 3 * rows.size());
  bool has_periods = false;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const bool is_long = rows.get(piece.periods, row).high != 0;
    has_periods = has_periods || is_long;
    const Enclosure tau = rows.get(piece.to, row);
    if (is_long && magnitude(tau) < negligible) {
      sums[row].add({1}, {0, bound_near_zero(rows, piece, row, magnitude(tau) + 0x1p-200), 0, {}});
      continue;
    }
    std::ranges::copy(std::array{-tau.high, -tau.low, tau.radius, tau.high, tau.low, tau.radius},
                      &ends[6 * row]);
  }
  const auto end = [&](int first) {
    return detail::Numbers{&ends[first], 1, 6, &ends[first + 1], &ends[first + 2]};
  };
  const detail::Numbers num = rows.numbers(piece.num);
  const detail::Numbers den = rows.numbers(piece.den);
  const Results rests =
      solve({Quantity::between_limits, num, den, end(0), end(3)}, rows.size(), options);
  const Results lines =
      solve({Quantity::whole_line, num, den}, has_periods ? rows.size() : 0, options);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    sums[row].add({1}, rests[row]);
    if (const Enclosure count = rows.get(piece.periods, row); count.high != 0)
      sums[row].add(count, lines[row]);
  }
}

Results between_limits(const ExpandedRows& rows, const Piece& piece,
                       const landen::Options& options) {
  detail::Rows task{Quantity::between_limits, rows.numbers(piece.num), rows.numbers(piece.den),
                    rows.limit(piece.from), rows.limit(piece.to)};
  if (task.from.stride == 0 && task.to.stride == 0 && *task.from.value == -HUGE_VAL &&
      *task.to.value == HUGE_VAL) {
    task = {Quantity::whole_line, task.num, task.den};
  }
  return solve(task, rows.size(), options);
}

// An odd function between opposite limits gives zero, and any bound proves that it has an integral.
Results integrate(const ExpandedRows& rows, const Piece& piece, const landen::Options& options) {
  std::vector<std::size_t> zeros;
  for (std::size_t row = 0; piece.is_odd && row < rows.size(); ++row) {
    const Enclosure to = rows.get(piece.to, row);
    if (piece.has_opposite_limits ||
        (to.radius == 0 && rows.get(piece.from, row) == Enclosure{-to.high, -to.low}))
      zeros.push_back(row);
  }
  landen::Options any_bound = options;
  any_bound.abs_tol = std::numeric_limits<double>::max();
  Results results = between_limits(rows, piece, zeros.size() == rows.size() ? any_bound : options);
  for (const std::size_t row : zeros) {
    if (std::isfinite(results[row].error)) results[row] = {0, 0, 0, Status::ok};
  }
  return results;
}

}  // namespace

Results integrate_pieces(const ExpandedRows& rows, std::span<const Piece> pieces,
                         const landen::Options& options) {
  if (Recipe::is_one_integral(pieces)) return integrate(rows, pieces[0], options);
  std::vector<Sum> sums(rows.size());
  for (const Piece& piece : pieces) {
    if (piece.periods.size > 0) {
      add_periods(rows, piece, options, sums);
      continue;
    }
    const Results terms = integrate(rows, piece, options);
    for (std::size_t row = 0; row < rows.size(); ++row)
      sums[row].add(piece.weight.size > 0 ? rows.get(piece.weight, row) : Enclosure{1}, terms[row]);
  }
  Results totals(rows.size());
  std::ranges::transform(sums, totals.begin(), &Sum::total);
  return totals;
}

Results norms_of(const ExpandedRows& rows, const Recipe& recipe, const landen::Options& options) {
  Results totals(recipe.systems.size() == 1 ? 0 : rows.size());
  if (recipe.systems.empty()) {
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const auto [high, low, radius] = rows.get(recipe.squared_norm, row);
      totals[row] = root_of({high, (std::abs(low) + radius) * (1 + 4 * u), 0, {}});
    }
    return totals;
  }
  const Quantity quantity =
      recipe.system_time == Time::discrete ? Quantity::h2_discrete : Quantity::h2_continuous;
  const auto norms = [&](const Recipe::System& system) {
    return solve({quantity, rows.numbers(system.num), rows.numbers(system.den)}, rows.size(),
                 options);
  };
  if (recipe.systems.size() == 1) return norms(recipe.systems[0]);
  std::vector<Sum> squares(rows.size());
  for (const Recipe::System& system : recipe.systems) {
    for (std::size_t row = 0; const landen::Result& norm : norms(system))
      squares[row++].add({norm.value, 0, norm.error}, norm);
  }
  std::ranges::transform(squares, totals.begin(),
                         [](const Sum& sum) { return root_of(sum.total()); });
  return totals;
}

// |√t - √v| = |t - v|/(√t + √v), which is at most |t - v|/√v, and at most √|t - v|.
landen::Result root_of(const landen::Result& square) {
  const double root = std::sqrt(square.value);
  const double distance = std::min(std::sqrt(square.error), square.error / root);
  return {root, (distance + root * u) * (1 + 8 * u) + (square.error == 0 ? 0 : least_normal), 0,
          Status::inaccurate};
}

}  // namespace landen::exact
