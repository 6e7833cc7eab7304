// Usage: bench_reading [grouped|scattered] [LINES]
// Writes an order file to the temporary folder and times reading it, beside a bare split into lines.
// In a scattered file the lines of one order stand far apart.
#include <fmt/format.h>
#include <fmt/os.h>
#include <sys/resource.h>
#include <unistd.h>

#include <fstream>

#include "sim/warehouse/random.hpp"
#include "tools/experiment/workers/workers.hpp"
#include "tools/formats/load_orders.hpp"
#include "tools/formats/tables/dates.hpp"

namespace fishbone {
namespace {

void write_export(const std::filesystem::path& file, std::size_t lines, bool is_scattered) {
  constexpr std::size_t kSkus = 50'000;
  constexpr std::size_t kLinesAnOrder = 4;
  Random random(1, "benchmark export");
  auto out = fmt::output_file(file.string());
  out.print("Order No,SKU,Description,Quantity,Order Date,Country\n");
  for (std::size_t line = 0; line < lines; ++line) {
    const std::size_t order = is_scattered ? random.below(lines / kLinesAnOrder) : line / kLinesAnOrder;
    const std::size_t sku = random.below(kSkus);
    out.print("SO{:08},A{:06},\"Größe {}, in a box\",{},{},Netherlands\n", order, sku, sku % 50,
              1 + random.below(12), iso_text(Seconds(1.7e9 + 20.0 * static_cast<double>(order))));
  }
}

void benchmark_reading(bool is_scattered, std::size_t lines) {
  const auto file = std::filesystem::temp_directory_path() / fmt::format("fishbone-orders-{}.csv", getpid());
  write_export(file, lines, is_scattered);

  const double start = process_cpu_seconds();
  std::ifstream bare(file);
  for (std::string line; std::getline(bare, line);) {
  }
  const double bare_s = process_cpu_seconds() - start;
  Scenario scenario;
  scenario.orders.files = {file};
  const LoadedOrders loaded = load_orders(scenario);
  const double read_s = process_cpu_seconds() - start - bare_s;

  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  fmt::print(
      "{} rows, {} orders, {} MB: {:.2f} CPU s, {:.2f} million rows a second, {:.1f} times a bare split, "
      "peak {} MB\n",
      loaded.report.rows, loaded.report.orders, std::filesystem::file_size(file) / 1'000'000, read_s,
      static_cast<double>(loaded.report.rows) / read_s / 1e6, read_s / bare_s, usage.ru_maxrss / 1000);
  std::filesystem::remove(file);
}

}  // namespace
}  // namespace fishbone

int main(int argc, char** argv) {
  try {
    fishbone::benchmark_reading(argc > 1 && std::string_view(argv[1]) == "scattered",
                                argc > 2 ? std::stoul(argv[2]) : 5'000'000);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
