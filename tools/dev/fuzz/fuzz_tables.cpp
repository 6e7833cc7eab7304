// Reads its input as orders, as a SKU table and as a slotting. The first byte chooses the settings. An input
// whose second byte is < is a workbook's rows, strings and styles, split by |, since no mutation survives a
// zip checksum. For the same reason, what follows a second byte of > is put into a zip file.
#include <algorithm>
#include <cmath>
#include <sstream>

#include "sim/warehouse/layout.hpp"
#include "tests/formats/tables/packing.hpp"
#include "tools/dev/fuzz/fuzzing.hpp"
#include "tools/formats/orders/id_warnings.hpp"
#include "tools/formats/orders/order_reader.hpp"
#include "tools/formats/orders/sku_table.hpp"
#include "tools/formats/slotting_csv.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

std::string file_for(const std::string& input) {
  if (input.starts_with('>')) return zipped({{"table", input.substr(1)}}, /*deflate=*/false);
  if (!input.starts_with('<')) return input;
  WorkbookXml xml;
  std::istringstream pieces(input);
  for (std::string* piece : {&xml.sheets["Orders"], &xml.shared_strings, &xml.styles, &xml.properties}) {
    std::getline(pieces, *piece, '|');
  }
  return zipped(workbook_parts(xml), /*deflate=*/false);
}

OrderSettings settings_for(unsigned choice) {
  OrderSettings settings;
  settings.format = (choice & 3U) == 3 ? OrderFormat::kBaskets : OrderFormat::kAuto;
  if ((choice & 3U) == 2) settings.columns = {"1", "2", "3", "4"};
  settings.table.header = (choice & 7U) != 6;
  settings.sku_case = (choice & 8U) != 0 ? SkuCase::kFold : SkuCase::kKeep;
  settings.date_order = static_cast<DateOrder>((choice >> 4U) % 4);
  if ((choice & 64U) != 0) {
    settings.columns.order = "1";
    settings.columns.further_order = {"5"};
    settings.table.sheet = "all";
  }
  if ((choice & 3U) == 1) {
    settings.keep = {{"status", {"paid", ""}}};
    settings.timezone = "Europe/Berlin";
  }
  settings.clock = OrderClock::kLocal;
  settings.blank_order = (choice & 128U) != 0 ? BlankOrder::kAbove : BlankOrder::kAuto;
  return settings;
}

void check_book(const OrderBook& book, const InputReport& report) {
  expect(std::ranges::is_sorted(book.catalogue, {}, &Sku::code));
  expect(std::ranges::is_sorted(book.orders, {}, &Order::time));
  for (const Sku& sku : book.catalogue) expect(!sku.code.empty() && valid_utf8(sku.code) == sku.code);
  std::size_t accounted = 0;
  for (const Order& order : book.orders) {
    expect(!order.lines.empty() && (!order.time || std::isfinite(order.time->count())));
    for (const OrderLine& line : order.lines)
      expect(line.quantity > 0 && line.sku.index() < book.catalogue.size());
    accounted += order.lines.size();
  }
  for (const auto& [reason, count] : report.skipped) accounted += count;
  expect(report.detected[0].value == "baskets" ? accounted >= report.rows : accounted == report.rows);
}

void read_as_orders(const std::string& file, const OrderSettings& settings) {
  InputReport report;
  OrderReader reader(settings, report);
  reader.read(memory_bytes(file, "orders"));
  if (settings.sku_case == SkuCase::kFold)
    allowing_refusal([&] { reader.read_headers(memory_bytes(file, "headers")); });
  const OrderBook book = reader.finish();
  check_book(book, report);
  report.profile = profile_of(book);
  expect(report.profile.lines() == count_lines(book.orders) && !describe(report).empty());
  warn_of_doubtful_ids(book, report);
}

void read_as_sku_table(const std::string& file, const OrderSettings& settings) {
  OrderBook book;
  InputReport report;
  apply_sku_table(memory_bytes(file, "skus"), {}, settings, book, report);
  for (const Sku& sku : book.catalogue) expect(sku.bins >= 1 && sku.volume.value_or(1) > 0);
}

void read_as_slotting(const std::string& file, const OrderSettings& settings) {
  static const Floor floor = build_floor({}, {});
  const SlottingFile given = read_slotting_file(memory_bytes(file, "slotting"), settings.sku_case);
  OrderBook book;
  add_slotted_skus(book, given);
  const Slotting slotting = to_slotting(given, book, floor, {});
  std::ostringstream written;
  write_slotting(written, slotting, book.catalogue, floor);
  const SlottingFile again = read_slotting_file(memory_bytes(written.str(), "written"), SkuCase::kKeep);
  expect(to_slotting(again, book, floor, {}) == slotting);
}

}  // namespace

void fuzz(const std::string& input) {
  if (input.empty()) return;
  const OrderSettings settings = settings_for(static_cast<unsigned char>(input[0]));
  const std::string file = file_for(input.substr(1));
  for (const auto read : {read_as_orders, read_as_sku_table, read_as_slotting}) {
    allowing_refusal([&] { read(file, settings); });
  }
}

}  // namespace fishbone
