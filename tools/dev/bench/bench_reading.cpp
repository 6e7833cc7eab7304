// Usage: bench_reading [grouped|scattered|json] [LINES]
// Writes an order file to the temporary folder and times reading it, beside a bare split into lines.
// In a scattered file the lines of one order stand far apart. The JSON has the grouped file's orders, with
// their lines nested.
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

void write_export(const std::filesystem::path& file, std::size_t lines, std::string_view form) {
  constexpr std::size_t kSkus = 50'000;
  constexpr std::size_t kLinesAnOrder = 4;
  Random random(1, "benchmark export");
  auto out = fmt::output_file(file.string());
  out.print("{}\n",
            form == "json" ? R"({"orders": [)" : "Order No,SKU,Description,Quantity,Order Date,Country");
  for (std::size_t line = 0; line < lines; ++line) {
    const std::size_t order =
        form == "scattered" ? random.below(lines / kLinesAnOrder) : line / kLinesAnOrder;
    const std::size_t sku = random.below(kSkus);
    const std::size_t units = 1 + random.below(12);
    const std::string time = iso_text(Seconds(1.7e9 + 20.0 * static_cast<double>(order)));
    if (form != "json") {
      out.print("SO{:08},A{:06},\"Größe {}, in a box\",{},{},Netherlands\n", order, sku, sku % 50, units,
                time);
      continue;
    }
    const bool starts_order = line % kLinesAnOrder == 0;
    if (starts_order) {
      out.print(R"({}{{"id": "SO{:08}", "date": "{}", "country": "Netherlands", "lines": [)",
                line > 0 ? "]},\n" : "", order, time);
    }
    out.print(R"({}{{"sku": "A{:06}", "description": "Größe {}, in a box", "quantity": {}}})",
              starts_order ? "" : ", ", sku, sku % 50, units);
  }
  if (form == "json") out.print("]}}]}}\n");
}

void benchmark_reading(std::string_view form, std::size_t lines) {
  const auto file = std::filesystem::temp_directory_path() / fmt::format("fishbone-orders-{}.csv", getpid());
  write_export(file, lines, form);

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
    fishbone::benchmark_reading(argc > 1 ? argv[1] : "grouped", argc > 2 ? std::stoul(argv[2]) : 5'000'000);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
