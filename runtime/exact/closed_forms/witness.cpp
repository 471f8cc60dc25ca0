// A random walk in the logarithms of the symbols, which keeps each step that does no harm.
#include "exact/closed_forms/witness.hpp"

#include <algorithm>
#include <cmath>
#include <random>

namespace landen::exact::closed {
namespace {

constexpr int walks = 12;
constexpr int steps_in_walk = 800;

class Walk {
 public:
  Walk(std::span<const Polynomial> positives, Field& field) : field_(field) {
    for (const Polynomial& f : positives) {
      Polynomial gains;
      for (slong term = 0; term < f.term_count(); ++term) {
        if (f.term_coefficient(term).sign() > 0) gains = gains + f.term(term);
      }
      sides_.emplace_back(gains, gains - f);
    }
  }

  /// Returns whether they are all positive where it ends.
  bool from(std::vector<double>& point) {
    double least = shortfall(point);
    for (int step = 0; step < steps_in_walk && least > 0 && !point.empty(); ++step) {
      // Long steps cross scales, and short ones find a narrow region.
      const double length = std::exp2(step % 4 == 0 ? 12 * uniform() - 9 : 3 * uniform());
      std::vector<double> next = point;
      for (double& value : next) {
        if (random_() % next.size() < 3)
          value = std::clamp(value * std::exp2(length * uniform()), 1e-100, 1e100);
      }
      if (const double found = shortfall(next); found <= least) {
        least = found;
        point = std::move(next);
      }
    }
    return least == 0;
  }

  /// In [-1, 1).
  double uniform() { return static_cast<double>(random_()) / 0x1p31 - 1; }

 private:
  // The bits by which positive terms fall short of negative ones. A plain difference would lead
  // towards the origin.
  double shortfall(std::span<const double> point) const {
    const std::vector<Complex> values = field_.values_at(point, 128);
    double sum = 0;
    for (const auto& [gains, losses] : sides_) {
      const Ball gain = field_.evaluate(gains, values).real();
      const Ball loss = field_.evaluate(losses, values).real();
      if ((gain - loss).sign() > 0) continue;
      const double bits = std::abs(std::log2((loss / gain).to_double()));
      sum += 1e-3 + (std::isfinite(bits) ? bits : 1e4);
    }
    return sum;
  }

  Field& field_;
  std::vector<std::pair<Polynomial, Polynomial>> sides_;
  std::mt19937 random_;
};

}  // namespace

std::optional<std::vector<double>> find_witness(const Conditions& conditions) {
  Field& field = conditions.field();
  Walk by_conditions(conditions.all(), field);
  Walk by_guides(conditions.guides(), field);
  std::vector<double> point(
      std::ranges::count(field.generators(), Generator::Kind::symbol, &Generator::kind));
  for (int walk = 0; walk < walks; ++walk) {
    for (double& value : point) value = std::exp2(by_conditions.uniform() * (1 + walk / 2.0));
    if (walk % 2 == 0 && !conditions.all().empty()) by_guides.from(point);
    if (by_conditions.from(point)) return point;
  }
  return std::nullopt;
}

}  // namespace landen::exact::closed
