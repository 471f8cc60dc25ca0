// Spreads numbered pieces of work over threads.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <functional>
#include <future>
#include <system_error>
#include <thread>
#include <vector>

namespace landen::detail {

/// To be called often. What it throws ends the work. It may be empty.
using Poll = std::function<void()>;

/// 0 stands for all cores.
inline std::size_t thread_count(int wanted) {
  constexpr std::size_t most_threads = 1024;
  return std::clamp<std::size_t>(wanted > 0 ? wanted : std::thread::hardware_concurrency(), 1,
                                 most_threads);
}

/// Calls work(piece, poll) for each piece below `count`, in order, on the calling thread and its
/// helpers. Only the calling thread gets `poll`; a helper gets one that throws once the work has
/// failed. A failure on any thread stops them all, and is passed on.
template <class Work>
void for_each_piece(std::size_t count, int threads, const Poll& poll, const Work& work) {
  struct Stopped {};
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> stopped = false;
  const auto take_pieces = [&](const Poll& own_poll) {
    for (std::size_t piece = next++; piece < count && !stopped; piece = next++) {
      if (own_poll) own_poll();
      work(piece, own_poll);
    }
  };
  const auto help = [&] {
    try {
      take_pieces([&] {
        if (stopped) throw Stopped{};
      });
    } catch (const Stopped&) {
      return;
    } catch (...) {
      stopped = true;
      throw;
    }
  };

  std::vector<std::future<void>> helpers;  // Each waits for its thread when it is destroyed.
  try {
    try {
      for (std::size_t left = std::min(thread_count(threads), count); left > 1; --left)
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

}  // namespace landen::detail
