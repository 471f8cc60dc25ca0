#include "exact/door/workers.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <thread>
#include <vector>

#include "support/flint/handle.hpp"

namespace landen::exact {
namespace {

struct Stopped {};

}  // namespace

void for_each_piece(std::size_t count, int threads, const Poll& poll,
                    const std::function<void(std::size_t, const Poll&)>& work) {
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> stopped = false;
  const auto take_pieces = [&](const Poll& own_poll) {
    for (std::size_t piece = next++; piece < count; piece = next++) {
      if (own_poll) own_poll();
      work(piece, own_poll);
    }
  };
  const auto help = [&] {
    const flint::ThreadCaches caches;
    try {
      take_pieces([&] {
        if (stopped) throw Stopped{};
      });
    } catch (const Stopped&) {
      return;
    }
  };

  constexpr std::size_t most_threads = 1024;
  const std::size_t wanted = threads > 0 ? threads : std::thread::hardware_concurrency();
  std::vector<std::future<void>> helpers;  // Each waits for its thread when it is destroyed.
  try {
    try {
      for (std::size_t i = 1; i < std::min({wanted, count, most_threads}); ++i)
        helpers.push_back(std::async(std::launch::async, help));
    } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch): fewer only cost time.
    }
    take_pieces(poll);
    for (std::future<void>& helper : helpers) {
      while (poll && helper.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready)
        poll();
      helper.get();
    }
  } catch (...) {
    stopped = true;
    throw;
  }
}

}  // namespace landen::exact
