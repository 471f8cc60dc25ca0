#include "exact/norms/table.hpp"

#include <algorithm>
#include <cmath>

namespace landen::exact {
namespace {

void subtract_product(Ball& x, const Ball& y, const Ball& z, slong precision) {
  arb_submul(x.get(), y.get(), z.get(), precision);
}

// Enters a pivot, which a stable system has of the sign `stable`. Returns whether to go on.
bool enter(Table& table, const Ball& pivot, int stable, slong precision) {
  if (pivot.sign() == 0) {
    table.met_zero = pivot.is_zero();
    return false;
  }
  ++table.signs;
  if (pivot.sign() != stable) ++table.unstable;
  table.lost_bits = std::max(table.lost_bits, precision - std::min(pivot.accuracy(), precision));
  return true;
}

// Two rows are interleaved in a, and a[k] is the pivot of step k.
Table routh(Balls& a, std::vector<Balls>& nums, slong precision) {
  Table table;
  if (!enter(table, a[0], a[0].sign(), precision)) return table;
  Ball sum = Ball::zero(precision);
  for (std::size_t k = 1; k < a.size(); ++k) {
    if (!enter(table, a[k], a[k - 1].sign(), precision)) return table;
    for (Balls& b : nums) {
      const Ball beta = b[k] / a[k];
      sum = sum + beta * b[k] / a[k - 1];
      for (std::size_t i = k + 2; i < a.size(); i += 2)
        subtract_product(b[i], beta, a[i], precision);
    }
    const Ball alpha = a[k - 1] / a[k];
    for (std::size_t i = k + 2; i < a.size(); i += 2)
      subtract_product(a[i - 1], alpha, a[i], precision);
  }
  table.squared_norm = sum << -1;
  return table;
}

// Each step takes the last coefficient off, with a multiple of a's reverse.
Table schur_cohn(Balls& a, std::vector<Balls>& nums, slong precision) {
  Table table;
  const Ball first = a[0];
  Ball sum = Ball::zero(precision);
  Ball before;
  for (std::size_t k = a.size(); k-- > 0;) {
    if (!enter(table, a[0], first.sign(), precision)) return table;
    for (Balls& b : nums) {
      const Ball beta = b[k] / a[0];
      sum = sum + beta * b[k];
      for (std::size_t i = 0; i < k; ++i) subtract_product(b[i], beta, a[k - i], precision);
    }
    const Ball alpha = a[k] / a[0];
    for (std::size_t i = 0; 2 * i <= k && !alpha.is_zero(); ++i) {
      before = a[i];
      subtract_product(a[i], alpha, a[k - i], precision);
      if (2 * i < k) subtract_product(a[k - i], alpha, before, precision);
    }
  }
  table.squared_norm = sum / first;
  return table;
}

}  // namespace

Table run_table(Balls den, std::vector<Balls> nums, Time time, slong precision) {
  return time == Time::discrete ? schur_cohn(den, nums, precision) : routh(den, nums, precision);
}

double table_work(slong order, std::size_t nums, Time time, slong precision) {
  const double words = static_cast<double>(precision) / 64;
  const double product = 80 + std::min(4 * std::pow(words, 1.5), 400 * words);
  const auto n = static_cast<double>(order);
  return n * n / (time == Time::discrete ? 2 : 4) * static_cast<double>(nums + 1) * product;
}

}  // namespace landen::exact
