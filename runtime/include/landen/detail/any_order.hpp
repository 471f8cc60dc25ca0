// The step of any order in loops, with no division. Not part of the public interface.
//
// H is the determinant of multiplication by A modulo P_m(z) - y Q_m(z), and J is the same
// determinant with B Q_m as its last column, so the two share all their minors. A composite order
// is the composition of its prime factors.
#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include <landen/detail/order_two.hpp>

namespace landen::detail {

/// A polynomial in y, lowest power first. Empty means zero.
template <class T>
using InY = std::vector<T>;

/// sum += x*y or sum -= x*y, keeping `limit` terms at most.
template <class T>
void accumulate_product(InY<T>& sum, const InY<T>& x, const InY<T>& y, bool negative,
                        std::size_t limit) {
  if (x.empty() || y.empty()) return;
  const std::size_t size = std::min(x.size() + y.size() - 1, limit);
  if (sum.size() < size) sum.resize(size, T(0));
  for (std::size_t i = 0; i < x.size(); ++i) {
    for (std::size_t k = 0; k < y.size() && i + k < size; ++k) {
      const T product = x[i] * y[k];
      sum[i + k] = negative ? T(sum[i + k] - product) : T(sum[i + k] + product);
    }
  }
}

/// The ring of polynomials in z and y, modulo P_m(z) - y Q_m(z).
template <class T>
class NormRing {
 public:
  /// Entry r is the coefficient of z^r.
  using Element = std::vector<InY<T>>;

  explicit NormRing(int order) : binomials_(order + 1, T(0)) {
    binomials_[0] = T(1);
    for (int row = 1; row <= order; ++row) {
      for (int k = row; k > 0; --k) binomials_[k] = binomials_[k] + binomials_[k - 1];
    }
  }

  int order() const { return static_cast<int>(binomials_.size()) - 1; }

  Element times_z(Element element) const {
    const InY<T> top = std::move(element.back());
    element.pop_back();
    element.insert(element.begin(), InY<T>());
    // z^m = y Q_m - (P_m - z^m).
    for (int k = 1; k <= order() && !top.empty(); ++k) {
      InY<T>& entry = element[order() - k];
      const std::size_t shift = k % 2;
      entry.resize(std::max(entry.size(), top.size() + shift), T(0));
      for (std::size_t i = 0; i < top.size(); ++i) {
        const T product = binomials_[k] * top[i];
        T& sum = entry[i + shift];
        sum = (k - 1) / 2 % 2 == 0 ? T(sum + product) : T(sum - product);
      }
    }
    return element;
  }

  /// The polynomial in z with these coefficients, highest power first.
  Element reduce(const std::vector<T>& coefficients) const {
    Element element(order());
    for (const T& coefficient : coefficients) {
      element = times_z(std::move(element));
      if (element[0].empty()) element[0].push_back(T(0));
      element[0][0] = element[0][0] + coefficient;
    }
    return element;
  }

  /// The product with Q_m, highest power first and not reduced.
  std::vector<T> times_q(const std::vector<T>& coefficients) const {
    std::vector<T> q(order(), T(0));
    for (int k = 1; k <= order(); k += 2) {
      q[k - 1] = k % 4 == 1 ? binomials_[k] : T(T(0) - binomials_[k]);
    }
    std::vector<T> product;
    accumulate_product(product, coefficients, q, false, coefficients.size() + q.size());
    return product;
  }

 private:
  std::vector<T> binomials_;
};

/// The non-zero minors of some leading columns, by the set of rows that they use.
template <class T>
using Minors = std::map<std::vector<bool>, InY<T>>;

/// Laplace expansion along one more column.
template <class T>
Minors<T> append_column(const Minors<T>& minors, const std::vector<InY<T>>& column,
                        std::size_t limit) {
  Minors<T> larger;
  for (const auto& [rows, minor] : minors) {
    bool negative = false;
    for (std::size_t row = column.size(); row-- > 0;) {
      if (rows[row]) negative = !negative;
      if (rows[row] || column[row].empty()) continue;
      std::vector<bool> more_rows = rows;
      more_rows[row] = true;
      accumulate_product(larger[more_rows], minor, column[row], negative, limit);
    }
  }
  return larger;
}

/// Replaces (A, B) by (H, J) through the determinant, whatever the order.
template <class T>
void determinant_step(int order, std::vector<T>& a, std::vector<T>& b) {
  const NormRing<T> ring(order);
  Minors<T> minors{{std::vector<bool>(order), {T(1)}}};
  auto column = ring.reduce(a);
  for (int k = 1; k < order; ++k) {
    minors = append_column(minors, column, a.size());
    column = ring.times_z(std::move(column));
  }
  const auto finish = [&](const std::vector<InY<T>>& last_column, std::vector<T>& out) {
    InY<T> determinant = append_column(minors, last_column, out.size()).begin()->second;
    determinant.resize(out.size(), T(0));
    out.assign(determinant.rbegin(), determinant.rend());
  };
  finish(ring.reduce(ring.times_q(b)), b);
  finish(column, a);
}

/// With multiplicity, in rising order.
inline std::vector<int> prime_factors(int n) {
  std::vector<int> factors;
  for (int factor = 2; factor <= n / factor; ++factor) {
    for (; n % factor == 0; n /= factor) factors.push_back(factor);
  }
  if (n > 1) factors.push_back(n);
  return factors;
}

/// Replaces (A, B), of p + 1 and p - 1 coefficients, by the paper's (H, J).
template <class T>
void looped_step(int order, std::vector<T>& a, std::vector<T>& b) {
  for (const int prime : prime_factors(order)) {
    if (prime != 2) {
      determinant_step(prime, a, b);
      continue;
    }
    std::vector<T> h = a;
    std::vector<T> j = b;
    std::vector<T> scratch(3 * a.size(), T(0));
    order_two_step(Shape{Form::line, static_cast<int>(a.size()) - 1}, a.data(), b.data(), h.data(),
                   j.data(), scratch.data());
    a = std::move(h);
    b = std::move(j);
  }
}

}  // namespace landen::detail
