// C (sI - A)⁻¹ B + D, exactly. With the characteristic polynomial Σ c_k s^(n-k) of A, the adjugate
// of sI - A is Σ X_k s^(n-1-k), where X_0 = I and X_k = A X_(k-1) + c_k I.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "exact/algebra/confirm.hpp"
#include "exact/base/limits.hpp"
#include "exact/norms/transfer.hpp"
#include "support/flint/modular.hpp"

namespace landen::exact {
namespace {

// Of integers where the entries are rational, and otherwise of polynomials in the constants.
template <class Number>
using Rows = std::vector<std::vector<Number>>;

struct Scaled {
  Rows<Polynomial> rows;  ///< The matrix times `scale`.
  Polynomial scale = 1;
  bool is_rational = true;
  slong height = 1;
};

Scaled clear_denominators(const Grid& grid, const char* name, Algebra& algebra) {
  Scaled scaled{Rows<Polynomial>(grid.rows)};
  std::vector<Fraction> values;
  for (const Expression& entry : grid.entries) {
    const std::size_t at = values.size();
    values.push_back(in_place(
        fmt::format("{}: row {}: item {}", name, at / grid.columns + 1, at % grid.columns + 1),
        [&] { return expand(entry, algebra); }));
    const Polynomial& den = values.back().den;
    // Squares of roots stay for now, so that each denominator divides the scale as a polynomial.
    scaled.scale = scaled.scale * divide_exactly(den, gcd(den, scaled.scale));
    if (scaled.scale.height() > limits::matrix_entry_bits ||
        scaled.scale.term_count() > limits::matrix_entry_bits / 64) {
      refuse(fmt::format("{}: the entries' common denominator is longer than the limit; {}", name,
                         limits::beyond_state_space));
    }
  }
  for (std::size_t at = 0; at < values.size(); ++at) {
    Polynomial entry = algebra.without_squared_roots(values[at].num *
                                                     divide_exactly(scaled.scale, values[at].den));
    scaled.is_rational = scaled.is_rational && entry.is_constant();
    scaled.height = std::max(scaled.height, entry.height());
    scaled.rows[at / grid.columns].push_back(std::move(entry));
  }
  scaled.scale = algebra.without_squared_roots(scaled.scale);
  scaled.height = std::max(scaled.height, scaled.scale.height());
  return scaled;
}

template <class Number>
Rows<Number> transposed(const Rows<Number>& rows) {
  Rows<Number> columns(rows.empty() ? 0 : rows[0].size());
  for (const std::vector<Number>& row : rows) {
    for (std::size_t j = 0; j < row.size(); ++j) columns[j].push_back(row[j]);
  }
  return columns;
}

Rows<Integer> integers(const Rows<Polynomial>& rows) {
  Rows<Integer> result(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i)
    std::ranges::transform(rows[i], std::back_inserter(result[i]), &Polynomial::constant);
  return result;
}

class Converter {
 public:
  Converter(Algebra& algebra, const Progress& progress) : algebra_(algebra), progress_(progress) {}

  /// Faddeev and LeVerrier: c_k is -trace(A X_(k-1)) / k.
  std::vector<Polynomial> characteristic(const Rows<Polynomial>& a) {
    std::vector<Polynomial> c{1};
    Rows<Polynomial> columns(a.size(), std::vector<Polynomial>(a.size()));
    for (int k = 1; k <= std::ssize(a); ++k) {
      report(k);
      Polynomial trace;
      for (std::size_t j = 0; j < a.size(); ++j) {
        columns[j][j] = columns[j][j] + c.back();
        columns[j] = apply(a, columns[j]);
        trace = trace + columns[j][j];
      }
      c.push_back(divide_exactly(trace, -k));
    }
    return c;
  }

  /// The coefficients of C adj(sI - A) b, for each b among the inputs and each row of C.
  template <class Number>
  Rows<Polynomial> numerators(const Rows<Number>& a, const Rows<Number>& inputs,
                              const Rows<Number>& outputs, const std::vector<Number>& c) {
    Rows<Polynomial> result(inputs.size() * outputs.size());
    auto first = result.begin();
    for (const std::vector<Number>& b : inputs) {
      std::vector<Number> state(a.size());
      for (std::size_t k = 0; k < a.size(); ++k) {
        report(k);
        state = apply(a, state);
        for (std::size_t i = 0; i < a.size(); ++i) add_product(state[i], c[k], b[i]);
        auto to = first;
        for (const Number& value : apply(outputs, state)) (to++)->emplace_back(value);
      }
      // By Cayley and Hamilton, one more step leaves nothing.
      state = apply(a, state);
      for (std::size_t i = 0; i < a.size(); ++i) {
        add_product(state[i], c.back(), b[i]);
        if (!state[i].is_zero()) throw std::logic_error("the characteristic polynomial is wrong");
      }
      first += std::ssize(outputs);
    }
    return result;
  }

 private:
  void report(std::size_t power) const {
    if (progress_) progress_(fmt::format("converting, at power {} of A", power));
  }

  static void add_product(Integer& sum, const Integer& x, const Integer& y) {
    fmpz_addmul(sum.get(), x.get(), y.get());
  }
  void add_product(Polynomial& sum, const Polynomial& x, const Polynomial& y) {
    if (!x.is_zero() && !y.is_zero()) sum = sum + algebra_.product(x, y);
  }

  template <class Number>
  std::vector<Number> apply(const Rows<Number>& matrix, const std::vector<Number>& vector) {
    std::vector<Number> result(matrix.size());
    for (std::size_t i = 0; i < matrix.size(); ++i) {
      for (std::size_t j = 0; j < vector.size(); ++j)
        add_product(result[i], matrix[i][j], vector[j]);
    }
    return result;
  }

  Algebra& algebra_;
  const Progress& progress_;
};

void require_affordable(const Scaled& a, const Scaled& b, const Scaled& c, double inputs,
                        double outputs) {
  const auto n = static_cast<double>(a.rows.size());
  const double entry_words = std::ceil(static_cast<double>(a.height) / 64);
  const double words =
      (n * (static_cast<double>(a.height) + 4) + static_cast<double>(b.height + c.height)) / 64;
  const double products = n * n * std::min(inputs, outputs) * (n + std::max(inputs, outputs));
  const double work = a.is_rational && b.is_rational && c.is_rational
                          ? 3 * n * n * n * words + products * (20 + words * entry_words / 2)
                          : (n * n * n * n + products) * (2000 + words * entry_words);
  if (work > limits::conversion_work ||
      inputs * outputs * n * (words + 8) * 64 > limits::conversion_bits) {
    refuse(fmt::format(
        "{} states, {} inputs and {} outputs, with entries of {} digits over a common "
        "denominator{}, are past the limit on work; {}",
        n, inputs, outputs, a.height * 3 / 10 + 1,
        a.is_rational && b.is_rational && c.is_rational ? "" : " and with irrational constants",
        limits::beyond_state_space));
  }
}

// Σ coefficients[k] (unit x)^(size - 1 - k), by halves so that long terms are seldom copied.
Polynomial in_powers(std::span<const Polynomial> coefficients, std::span<const Polynomial> powers,
                     Algebra& algebra) {
  if (coefficients.empty()) return 0;
  if (coefficients.size() == 1)
    return algebra.without_squared_roots(coefficients[0] * powers.front());
  const std::size_t half = coefficients.size() / 2;
  return in_powers(coefficients.first(half), powers.last(half), algebra) +
         in_powers(coefficients.subspan(half), powers.first(powers.size() - half), algebra);
}

}  // namespace

Transfer transfer_of(const Realization& system, Algebra& algebra, const Progress& progress) {
  const Scaled d = clear_denominators(system.d, "D", algebra);
  const bool has_d =
      system.d.entries.size() > 1 || (system.d.entries.size() == 1 && !d.rows[0][0].is_zero());
  require_sizes_to_fit(system, has_d);
  if (system.a.rows == 0) {
    Transfer gains{{}, d.scale};
    for (const auto& row : d.rows) gains.nums.insert(gains.nums.end(), row.begin(), row.end());
    return gains;
  }
  Scaled a = clear_denominators(system.a, "A", algebra);
  const Scaled b = clear_denominators(system.b, "B", algebra);
  const Scaled c = clear_denominators(system.c, "C", algebra);
  require_affordable(a, b, c, static_cast<double>(system.b.columns),
                     static_cast<double>(system.c.rows));

  // The work grows with the inputs, and the transposed system has the same norm.
  Rows<Polynomial> inputs = transposed(b.rows);
  Rows<Polynomial> outputs = c.rows;
  Rows<Polynomial> direct = transposed(d.rows);
  if (outputs.size() < inputs.size()) {
    std::swap(inputs, outputs);
    a.rows = transposed(a.rows);
    direct = d.rows;
  }
  Converter converter(algebra, progress);
  std::vector<Polynomial> characteristic;
  Rows<Polynomial> numerators;
  if (a.is_rational && b.is_rational && c.is_rational) {
    const Rows<Integer> whole = integers(a.rows);
    const std::vector<Integer> coefficients =
        flint::characteristic_polynomial(whole, [&](slong bits) {
          if (progress) progress(fmt::format("converting, at {} digits", bits * 3 / 10));
        });
    for (const Integer& coefficient : coefficients) characteristic.emplace_back(coefficient);
    numerators = converter.numerators(whole, integers(inputs), integers(outputs), coefficients);
  } else {
    characteristic = converter.characteristic(a.rows);
    numerators = converter.numerators(a.rows, inputs, outputs, characteristic);
  }

  // (sI - A)⁻¹ is u (usI - uA)⁻¹, for the scale u of A.
  std::vector<Polynomial> powers{1};
  while (powers.size() < characteristic.size())
    powers.push_back(algebra.product(powers.back(), a.scale * algebra.x()));
  const auto times = [&](const Polynomial& f, const Polynomial& g) {
    return algebra.without_squared_roots(f * g);
  };
  const Polynomial den = times(in_powers(characteristic, powers, algebra), times(b.scale, c.scale));
  Transfer transfer{{}, times(den, d.scale)};
  for (std::size_t at = 0; at < numerators.size(); ++at) {
    const Rows<Polynomial>::value_type coefficients = std::move(numerators[at]);
    Polynomial num = times(in_powers(coefficients, std::span(powers).first(a.rows.size()), algebra),
                           times(a.scale, d.scale));
    if (has_d) num = num + times(den, direct[at / outputs.size()][at % outputs.size()]);
    transfer.nums.push_back(std::move(num));
  }
  return transfer;
}

}  // namespace landen::exact
