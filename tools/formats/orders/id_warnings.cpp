#include "tools/formats/orders/id_warnings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "tools/formats/orders/name_index.hpp"
#include "tools/formats/tables/input_table.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// Warns of SKUs that `simplify` makes the same.
void warn_of_twins(const Catalogue& catalogue, std::string (*simplify)(std::string_view),
                   const char* difference, const char* advice, InputReport& report) {
  NameIndex simplified;
  std::vector<const Sku*> first_spellings;
  std::size_t twins = 0;
  std::string example;
  for (const Sku& sku : catalogue) {
    const std::size_t number = simplified.add(simplify(sku.code));
    if (number == first_spellings.size()) {
      first_spellings.push_back(&sku);
    } else if (++twins == 1) {
      example = fmt::format("{} and {}", shown(first_spellings[number]->code), shown(sku.code));
    }
  }
  if (twins == 0) return;
  report.warn(fmt::format(
      "SKUs that differ only by {}, such as {}, are kept apart ({} in all). If they are the same, {}.",
      difference, example, counted(twins, "pair"), advice));
}

/// As a spreadsheet shows a long number: 5.36E+11.
bool is_rounded_number(std::string_view id) {
  return id.size() >= 6 && is_ascii_digit(id[0]) && (id[1] == '.' || id[1] == ',') &&
         id.substr(id.size() - 4, 2) == "E+";
}

template <class Items, class Name>
void warn_of_spoiled_ids(const Items& items, Name name, const char* what, InputReport& report) {
  if (const auto found = std::ranges::find_if(items, is_rounded_number, name); found != items.end()) {
    report.warn(fmt::format(
        "The {} {} looks like a long number that a spreadsheet has rounded, which makes different "
        "ids the same. Export that column as text.",
        what, shown((*found).*name)));
  }
  if (const auto found = std::ranges::find_if(items, is_missing_value, name); found != items.end()) {
    report.warn(fmt::format("The {} {} may stand for a missing value, but was read as an id.", what,
                            shown((*found).*name)));
  }
}

}  // namespace

void warn_of_total_row(const std::string& sku, InputReport& report) {
  constexpr std::array<std::string_view, 8> kLabels{"total", "totals", "grandtotal", "subtotal",
                                                    "sum",   "summe",  "合计",       "总计"};
  if (std::ranges::find(kLabels, name_key(sku)) == kLabels.end()) return;
  report.warn(fmt::format("{} was read as a SKU. If it heads a row of totals, delete that row.", shown(sku)));
}

void warn_of_doubtful_ids(const OrderBook& book, InputReport& report) {
  warn_of_twins(book.catalogue, upper_case, "case", "set orders.sku_case to fold", report);
  warn_of_twins(book.catalogue, ordinary_letters, "the kind of a space or the width of a letter",
                "spell them alike", report);
  for (const Sku& sku : book.catalogue) warn_of_total_row(sku.code, report);
  warn_of_spoiled_ids(book.catalogue, &Sku::code, "SKU", report);
  warn_of_spoiled_ids(book.orders, &Order::name, "order", report);
}

}  // namespace fishbone
