#include "python/gil.hpp"

#include <atomic>
#include <optional>
#include <thread>

namespace landen::python {
namespace {

using namespace std::chrono_literals;

// Ten times as long as another thread may keep the GIL.
constexpr auto interval = 50ms;

std::atomic<int> working = 0;

// Once the interpreter has shut down, it ends a thread that asks for the GIL by unwinding its
// stack. That would abort in C++ frames, so the thread sleeps here instead. `call` must not throw.
template <class Call>
[[gnu::noinline]] void into_python(Call call) {
  struct Sleeper {
    bool has_returned = false;
    ~Sleeper() {
      if (!has_returned) --working;
      while (!has_returned) std::this_thread::sleep_for(1h);
    }
  } sleeper;
  call();
  sleeper.has_returned = true;
}

}  // namespace

Released::Released(pybind11::handle function)
    : function_(function), next_(Clock::now() + interval) {
  ++working;
  state_ = PyEval_SaveThread();
}

Released::~Released() {
  into_python([&] { PyEval_RestoreThread(state_); });
  --working;
}

void Released::poll() {
  if (Clock::now() < next_) return;
  PyObject* result = nullptr;
  into_python([&] {
    PyEval_RestoreThread(state_);
    if (PyErr_CheckSignals() == 0) result = PyObject_CallNoArgs(function_.ptr());
  });
  std::optional<pybind11::error_already_set> error;
  if (result == nullptr) error.emplace();
  Py_XDECREF(result);
  state_ = PyEval_SaveThread();
  if (error) throw *error;  // NOLINT(misc-throw-by-value-catch-by-reference): made under the GIL.
  next_ = Clock::now() + interval;
}

void wait_for_work() {
  // The limit is for a forked child, which has the count but not the threads.
  for (auto waited = 0ms; working > 0 && waited < 2s; waited += 5ms)
    std::this_thread::sleep_for(5ms);
}

}  // namespace landen::python
