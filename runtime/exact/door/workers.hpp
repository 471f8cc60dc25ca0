// Spreads numbered pieces of work over threads, which the calling thread's `poll` can stop.
#pragma once

#include <cstddef>
#include <functional>

namespace landen::exact {

using Poll = std::function<void()>;

/// Calls work(piece, poll) for each piece below `count`, on `threads` threads, or on every core for
/// 0. Long work should call the `poll` that it is given, which throws when it is time to stop.
void for_each_piece(std::size_t count, int threads, const Poll& poll,
                    const std::function<void(std::size_t, const Poll&)>& work);

}  // namespace landen::exact
