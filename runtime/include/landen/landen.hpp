// Integrals of rational functions in double precision, with a proved error bound, by the rational
// Landen transformations of Manna and Moll (arXiv:0808.2748).
//
// Coefficients are highest power first, and may have leading zeros. No common factor is cancelled.
// Bad data gives a status. A caller's mistake, such as sizes that do not fit, throws
// std::invalid_argument. All calls are thread-safe, and give the same results whatever rounding or
// flush-to-zero mode the caller has set.
#pragma once

#include <concepts>
#include <initializer_list>
#include <span>
#include <utility>

#include <landen/export.h>

namespace landen {

enum class Status {
  ok,          ///< The true error is at most `error`, which is within the tolerance.
  inaccurate,  ///< The tolerance was missed. `error` still bounds the true error; it may be inf.
  divergent,   ///< The degrees or the roots, as given, rule a value out. `value` is NaN.
  invalid,     ///< A NaN or an infinite coefficient, or a zero denominator. `value` is NaN.
};

enum class InstructionSet { automatic, portable, avx2, avx512 };

struct Options {
  /// A result is `ok` when its error is at most max(abs_tol, rel_tol * |value|).
  double rel_tol = 1e-12;
  double abs_tol = 0;
  /// For batches; 0 uses every core. The results do not depend on it.
  int threads = 1;
  InstructionSet instruction_set = InstructionSet::automatic;
};

struct Result {
  double value;
  double error;
  int steps;  ///< Of order 2, in the pass that gave the value. A norm takes none.
  Status status;
};

/// A span of coefficients that a brace list converts to as well. For parameters only.
class Coefficients : public std::span<const double> {
 public:
  Coefficients(std::initializer_list<double> list) : span(list.begin(), list.size()) {}
  template <class... Arguments>
  requires std::constructible_from<std::span<const double>, Arguments...> Coefficients(
      Arguments&&... arguments)
      : span(std::forward<Arguments>(arguments)...) {}
};

/// The integral of num/den over the real line.
///
///     landen::integrate({1}, {1, 4, 15}).value  // π/√11
LANDEN_EXPORT Result integrate(std::span<const double> num, std::span<const double> den,
                               const Options& options = {});
template <class = void>
Result integrate(Coefficients num, Coefficients den, const Options& options = {}) {
  return integrate(std::span<const double>(num), std::span<const double>(den), options);
}

/// The integral between two limits, which may be infinite or reversed.
LANDEN_EXPORT Result integrate(Coefficients num, Coefficients den, double from, double to,
                               const Options& options = {});

/// One integral for each element of `results`. Row i has `degree - 1` coefficients at
/// `nums[i * (degree - 1)]`, and `degree + 1` at `dens[i * (degree + 1)]`.
LANDEN_EXPORT void integrate_batch(int degree, std::span<const double> nums,
                                   std::span<const double> dens, std::span<Result> results,
                                   const Options& options = {});

/// The same between limits. `from` and `to` each hold one limit for all rows, or one for each.
LANDEN_EXPORT void integrate_batch(int degree, Coefficients nums, Coefficients dens,
                                   Coefficients from, Coefficients to, std::span<Result> results,
                                   const Options& options = {});

/// Whether a transfer function is in s or in z.
enum class Time { continuous, discrete };

/// The H2 norm of the transfer function num/den. A system that is unstable, has a pole on the
/// boundary, is improper, or is continuous with feedthrough has none, and is `divergent`.
///
///     landen::h2_norm({4}, {1, 0.4, 4}).value  // √5
LANDEN_EXPORT Result h2_norm(Coefficients num, Coefficients den, Time time = Time::continuous,
                             const Options& options = {});

/// One norm for each element of `results`. Each row of `nums` and of `dens` has `order + 1`
/// coefficients.
LANDEN_EXPORT void h2_norm_batch(int order, Coefficients nums, Coefficients dens,
                                 std::span<Result> results, Time time = Time::continuous,
                                 const Options& options = {});

/// The whole-line integral, and its derivative by each coefficient in `d_num` and `d_den`, which
/// have the sizes of `num` and `den`. The derivatives carry no error bound. They are NaN where
/// there is no value, for a leading zero that would change the degrees' bounds if it moved, and for
/// a zero numerator over a denominator that has a real root.
LANDEN_EXPORT Result integrate_gradient(Coefficients num, Coefficients den, std::span<double> d_num,
                                        std::span<double> d_den, const Options& options = {});

/// The same for the H2 norm. It has a corner at a zero numerator, and there they are NaN too.
LANDEN_EXPORT Result h2_norm_gradient(Coefficients num, Coefficients den, std::span<double> d_num,
                                      std::span<double> d_den, Time time = Time::continuous,
                                      const Options& options = {});

/// The paper's Algorithm 2: the value at 0 after `steps` steps of this order, which tends to the
/// integral over π. It has no error bound, and with poles near the axis rounding can ruin it. NaN
/// when a coefficient is not finite or the degrees allow no integral. <landen/iterate.hpp> has the
/// same for any scalar type.
LANDEN_EXPORT double iterate(std::span<const double> num, std::span<const double> den, int order,
                             int steps);
template <class = void>
double iterate(Coefficients num, Coefficients den, int order, int steps) {
  return iterate(std::span<const double>(num), std::span<const double>(den), order, steps);
}

/// A generated kernel, and the operations in one step of it.
struct KernelInfo {
  int degree;
  int order;
  int multiplications;
  int additions;
};

/// The pairs in this library's table. All other pairs run in loops.
LANDEN_EXPORT std::span<const KernelInfo> kernels();

/// Whether this processor and this build can run an instruction set.
LANDEN_EXPORT bool is_supported(InstructionSet instruction_set);

/// As "ok".
LANDEN_EXPORT const char* to_string(Status status);

}  // namespace landen
