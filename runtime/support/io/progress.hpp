// A status line for long runs.
#pragma once

#include <chrono>
#include <mutex>
#include <string_view>

namespace landen::io {

/// Shows the latest message on standard error, if that is a terminal and the run has lasted half
/// a second. Any thread may call it.
class Progress {
 public:
  Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { clear(); }

  void show(std::string_view message);
  /// Frees the line for other output.
  void clear();

 private:
  std::mutex mutex_;
  std::chrono::steady_clock::time_point next_update_;
  bool on_terminal_;
  bool visible_ = false;
};

}  // namespace landen::io
