#include "tools/formats/orders/size_warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

// The middle product of a site with such racks is larger than a thimble and smaller than a bucket.
constexpr double kLeastUsualL = 0.01;
constexpr double kMostUsualL = 12;
constexpr double kLargestCartonL = 200;
// Beside a column of units a carton, a smaller size is suspect.
constexpr double kSmallCartonL = 5;
// Centimetres in place of millimetres make a thousand times the volume.
constexpr double kOtherUnitFactor = 500;

std::string name_of(SizeUnit unit) {
  return size_unit_names().at(static_cast<std::size_t>(unit));
}

std::string in_three_digits(double litres) {
  return litres >= 100 && litres < 1e9 ? counted(std::llround(litres)) : fmt::format("{:.3g}", litres);
}

std::string carton_advice(const InputTable& table) {
  const std::optional<std::size_t> column = carton_quantity_column(table);
  return fmt::format(
      "set skus.columns.units_per_carton to {}",
      column ? column_setting(table.head().header, *column) : "the column of units in a carton");
}

/// Returns whether there was anything to say.
bool warn_of_headers(const InputTable& table, const std::vector<std::size_t>& columns,
                     const SkuTableSettings& settings, InputReport& report) {
  for (const std::size_t column : columns) {
    const std::string& header = table.head().header[column];
    const std::optional<SizeHeader> read = size_header(header);
    if (read && read->unit && read->unit != settings.size_unit) {
      report.warn(fmt::format(
          "The sizes under {} look like another unit: the header suggests {}{}, but skus.size_unit is {}.",
          shown(header), read->measure == SizeHeader::Measure::kVolume ? "cubic " : "", name_of(*read->unit),
          name_of(settings.size_unit.value())));
      return true;
    }
    if (read && read->subject == SizeHeader::Subject::kCarton &&
        !names_a_column(settings.columns.units_per_carton)) {
      report.warn(
          fmt::format("The sizes under {} look like a carton's, and were taken for one unit's. If orders "
                      "count single units, {}.",
                      shown(header), carton_advice(table)));
      return true;
    }
  }
  return false;
}

void warn_of_usual_size(double litres, const InputTable& table, const SkuTableSettings& settings,
                        InputReport& report) {
  const std::string unit = name_of(settings.size_unit.value());
  const bool may_be_cartons = settings.columns.units_per_carton.empty() &&
                              litres > (carton_quantity_column(table) ? kSmallCartonL : kMostUsualL);
  if (litres < kLeastUsualL || litres > kLargestCartonL) {
    report.warn(
        fmt::format("The sizes look like another unit than {}: the middle SKU takes {} l a unit. Check "
                    "skus.size_unit.",
                    unit, in_three_digits(litres)));
  } else if (may_be_cartons) {
    report.warn(
        fmt::format("The middle SKU takes {} l a unit, which looks like a carton's size, or like another "
                    "unit than {}. "
                    "For cartons {}, or to none if the sizes are right.",
                    in_three_digits(litres), unit, carton_advice(table)));
  }
}

}  // namespace

void report_sizes(std::vector<UnitSize> sizes, const InputTable& table,
                  const std::vector<std::size_t>& columns, const SkuTableSettings& settings,
                  InputReport& report) {
  if (sizes.empty()) return;
  std::ranges::stable_sort(sizes, {}, &UnitSize::litres);
  const double middle = sizes[(sizes.size() - 1) / 2].litres;
  report.detect("sizes", fmt::format("{} in {}; a unit takes {} to {} l, and the middle one {} l",
                                     counted(sizes.size(), "SKU"), name_of(settings.size_unit.value()),
                                     in_three_digits(sizes.front().litres),
                                     in_three_digits(sizes.back().litres), in_three_digits(middle)));
  if (!warn_of_headers(table, columns, settings, report)) warn_of_usual_size(middle, table, settings, report);
  const auto is_odd = [&](const UnitSize& size) {
    return (size.litres > kOtherUnitFactor * middle && size.litres > kLargestCartonL) ||
           (kOtherUnitFactor * size.litres < middle && size.litres < kLeastUsualL);
  };
  if (const auto odd = std::ranges::find_if(sizes, is_odd); odd != sizes.end()) {
    report.warn(fmt::format(
        "The sizes of {} look like another unit than the others': {} takes {} l, and the middle SKU "
        "{} l.",
        counted(std::ranges::count_if(sizes, is_odd), "SKU"), shown(odd->code), in_three_digits(odd->litres),
        in_three_digits(middle)));
  }
}

}  // namespace fishbone
