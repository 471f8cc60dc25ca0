// Exact binary fractions of any length, for the questions that rounding cannot answer.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory_resource>
#include <vector>

namespace landen::detail {

/// The memory and the work count of this thread's Dyadic numbers, which must not outlive it. It
/// turns to the heap only when its own buffer is full.
class DyadicScope {
 public:
  DyadicScope();
  DyadicScope(const DyadicScope&) = delete;
  DyadicScope& operator=(const DyadicScope&) = delete;
  ~DyadicScope();

  static DyadicScope& current();
  std::pmr::memory_resource* memory() { return &pool_; }

  /// Operations on words so far.
  double work = 0;

 private:
  alignas(std::max_align_t) std::byte buffer_[96 * 1024];
  std::pmr::monotonic_buffer_resource stack_{buffer_, sizeof buffer_};
  std::pmr::unsynchronized_pool_resource pool_{{4, 1 << 20}, &stack_};
};

/// An odd integer times a power of two, or zero.
class Dyadic {
 public:
  /// For a finite value.
  Dyadic(double value = 0);
  Dyadic(const Dyadic& other) : Dyadic() { *this = other; }
  Dyadic(Dyadic&&) noexcept = default;
  Dyadic& operator=(const Dyadic&) = default;
  Dyadic& operator=(Dyadic&&) noexcept(false) = default;
  ~Dyadic() = default;

  int sign() const { return sign_; }

  friend Dyadic abs(Dyadic x) {
    x.sign_ *= x.sign_;
    return x;
  }
  friend Dyadic operator-(Dyadic x) {
    x.sign_ = -x.sign_;
    return x;
  }
  friend Dyadic operator+(const Dyadic& x, const Dyadic& y);
  friend Dyadic operator-(const Dyadic& x, const Dyadic& y) { return x + -y; }
  friend Dyadic operator*(const Dyadic& x, const Dyadic& y);
  /// For a non-zero y whose odd part divides that of x.
  friend Dyadic divide_exactly(Dyadic x, const Dyadic& y);

 private:
  using Words = std::pmr::vector<std::uint64_t>;

  Words words_at(std::int64_t exponent, std::size_t size) const;
  void normalize();

  Words words_;  // Least significant first.
  std::int64_t exponent_ = 0;
  int sign_ = 0;
};

}  // namespace landen::detail
