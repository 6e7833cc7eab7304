#include "tools/formats/load_orders.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "tools/formats/orders/id_warnings.hpp"
#include "tools/formats/orders/order_reader.hpp"
#include "tools/formats/orders/picked_elsewhere.hpp"
#include "tools/formats/orders/plausibility.hpp"
#include "tools/formats/orders/sku_table.hpp"
#include "tools/formats/orders/stock_cover.hpp"
#include "tools/formats/tables/file_patterns.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// A refusal often follows from a wrong guess, which the warnings name.
std::string with_warnings(const InputReport& report) {
  std::string lines;
  for (const std::string& warning : report.warnings) lines += "\n  " + warning;
  return lines;
}

OrderBook read_order_files(const OrderSettings& stated, InputReport& report) {
  const std::vector<std::filesystem::path> files = expand_patterns(stated.files, "orders.file");
  const std::string source = files.size() == 1
                                 ? files[0].string()
                                 : fmt::format("{}, {} to {}", counted(files.size(), "file"),
                                               files.front().string(), files.back().filename().string());
  report.detect("source", source);
  const std::vector<std::filesystem::path> listed_headers = headers_among(files, stated);
  OrderSettings settings = stated;
  if (stated.headers_files.empty()) {
    for (const std::filesystem::path& file : settings.headers_files = listed_headers)
      report.warn(fmt::format("{} has a row an order and no SKUs, so it was read as orders.headers_file.",
                              file.string()));
  }
  const std::vector<std::filesystem::path> headers =
      expand_patterns(settings.headers_files, "orders.headers_file");
  OrderReader reader(settings, report);
  OrderBook book;
  try {
    for (const std::filesystem::path& file : files) {
      if (std::ranges::count(listed_headers, file) == 0 || std::ranges::count(headers, file) == 0)
        reader.read(file_bytes(file));
    }
    for (const std::filesystem::path& file : headers) reader.read_headers(file_bytes(file));
    book = reader.finish();
  } catch (const SettingError&) {
    throw;
  } catch (const InputError& fault) {
    throw InputError(fault.what() + with_warnings(report));
  }
  if (book.orders.empty()) {
    std::string skipped;
    for (const auto& [reason, count] : report.skipped)
      skipped += fmt::format("; {} skipped: {}", counted(count), reason);
    throw InputError(fmt::format("{}: there is no order in {}{}{}", source, counted(report.rows, "row"),
                                 skipped, with_warnings(report)));
  }
  warn_of_implausible_orders(book, report);
  return book;
}

void split_off_holdout(OrderBook& book, double holdout, const InputReport& report) {
  // Without the allowance, 10 x (1 - 0.9) would come to just under 1.
  const double history = static_cast<double>(book.orders.size()) * (1 - holdout) * (1 + 1e-13);
  book.history_count = static_cast<std::size_t>(history);
  if (book.history_count == 0) {
    throw SettingError("orders.holdout",
                       fmt::format("{} of {} leaves none as history; lower it{}", holdout,
                                   counted(book.orders.size(), "order"), with_warnings(report)));
  }
}

}  // namespace

LoadedOrders load_orders(const OrderSettings& settings, const SkuTableSettings& skus, std::uint64_t seed,
                         const BinSettings& bins) {
  LoadedOrders loaded;
  auto& [book, report] = loaded;
  if (settings.files.empty()) {
    book = generate_orders(settings.generate, seed);
    report.rows = count_lines(book.orders);
    report.detect("source", fmt::format("generated from seed {}", seed));
  } else {
    book = read_order_files(settings, report);
  }
  if (settings.max_line_units) leave_out_bulk_lines(book, *settings.max_line_units, report);
  if (!skus.file.empty()) {
    apply_sku_table(sku_table_bytes(skus), skus, settings, book, report, bins);
    leave_out_units_that_fit_no_bin(book, report);
  }
  warn_of_doubtful_ids(book, report);
  split_off_holdout(book, settings.holdout, report);

  report.orders = book.orders.size();
  report.skus = book.catalogue.size();
  report.history_orders = book.history_count;
  report.lines = count_lines(book.orders);
  report.profile = profile_of(book);
  return loaded;
}

LoadedOrders load_orders(const Scenario& scenario) {
  LoadedOrders loaded = with_error_places(scenario, [&] {
    LoadedOrders read = load_orders(scenario.orders, scenario.skus, scenario.seed, scenario.bins());
    if (const std::optional<StockCover> cover = stock_cover_of(scenario))
      size_stock(read.book, *cover, read.report);
    return read;
  });
  // The floor of a millisecond lets units alone decide where a line itself takes no time.
  if (const PickingSettings& picking = scenario.simulation.picking; picking.unit_s > 0)
    loaded.report.profile = profile_of(loaded.book, picking.unit_s / std::max(picking.line_s, 1e-3));
  return loaded;
}

}  // namespace fishbone
