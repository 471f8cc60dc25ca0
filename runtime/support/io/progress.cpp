#include "support/io/progress.hpp"

#include <unistd.h>

#include <cstdio>
#include <utility>

namespace landen::io {

using namespace std::chrono_literals;

Progress::Progress()
    : next_update_(std::chrono::steady_clock::now() + 500ms),
      on_terminal_(::isatty(STDERR_FILENO) != 0) {}

void Progress::show(std::string_view message) {
  if (!on_terminal_) return;
  const std::lock_guard lock(mutex_);
  const auto now = std::chrono::steady_clock::now();
  if (now < next_update_) return;
  next_update_ = now + 100ms;
  std::fprintf(stderr, "\r%.*s\x1b[K", static_cast<int>(message.size()), message.data());
  visible_ = true;
}

void Progress::clear() {
  const std::lock_guard lock(mutex_);
  if (std::exchange(visible_, false)) std::fputs("\r\x1b[K", stderr);
}

}  // namespace landen::io
