#include "exact/integrals/pole_search.hpp"

#include <algorithm>
#include <cmath>

namespace landen::exact {
namespace {

using Finding = PoleSearch::Finding;

// A part of a chart, as a polynomial on [0, 1]. There t is start + s * 2^-depth, or the reciprocal.
struct Piece {
  const Chart* chart;
  bool reciprocal;
  Ball start;
  Balls f;
};

Balls reversed(Balls f) {
  std::ranges::reverse(f);
  return f;
}

// Descartes' rule on these counts the roots of f in (0, 1). They begin with f(0) and end with f(1).
Balls bernstein_of(const Balls& f, slong precision) { return shifted(reversed(f), 1, precision); }

// f on [0, 1/2] and on [1/2, 1], each stretched to [0, 1].
std::pair<Balls, Balls> halves_of(Balls f, slong precision) {
  scale(f, 1, 2);
  Balls right = shifted(f, 1, precision);
  return {std::move(f), std::move(right)};
}

// Nothing if a sign is not certain, or an end is zero.
std::optional<int> sign_changes(const Balls& f) {
  int changes = 0;
  int last = f.front().sign();
  if (last == 0 || f.back().sign() == 0) return std::nullopt;
  for (const Ball& coefficient : f) {
    if (coefficient.is_zero()) continue;
    if (coefficient.sign() == 0) return std::nullopt;
    if (std::exchange(last, coefficient.sign()) != coefficient.sign()) ++changes;
  }
  return changes;
}

// A point between two others, which closes in on a root's exponent first and then its digits.
Ball between(const Ball& x, const Ball& y, slong& plunge) {
  if (x.sign() * y.sign() < 0) return 0;
  if (x.sign() == 0 || y.sign() == 0) return (x.sign() == 0 ? y : x) << -(plunge *= 2);
  if (std::abs(x.exponent() - y.exponent()) > 2)
    return Ball(x.sign()) << ((x.exponent() + y.exponent()) / 2 - 1);
  return (x + y) << -1;
}

// Encloses a root between a point where f is positive and one where it is negative.
Ball narrow(const Balls& f, Ball positive, Ball negative, slong precision) {
  slong plunge = 1;
  for (int round = 0; round < 160 && plunge < (slong{1} << 30); ++round) {
    Ball point = between(positive, negative, plunge);
    Ball value = value_at(f, point);
    if (value.is_zero()) return point;
    if (value.sign() == 0) {  // Too near a root to tell; a point beside it may do.
      point = (positive * 5 + negative * 3) << -3;
      value = value_at(f, point);
    }
    if (value.sign() == 0) break;
    (value.sign() > 0 ? positive : negative) = point;
  }
  Ball both = Ball::zero(precision);
  arb_union(both.get(), positive.get(), negative.get(), precision);
  return both;
}

// Evenly spread over a finite range, and geometrically over the sizes that roots can have.
Balls points_to_try(Balls f, const Chart& chart, const Balls& hints, slong precision) {
  const slong count = std::clamp<slong>(std::ssize(f) / 8, 16, 128);
  Balls points{chart.start};
  const auto add_if_inside = [&](Ball point) {
    const Ball share = (point - chart.start) / chart.length;
    if (share.sign() > 0 && (!chart.bounded || (1 - share).sign() > 0))
      points.push_back(std::move(point));
  };
  for (const Ball& hint : hints) {
    add_if_inside(hint);
    for (const int sign : {1, -1}) add_if_inside(hint + ((chart.length * sign) << -precision / 2));
  }
  for (slong k = 1; chart.bounded && k <= count; ++k)
    points.push_back(chart.start + chart.length * k / count);
  while (f.size() > 1 && f.back().sign() == 0) f.pop_back();
  f.erase(f.begin(), std::find_if(f.begin(), f.end() - 1, std::mem_fn(&Ball::sign)));
  const double low = f.size() > 1 ? -log2_largest_root(reversed(f)) - 2 : -2;
  const double high = f.size() > 1 ? log2_largest_root(f) + 2 : 2;
  for (slong k = 0; k <= count; ++k) {
    const double size = std::lerp(low, high, static_cast<double>(k) / static_cast<double>(count));
    const Ball modulus(flint::Rational::from_double(std::exp2(size - std::floor(size))), precision);
    for (const int sign : {1, -1})
      add_if_inside((modulus * sign) << static_cast<slong>(std::floor(size)));
  }
  return points;
}

class Search {
 public:
  Search(const Balls& f, Effort& effort) : f_(f), effort_(effort), precision_(effort.precision) {}

  PoleSearch run(const std::vector<Chart>& charts) {
    std::vector<Piece> pieces;
    for (const Chart& chart : charts) {
      const Balls g = chart.pull_back(f_, precision_);
      pieces.push_back({&chart, false, 0, g});
      pieces.push_back({&chart, true, 0, reversed(g)});
    }
    // A root exactly on a boundary keeps two pieces alive for ever; so no depth-first search.
    for (slong depth = 0; depth < precision_ && pieces.size() < 4 * f_.size() + 8; ++depth) {
      std::vector<Piece> halves;
      for (const Piece& piece : pieces) {
        if (!effort_.afford(f_.size())) return {Finding::undecided};
        const bool is_clear = inspect(piece, depth);
        if (exact_root_) return {Finding::root, *exact_root_};
        if (positive_ && negative_)
          return {Finding::root, narrow(f_, *positive_, *negative_, precision_)};
        if (!is_clear) split(piece, depth, halves);
      }
      if (halves.empty()) return {Finding::no_root};
      pieces = std::move(halves);
    }
    return {Finding::undecided};
  }

 private:
  // Notes the signs at the ends, and returns whether all Bernstein coefficients share one.
  bool inspect(const Piece& piece, slong depth) {
    const Balls bernstein = bernstein_of(piece.f, precision_);
    note(piece, piece.start, bernstein.front());
    note(piece, piece.start + (Ball(1) << -depth), bernstein.back());
    return sign_changes(bernstein) == 0;
  }

  void note(const Piece& piece, const Ball& s, const Ball& value) {
    std::optional<Ball>& slot = value.is_zero()    ? exact_root_
                                : value.sign() > 0 ? positive_
                                                   : negative_;
    if (slot || (value.sign() == 0 && !value.is_zero())) return;
    const Chart& chart = *piece.chart;
    const Ball one(flint::Integer(1), precision_);
    const Ball top = piece.reciprocal ? one : s;
    const Ball bottom = (piece.reciprocal ? s : one) + (chart.bounded ? top : 0);
    slot = chart.start + chart.length * (bottom.is_zero() ? beyond_all_roots(chart) : top / bottom);
  }

  Ball beyond_all_roots(const Chart& chart) const {
    Magnitude bound;
    arb_poly_root_bound_fujiwara(bound.get(), to_poly(f_).get());
    Ball far = Ball::zero(precision_);
    arf_set_mag(arb_midref(far.get()), ((bound + chart.start.upper_bound()) << 1).get());
    return far + 1;
  }

  void split(const Piece& piece, slong depth, std::vector<Piece>& halves) const {
    auto [left, right] = halves_of(piece.f, precision_);
    halves.push_back(
        {piece.chart, piece.reciprocal, piece.start + (Ball(1) << (-depth - 1)), std::move(right)});
    halves.push_back({piece.chart, piece.reciprocal, piece.start, std::move(left)});
  }

  const Balls& f_;
  Effort& effort_;
  slong precision_;
  std::optional<Ball> positive_;  // A point of the range where f is positive.
  std::optional<Ball> negative_;
  std::optional<Ball> exact_root_;
};

}  // namespace

PoleSearch search_for_root(const Balls& f, const std::vector<Chart>& charts, Effort& effort) {
  if (f.front().sign() == 0 && !charts.front().bounded) return {Finding::undecided};
  return Search(f, effort).run(charts);
}

PoleSearch glance_for_root(const Balls& f, const std::vector<Chart>& charts, const Balls& hints,
                           slong precision) {
  std::optional<Ball> positive;
  std::optional<Ball> negative;
  for (const Chart& chart : charts) {
    for (const Ball& point : points_to_try(f, chart, hints, precision)) {
      const Ball value = value_at(f, point);
      if (value.is_zero()) return {Finding::root, point};
      if (value.sign() != 0) (value.sign() > 0 ? positive : negative) = point;
      if (positive && negative) return {Finding::root, narrow(f, *positive, *negative, precision)};
    }
  }
  return {Finding::undecided};
}

std::optional<slong> count_roots(const Balls& f, const std::vector<Chart>& charts, Effort& effort) {
  const slong precision = effort.precision;
  std::vector<Balls> pieces;
  for (const Chart& chart : charts) {
    Balls g = chart.pull_back(f, precision);
    scale(g, 1, generic_number(precision));  // So that no root lies where a piece is cut.
    pieces.push_back(reversed(g));
    pieces.push_back(std::move(g));
  }
  slong count = 0;
  for (slong depth = 0; depth < precision && pieces.size() < 4 * f.size() + 8; ++depth) {
    std::vector<Balls> halves;
    for (Balls& piece : pieces) {
      if (!effort.afford(f.size())) return std::nullopt;
      if (const int changes = sign_changes(bernstein_of(piece, precision)).value_or(2);
          changes < 2) {
        count += changes;
        continue;
      }
      auto [left, right] = halves_of(std::move(piece), precision);
      halves.push_back(std::move(left));
      halves.push_back(std::move(right));
    }
    if (halves.empty()) return count;
    pieces = std::move(halves);
  }
  return std::nullopt;
}

}  // namespace landen::exact
