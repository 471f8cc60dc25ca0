// Stage 2 on a range, in one word. In the place of E it keeps a gauge Â, with coefficients no
// smaller than the sizes of A's, and M has no signs either. Where A's coefficients are positive, Â
// is A, and the steps lose nothing beyond their own rounding.
#pragma once

#include "integrals/line_maps.hpp"
#include "integrals/on_coefficients.hpp"
#include "integrals/tuning.hpp"

namespace landen::detail {

template <class T, class Layout>
class GaugeSteps {
  static constexpr int capacity = Layout::capacity;

 public:
  using Maps = LineMaps<T, 1, Layout>;
  using State = Iterate<T, 1, 1, capacity>;
  using Given = Integrand<T, 1, 1, Layout>;

  GaugeSteps(const Maps& maps, const Tuning& tuning)
      : maps_(maps),
        tuning_(tuning),
        over_eta_(1 / tuning.eta),
        rounding_(maps.template error<1>()) {}

  /// From the integrand in x.a and x.b. It ends with E = share·Â, where share·max(Â/A) bounds ε.
  Disturbance<T> run(const Given& given, State& x, T& steps, Arena<T> arena) const {
    const int count = tuning_.agm->steps;
    T share = begin(given, x, arena);
    State next(arena, size());
    Mask alive = given.is_in_range && has_positive_ends<1>(maps_.shape, &x.a[0]);
#pragma GCC unroll 1
    for (int n = 0; n < count; ++n) {
      share = (share + rounding_) * step(n, x, next, arena);
      alive = alive && rescale(maps_.shape, *tuning_.agm, n, next, alive, x) &&
              has_positive_ends<1>(maps_.shape, &x.a[0]);
    }
    steps = count;
    // Â and M have rounded down by at most a step's rounding each time, and so has the share.
    const double lost = compound(count * compound(maps_.template error<1>() + error_of<T>(4))) + 1;
    const T growth = lost * stage_slack<T>(size());
    share = share * growth;
    T ratio = 0.0;
    T least = x.a[0];
    for (int k = 0; k < size(); ++k) {
      ratio = max(ratio, x.e[k] / x.a[k]);
      least = min(least, x.a[k]);
      x.e[k] = x.e[k] * share + least_sum<T, 1>();
      x.m[k] = x.m[k] * growth;
    }
    const Mask is_positive = least_size<T, 1>() < least;
    return {alive, !is_positive, select(is_positive, share * ratio, T(0.0)),
            rounding_ * growth * count + tuning_.eta};
  }

  /// Makes Â and M for the integrand, and returns c, for radii of at most cÂ.
  T begin(const Given& given, State& x, Arena<T> arena) const {
    numerator_sizes<T, 1>(maps_.shape, given, *tuning_.agm, over_eta_, x.m);
    Array<T, capacity> radii(arena, size());
    for (int k = 0; k < size(); ++k) radii[k] = given.a_radius[k] + least_sum<T, 1>();
    return fit_gauge(x.a, radii, x.e);
  }

  /// Step n, which keeps conditions (6) and (7), and returns their c. It writes the mirrors of x.
  T step(int n, State& x, State& next, Arena<T> arena) const {
    Array<T, capacity> series(arena, size());
    const auto map = [&](const T* u, const T* a, T* out) {
      maps_.series(den, u, a, series);
      maps_.expand(den, n, series, out);
    };
    for (T* f : {&x.a[0], &x.b[0], &x.e[0], &x.m[0]}) maps_.mirror(den, n, f);
    map(nullptr, x.a, next.a);
    map(x.b, x.a, next.b);
    map(x.m, x.e, next.m);
    Array<T, capacity> bound(arena, size());
    map(nullptr, x.e, bound);

    // What underflows, a power of c included, meets two coefficients and weights below 2^degree.
    const auto total = [&](const T* f) {
      return sum_over<T>(0, size(), [&](int k) { return f[k]; }) + 1.0;
    };
    const T gauge_total = total(x.e);
    const T floor = least_sum<T, 1>() * power_of_two(T(maps_.shape.degree)) * gauge_total;
    const T m_floor = floor * total(x.m);
    const T e_floor = floor * gauge_total;
    for (int k = 0; k < size(); ++k) {
      bound[k] = bound[k] + e_floor;
      next.m[k] = next.m[k] + m_floor;
    }
    return fit_gauge(next.a, bound, next.e);
  }

 private:
  using Mask = typename T::Mask;

  constexpr int size() const { return maps_.shape.den_size(); }

  // Makes a gauge of at least |a| and bound/c, and returns c. Any c is valid. This one leaves the
  // ends as they are, and raises a coefficient that has cancelled.
  T fit_gauge(const T* a, const T* bound, T* gauge) const {
    const int last = size() - 1;
    const T middle = sum_over<T>(0, size(), [&](int k) { return abs(a[k]); }) /
                     sum_over<T>(0, size(), [&](int k) { return bound[k]; });
    const T inverse = min(min(abs(a[0]) / bound[0], abs(a[last]) / bound[last]), middle);
    for (int k = 0; k < size(); ++k) gauge[k] = max(abs(a[k]), bound[k] * inverse);
    return T(1.0) / inverse;
  }

  const Maps& maps_;
  const Tuning& tuning_;
  T over_eta_;
  T rounding_;
};

}  // namespace landen::detail
