#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "sim/warehouse/order_generator.hpp"
#include "tools/formats/table_settings.hpp"

namespace fishbone {

enum class DateOrder { kAuto, kDayFirst, kMonthFirst, kYearFirst };
enum class OrderFormat { kAuto, kLines, kBaskets, kItemColumns, kItemList };
/// Times that state their offset from UTC are read as UTC, or by the clock that they were written by.
enum class OrderClock { kUtc, kLocal };
enum class SkuCase { kKeep, kFold };
/// A row with a SKU and no order number is skipped, or belongs to the order above it.
enum class BlankOrder { kAuto, kSkip, kAbove };

/// Returns whether the setting of a column that is never guessed has it read.
inline bool names_a_column(const std::string& setting) {
  return !setting.empty() && setting != "none";
}

/// Names the columns of an order file, each by its header text or by its number from 1. An empty name has the
/// column guessed, and `none` does without it.
struct OrderColumns {
  std::string order;
  std::string sku;
  std::string quantity;
  std::string time;
  /// This names the column with the time of day, if that is apart from the date in `time`.
  std::string time_of_day;
  /// These columns make one key together with `order`, and likewise with `sku`.
  std::vector<std::string> further_order;
  std::vector<std::string> further_sku;
  /// This names the column of order numbers in the headers files.
  std::string headers_order;
  /// This names the column with each order's due time. It is never guessed.
  std::string due;

  bool names_due() const { return names_a_column(due); }
};

/// The scenario's `orders` section.
struct OrderSettings {
  /// These are absolute paths or globs. If there are none, the orders are generated.
  std::vector<std::filesystem::path> files;
  GeneratorSettings generate;
  OrderFormat format = OrderFormat::kAuto;
  TableSettings table{"orders"};
  OrderColumns columns;
  DateOrder date_order = DateOrder::kAuto;
  SkuCase sku_case = SkuCase::kKeep;
  /// A SKU is left out if this regular expression is found in it after `sku_case` is applied. An empty one
  /// leaves none out.
  std::string exclude_skus;
  double holdout = 0.3;
  BlankOrder blank_order = BlankOrder::kAuto;
  /// These tables have a row for each order, and give the orders their times. They are absolute paths or
  /// globs.
  std::vector<std::filesystem::path> headers_files;
  OrderClock clock = OrderClock::kUtc;
  /// A line of more units than this is picked elsewhere, and left out.
  std::optional<double> max_line_units;
  /// This names the site's time zone, such as Europe/Berlin. If it is not empty, it wins over `clock`.
  std::string timezone;
  /// Only the rows are read that have one of the values in each of these columns, of the lines or of the
  /// headers files.
  std::map<std::string, std::vector<std::string>> keep;
};

enum class SizeUnit { kMillimetre, kCentimetre, kDecimetre, kMetre, kInch, kFoot };

/// Names the columns of the SKU table, in the same way as OrderColumns.
struct SkuColumns {
  std::string sku;
  std::string bins;
  std::string volume;
  std::string slot;
  std::vector<std::string> further_sku;
  /// These five are never guessed.
  std::string length;
  std::string width;
  std::string height;
  std::string units_per_bin;
  /// If this names a column, the sizes are those of a carton of that many units.
  std::string units_per_carton;
  /// If this names a column, that has the unit of each row's sizes.
  std::string size_unit;
};

/// The scenario's `skus` section.
struct SkuTableSettings {
  /// The path is absolute. It is empty if there is no SKU table.
  std::filesystem::path file;
  TableSettings table{"skus"};
  SkuColumns columns;
  /// If this is stated, the column of volumes holds that of one unit, in the cube of this.
  std::optional<SizeUnit> size_unit;
};

/// What turns a unit's size into units a bin.
struct BinSettings {
  std::optional<double> volume_l;
  /// A bin holds this many units of a SKU without a size.
  double usual_units = 100;
};

/// Names the columns of a slotting file, in the same way as OrderColumns.
struct SlottingColumns {
  std::string sku;
  std::string rack;
  std::string slot;
  std::string zone;
  std::string aisle;
  std::string position;
  std::string x;
  std::string y;
  std::string location;
  /// This names the column with the stock on hand. It is never guessed.
  std::string quantity;
  bool operator==(const SlottingColumns&) const = default;
};

}  // namespace fishbone
