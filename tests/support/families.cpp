#include "tests/support/families.hpp"

#include <numbers>

namespace landen::testing {
namespace {

Doubles draw_factor(Family family, Random& random) {
  if (family == Family::resonant) {
    const double square = std::pow(random.log_uniform(0.1, 10), 2);
    const double damping = random.log_uniform(1e-3, 0.3);
    return {1, 0, (4 * damping * damping - 2) * square, 0, square * square};
  }
  if (family == Family::spread) {
    const double modulus = random.log_uniform(1e-3, 1e3);
    return {1, -2 * modulus * std::cos(random.uniform(0.3, std::numbers::pi - 0.3)),
            modulus * modulus};
  }
  const double r = random.uniform(-2, 2);
  const double s =
      family == Family::smooth ? random.uniform(0.2, 2) : random.log_uniform(1e-4, 1e-1);
  return {1, -2 * r, r * r + s * s};
}

Doubles draw_stable_pair(bool discrete, Random& random) {
  const double size = discrete ? random.uniform(0.1, 0.97) : random.log_uniform(0.1, 10);
  const double slant =
      discrete ? std::cos(random.uniform(0, std::numbers::pi)) : random.log_uniform(0.02, 1);
  return {1, 2 * slant * size, size * size};
}

}  // namespace

Doubles multiply(const Doubles& f, const Doubles& g) {
  Doubles product(f.size() + g.size() - 1);
  for (std::size_t i = 0; i < f.size(); ++i) {
    for (std::size_t k = 0; k < g.size(); ++k) product[i + k] += f[i] * g[k];
  }
  return product;
}

const char* name_of(Family family) {
  return std::array{"smooth", "narrow", "spread", "resonant"}[static_cast<int>(family)];
}

void Batch::add(const Doubles& num, const Doubles& den) {
  nums.resize(nums.size() + num_size - num.size());
  nums.insert(nums.end(), num.begin(), num.end());
  dens.resize(dens.size() + den_size - den.size());
  dens.insert(dens.end(), den.begin(), den.end());
}

Batch draw(Family family, int degree, std::size_t rows, std::uint64_t seed) {
  Random random(seed);
  Batch batch{static_cast<std::size_t>(degree - 1), static_cast<std::size_t>(degree + 1)};
  while (batch.size() < rows) {
    Doubles den{1};
    while (den.size() < batch.den_size) den = multiply(den, draw_factor(family, random));
    const Doubles root = random.uniforms(degree / 2);
    batch.add(multiply(root, root), den);
  }
  return batch;
}

Batch draw_systems(int order, bool discrete, std::size_t rows, std::uint64_t seed) {
  Random random(seed);
  Batch batch{static_cast<std::size_t>(order + 1), static_cast<std::size_t>(order + 1)};
  while (batch.size() < rows) {
    Doubles den{1};
    if (order % 2 != 0)
      den.push_back(discrete ? random.uniform(-0.9, 0.9) : random.log_uniform(0.1, 10));
    while (den.size() < batch.den_size) den = multiply(den, draw_stable_pair(discrete, random));
    batch.add(random.uniforms(order), den);
  }
  return batch;
}

}  // namespace landen::testing
