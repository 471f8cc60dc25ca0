// Spreads an archive's pairs over the cores.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <numeric>
#include <thread>

#include "generator/formula/formula.hpp"

namespace landen::gen {

/// Calls work(index) for each pair, the largest first so that the cores finish together. At most
/// four run at once, which bounds the memory.
template <class Work>
void for_each_pair(const std::vector<Pair>& pairs, const Stage& stage, Work work) {
  std::vector<std::size_t> order(pairs.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, std::greater(), [&](std::size_t i) { return estimated_size(pairs[i]); });

  std::atomic<std::size_t> next = 0;
  const auto worker = [&] {
    const flint::ThreadCaches caches;
    try {
      for (std::size_t turn = next++; turn < order.size(); turn = next++) {
        const Pair pair = pairs[order[turn]];
        if (stage) {
          stage(
              fmt::format("pair {} of {}: p = {}, m = {}", turn + 1, pairs.size(), pair.p, pair.m));
        }
        work(order[turn]);
      }
    } catch (...) {
      next = order.size();
      throw;
    }
  };
  std::vector<std::future<void>> workers(std::clamp(std::thread::hardware_concurrency(), 1U, 4U));
  for (auto& future : workers) future = std::async(std::launch::async, worker);
  for (auto& future : workers) future.get();
}

}  // namespace landen::gen
