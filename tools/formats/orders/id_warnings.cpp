#include "tools/formats/orders/id_warnings.hpp"

#include <fmt/format.h>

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
  return id.size() >= 5 && is_ascii_digit(id[0]) && (id[1] == '.' || id[1] == ',' || id[1] == 'E') &&
         (id.substr(id.size() - 4, 2) == "E+" || id.substr(id.size() - 4, 2) == "e+");
}

/// A spreadsheet keeps 15 digits of a number and shows zeros for the rest. Returns one such id if all long
/// numbers end so, with too many zeros for chance.
template <class Items, class Name>
const std::string* id_cut_to_15_digits(const Items& items, Name name) {
  constexpr std::size_t kKeptDigits = 15;
  const std::string* example = nullptr;
  std::size_t zeros = 0;
  for (const auto& item : items) {
    const std::string& id = item.*name;
    if (id.size() <= kKeptDigits || id[0] == '0' || !is_all_digits(id)) continue;
    if (id.find_first_not_of('0', kKeptDigits) != std::string::npos) return nullptr;
    zeros += id.size() - kKeptDigits;
    example = &id;
  }
  return zeros >= 3 ? example : nullptr;
}

void warn_of_wide_order_numbers(const std::vector<Order>& orders, InputReport& report) {
  NameIndex narrowed;
  for (const Order& order : orders) {
    if (is_ascii(order.name)) continue;
    if (const std::string narrow = ordinary_letters(order.name); narrow != order.name) narrowed.add(narrow);
  }
  if (narrowed.size() == 0) return;
  const auto twin = std::ranges::find_if(
      orders, [&](const Order& order) { return narrowed.find(order.name) < narrowed.size(); });
  if (twin == orders.end()) return;
  report.warn(
      fmt::format("The order {} is also written with wide letters or another kind of space, and that counts "
                  "as another order. If they are the same, spell them alike.",
                  shown(twin->name)));
}

template <class Items, class Name>
void warn_of_spoiled_ids(const Items& items, Name name, const char* what, InputReport& report) {
  const auto rounded = std::ranges::find_if(items, is_rounded_number, name);
  if (const std::string* id =
          rounded != items.end() ? &((*rounded).*name) : id_cut_to_15_digits(items, name)) {
    report.warn(
        fmt::format("The {} {} looks like a long number that a spreadsheet has rounded or cut to 15 digits, "
                    "which makes different "
                    "ids the same. Export that column again, as text.",
                    what, shown(*id)));
  }
  if (const auto found = std::ranges::find_if(items, is_missing_value, name); found != items.end()) {
    report.warn(fmt::format("The {} {} may stand for a missing value, but was read as an id.", what,
                            shown((*found).*name)));
  }
}

}  // namespace

bool is_total_label(std::string_view cell) {
  constexpr std::array<std::string_view, 12> kLabels{"total", "totals", "grandtotal",    "subtotal",
                                                     "sum",   "summe",  "zwischensumme", "ordertotal",
                                                     "合计",  "总计",   "小计",          "合計"};
  constexpr std::array<std::string_view, 4> kStarts{"totalorder", "totalfor", "subtotal", "summeauftrag"};
  const std::string key = name_key(cell);
  return std::ranges::find(kLabels, key) != kLabels.end() ||
         std::ranges::any_of(kStarts, [&](std::string_view start) { return key.starts_with(start); });
}

void warn_of_total_row(const std::string& sku, InputReport& report) {
  if (!is_total_label(sku)) return;
  report.warn(fmt::format("{} was read as a SKU. If it heads a row of totals, delete that row.", shown(sku)));
}

void warn_of_doubtful_ids(const OrderBook& book, InputReport& report) {
  warn_of_twins(book.catalogue, upper_case, "case", "set orders.sku_case to fold", report);
  warn_of_twins(book.catalogue, ordinary_letters, "the kind of a space or the width of a letter",
                "spell them alike", report);
  for (const Sku& sku : book.catalogue) warn_of_total_row(sku.code, report);
  warn_of_spoiled_ids(book.catalogue, &Sku::code, "SKU", report);
  warn_of_wide_order_numbers(book.orders, report);
  warn_of_spoiled_ids(book.orders, &Order::name, "order", report);
}

}  // namespace fishbone
