#pragma once

#include <cstddef>
#include <functional>

namespace fishbone {

/// Runs job(0) to job(count - 1) in any order on up to `threads` threads, and rethrows a job's exception.
void parallel_for(std::size_t count, int threads, const std::function<void(std::size_t)>& job);

}  // namespace fishbone
