// Spreads an archive's pairs over the cores.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "generator/formula/formula.hpp"
#include "workers.hpp"

namespace landen::gen {

/// Calls work(index) for each pair, the largest first so that the cores finish together. At most
/// four run at once, which bounds the memory.
template <class Work>
void for_each_pair(const std::vector<Pair>& pairs, const Stage& stage, Work work) {
  std::vector<std::size_t> order(pairs.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, std::greater(), [&](std::size_t i) { return estimated_size(pairs[i]); });

  const auto threads = static_cast<int>(std::min<std::size_t>(detail::thread_count(0), 4));
  detail::for_each_piece(
      order.size(), threads, {}, [&](std::size_t turn, const detail::Poll& /*poll*/) {
        flint::free_caches_at_thread_exit();
        const Pair pair = pairs[order[turn]];
        if (stage)
          stage(
              fmt::format("pair {} of {}: p = {}, m = {}", turn + 1, pairs.size(), pair.p, pair.m));
        work(order[turn]);
      });
}

}  // namespace landen::gen
