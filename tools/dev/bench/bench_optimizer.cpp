// Times `joint` on 50,000 SKUs and 5 million lines, and on a tenth of that.
// Usage: bench_optimizer [THREADS]

#include <fmt/format.h>
#include <sys/resource.h>

#include <chrono>
#include <string>
#include <thread>

#include "optimizer/objective/objective.hpp"
#include "optimizer/optimize.hpp"
#include "sim/warehouse/layout.hpp"
#include "sim/warehouse/order_generator.hpp"
#include "tools/experiment/workers/workers.hpp"

namespace {

using namespace fishbone;

struct Usage {
  double cpu_s = 0;
  double peak_mb = 0;
};

/// The floor and its distances are part of the cost; generating the orders is not.
Usage measure(int skus, int threads) {
  // Orders of 1 to 15 lines have 8 on average.
  const OrderBook book =
      generate_orders({.count = skus * 100 / 8, .skus = skus, .zipf = 0.8, .affinity = 0.5}, 1);
  const auto started = std::chrono::steady_clock::now();
  const double cpu_before = process_cpu_seconds();
  const RackSettings racks;
  const Floor floor = build_floor({}, {.racks = racks_needed(book.catalogue, racks)});
  const Distances distances(floor);
  const SlottingProblem problem{distances, book.catalogue, book.history(), racks};
  const Slotting joint = optimize(Method::kJoint, problem, {}, 1, threads).slotting;
  rusage process{};
  getrusage(RUSAGE_SELF, &process);
  const Usage usage{process_cpu_seconds() - cpu_before, static_cast<double>(process.ru_maxrss) / 1024};
  const Seconds wall = std::chrono::steady_clock::now() - started;

  const auto metres = [&](const Slotting& slotting) {
    return evaluate(slotting, book.catalogue, book.history(), distances, 1).distance().metres();
  };
  std::size_t lines = 0;
  for (const Order& order : book.orders) lines += order.lines.size();
  fmt::print("{} SKUs, {} lines: {:.1f} s, {:.1f} CPU s, {:.0f} MB, {:.1f}% less travel than coi\n", skus,
             lines, wall.count(), usage.cpu_s, usage.peak_mb,
             100 * (1 - metres(joint) / metres(optimize(Method::kCoi, problem, {}, 1).slotting)));
  return usage;
}

}  // namespace

int main(int count, char** arguments) try {
  const int threads =
      count > 1 ? std::stoi(arguments[1]) : static_cast<int>(std::thread::hardware_concurrency());
  const Usage small = measure(5'000, threads);
  const Usage large = measure(50'000, threads);
  fmt::print("ten times the size: {:.1f} times the CPU, {:.1f} times the memory\n", large.cpu_s / small.cpu_s,
             large.peak_mb / small.peak_mb);
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
