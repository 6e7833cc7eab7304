#include "tools/formats/id_warnings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "tools/formats/input_table.hpp"
#include "tools/formats/name_index.hpp"
#include "tools/formats/text.hpp"

namespace fishbone {
namespace {

void warn_of_case_twins(const Catalogue& catalogue, InputReport& report) {
  NameIndex folded;
  std::vector<const Sku*> first_spellings;
  std::size_t twins = 0;
  std::string example;
  for (const Sku& sku : catalogue) {
    const std::size_t number = folded.add(upper_case(sku.code));
    if (number == first_spellings.size()) {
      first_spellings.push_back(&sku);
    } else if (++twins == 1) {
      example = fmt::format("{} and {}", shown(first_spellings[number]->code), shown(sku.code));
    }
  }
  if (twins == 0) return;
  report.warn(
      fmt::format("SKUs that differ only by case, such as {}, are kept apart ({} in all). If they are the "
                  "same, set orders.sku_case to fold.",
                  example, counted(twins, "pair")));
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

void warn_of_doubtful_ids(const OrderBook& book, InputReport& report) {
  warn_of_case_twins(book.catalogue, report);
  warn_of_spoiled_ids(book.catalogue, &Sku::code, "SKU", report);
  warn_of_spoiled_ids(book.orders, &Order::name, "order", report);
}

}  // namespace fishbone
