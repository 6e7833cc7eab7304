#include "optimizer/support/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <vector>

namespace fishbone {

void parallel_for(std::size_t count, int threads, const std::function<void(std::size_t)>& job) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t index = next++; index < count; index = next++) job(index);
  };
  std::vector<std::future<void>> others;
  for (std::size_t i = 1; i < std::min<std::size_t>(count, std::max(threads, 1)); ++i) {
    // Where memory allows no further thread, this one does that share too.
    others.push_back(std::async(std::launch::async | std::launch::deferred, work));
  }
  work();
  for (std::future<void>& other : others) other.get();
}

}  // namespace fishbone
