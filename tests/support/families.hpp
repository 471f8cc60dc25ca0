// Seeded random integrands for tests and benchmarks, the same on every platform.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <random>
#include <span>
#include <vector>

namespace landen::testing {

using Doubles = std::vector<double>;

class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  double uniform(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_() >> 11) * 0x1p-53;
  }
  double log_uniform(double low, double high) {
    return std::exp(uniform(std::log(low), std::log(high)));
  }
  /// From low to high, both included.
  int integer(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  Doubles uniforms(int count) {
    Doubles values(count);
    for (double& value : values) value = uniform(-1, 1);
    return values;
  }

 private:
  std::mt19937_64 engine_;
};

Doubles multiply(const Doubles& f, const Doubles& g);

/// The denominators; every numerator is the square of a polynomial with coefficients in (-1, 1).
enum class Family {
  smooth,  ///< Factors (x - r)² + s², with r in (-2, 2) and s in (0.2, 2).
  narrow,  ///< The same with s log-uniform in (1e-4, 1e-1).
  spread,  ///< Poles of modulus log-uniform in (1e-3, 1e3) and argument in (0.3, π - 0.3).
  resonant,  ///< Factors (x² - ω²)² + (2ζωx)², log-uniform: ω in (0.1, 10), ζ in (1e-3, 0.3).
};

inline constexpr std::array families{Family::smooth, Family::narrow, Family::spread,
                                     Family::resonant};
const char* name_of(Family family);

/// Rows of equal length, in the layout of the batch functions.
struct Batch {
  std::size_t num_size;
  std::size_t den_size;
  Doubles nums{};
  Doubles dens{};

  std::size_t size() const { return dens.size() / den_size; }
  int degree() const { return static_cast<int>(den_size) - 1; }
  std::span<const double> num(std::size_t row) const { return {&nums[row * num_size], num_size}; }
  std::span<const double> den(std::size_t row) const { return {&dens[row * den_size], den_size}; }
  /// Pads both with leading zeros.
  void add(const Doubles& num, const Doubles& den);
};

/// The resonant family needs a degree that is a multiple of 4.
Batch draw(Family family, int degree, std::size_t rows, std::uint64_t seed);

/// Stable, strictly proper systems with poles of damping from 0.02, or of modulus up to 0.97.
Batch draw_systems(int order, bool discrete, std::size_t rows, std::uint64_t seed);

}  // namespace landen::testing
