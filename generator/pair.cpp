#include "generator/pair.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <set>
#include <sstream>
#include <stdexcept>

#include <landen/detail/any_order.hpp>

namespace landen::gen {
namespace {

double binomial(double n, double k) {
  k = std::min(k, n - k);
  double result = 1;
  for (int i = 1; i <= k && std::isfinite(result); ++i) result *= (n - k + i) / i;
  return result;
}

struct Span {
  int first = 0;
  int last = 0;
};

bool read_span(std::istream& in, Span& span) {
  if (!(in >> span.first)) return false;
  span.last = span.first;
  if (in.eof() || in.peek() != '-') return true;
  in.ignore();
  return (in >> span.last) && span.first <= span.last;
}

}  // namespace

std::string Pair::name() const { return fmt::format("p{}_m{}", p, m); }

std::vector<std::string> Pair::variable_names() const {
  std::vector<std::string> names;
  for (int i = 0; i <= p; ++i) names.push_back(fmt::format("a{}", i));
  for (int i = 0; i <= p - 2; ++i) names.push_back(fmt::format("b{}", i));
  return names;
}

double estimated_size(Pair pair) {
  const double p = pair.p;
  const double m = pair.m;
  // By parity, each monomial appears in at most half of the coefficients.
  const double terms =
      ((p + 1) * binomial(p + m, m) + (p - 1) * (p - 1) * binomial(p + m - 1, m - 1)) / 2;
  const double prime = detail::prime_factors(pair.m).back();
  const double minors = binomial(prime, std::min(p + 1, std::floor(prime / 2)));
  return terms * m + minors * prime * p * p;
}

void require_usable(Pair pair, double max_size, double growth) {
  if (pair.p < 2) {
    throw std::invalid_argument(fmt::format("the degree p must be at least 2, not {}", pair.p));
  }
  if (pair.p % 2 != 0) {
    throw std::invalid_argument(fmt::format(
        "the degree p = {} is odd: such a denominator has a real root, so there is no integral",
        pair.p));
  }
  if (pair.m < 2) {
    throw std::invalid_argument(fmt::format("the order m must be at least 2, not {}", pair.m));
  }
  const double size = estimated_size(pair) * growth;
  if (!(size <= max_size) || !std::isfinite(size)) {
    throw std::invalid_argument(
        fmt::format("p = {}, m = {} has an estimated size of {:.2g}, past the limit of {:.2g}; "
                    "--max-size raises the limit",
                    pair.p, pair.m, size, max_size));
  }
}

std::vector<Pair> parse_pairs(std::string_view list, double max_size) {
  std::string spaced(list);
  std::ranges::replace_if(
      spaced, [](char c) { return c == ',' || c == ';'; }, ' ');
  std::istringstream items(spaced);
  std::set<Pair> pairs;
  for (std::string item; items >> item;) {
    std::istringstream in(item);
    Span degrees;
    Span orders;
    if (!read_span(in, degrees) || in.get() != ':' || !read_span(in, orders) || !in.eof()) {
      throw std::invalid_argument(fmt::format(
          "'{}' is not a pair: write DEGREE:ORDER, as in 10:5, or ranges, as in 2-12:3-4", item));
    }
    require_usable({degrees.first, orders.first}, max_size);
    require_usable({degrees.last, orders.last}, max_size);
    for (int p = degrees.first; p <= degrees.last; p += 2) {
      for (int m = orders.first; m <= orders.last; ++m) {
        require_usable({p, m}, max_size);
        pairs.insert({p, m});
      }
    }
  }
  if (pairs.empty()) throw std::invalid_argument("the list of pairs is empty");
  return {pairs.begin(), pairs.end()};
}

}  // namespace landen::gen
