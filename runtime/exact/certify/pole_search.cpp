#include "exact/certify/pole_search.hpp"

#include <algorithm>
#include <optional>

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
        effort_.spend(f_.size());
        if (effort_.work > effort_.most_work) return {Finding::undecided};
        const bool is_clear = inspect(piece, depth);
        if (exact_root_) return {Finding::root, *exact_root_};
        if (positive_ && negative_) return {Finding::root, narrow(*positive_, *negative_)};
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
    const Balls bernstein = shifted(reversed(piece.f), 1, precision_);
    note(piece, piece.start, bernstein.front());
    note(piece, piece.start + (Ball(1) << -depth), bernstein.back());
    const int sign = bernstein.front().sign();
    return sign != 0 &&
           std::ranges::all_of(bernstein,
                               [&](const Ball& c) { return c.sign() == sign || c.is_zero(); }) &&
           !bernstein.back().is_zero();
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
    Balls left = piece.f;
    scale(left, 1, 2);
    halves.push_back({piece.chart, piece.reciprocal, piece.start + (Ball(1) << (-depth - 1)),
                      shifted(left, 1, precision_)});
    halves.push_back({piece.chart, piece.reciprocal, piece.start, std::move(left)});
  }

  // A point between two others, which closes in on a root's exponent first and then its digits.
  Ball between(const Ball& x, const Ball& y, slong& plunge) const {
    if (x.sign() * y.sign() < 0) return 0;
    if (x.sign() == 0 || y.sign() == 0) return (x.sign() == 0 ? y : x) << -(plunge *= 2);
    if (std::abs(x.exponent() - y.exponent()) > 2)
      return Ball(x.sign()) << ((x.exponent() + y.exponent()) / 2 - 1);
    return (x + y) << -1;
  }

  Ball narrow(Ball positive, Ball negative) const {
    slong plunge = 1;
    for (int round = 0; round < 160 && plunge < (slong{1} << 30); ++round) {
      Ball point = between(positive, negative, plunge);
      Ball value = value_at(f_, point);
      if (value.is_zero()) return point;
      if (value.sign() == 0) {  // Too near a root to tell; a point beside it may do.
        point = (positive * 5 + negative * 3) << -3;
        value = value_at(f_, point);
      }
      if (value.sign() == 0) break;
      (value.sign() > 0 ? positive : negative) = point;
    }
    Ball both = Ball::zero(precision_);
    arb_union(both.get(), positive.get(), negative.get(), precision_);
    return both;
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
  if (f.front().sign() == 0) return {Finding::undecided};
  return Search(f, effort).run(charts);
}

}  // namespace landen::exact
