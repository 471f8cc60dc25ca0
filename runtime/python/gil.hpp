// Work without the GIL, which Ctrl-C can interrupt and which may outlive the interpreter.
#pragma once

#include <pybind11/pybind11.h>

#include <chrono>
#include <functional>

namespace landen::python {

/// Releases the GIL while it lives.
class Released {
 public:
  /// `function` is called now and then, and may raise.
  explicit Released(pybind11::handle function = {});
  Released(const Released&) = delete;
  Released& operator=(const Released&) = delete;
  ~Released();

  /// To be called often, on this thread. It throws what Python raised.
  void poll();

 private:
  using Clock = std::chrono::steady_clock;

  pybind11::handle function_;
  Clock::time_point next_;
  PyThreadState* state_;
};

/// Returns work(poll).
template <class Work>
auto without_gil(pybind11::handle function, Work work) {
  Released released(function);
  return work(std::function<void()>([&released] { released.poll(); }));
}

/// For the end of the process, whose destructors must not run under a daemon thread's work.
void wait_for_work();

}  // namespace landen::python
