#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "sim/warehouse/order_generator.hpp"
#include "tools/formats/table_settings.hpp"

namespace fishbone {

enum class DateOrder { kAuto, kDayFirst, kMonthFirst, kYearFirst };
enum class OrderFormat { kAuto, kLines, kBaskets };
enum class SkuCase { kKeep, kFold };

/// Each is a header text or a number from 1; empty to guess; `none` to do without.
struct OrderColumns {
  std::string order;
  std::string sku;
  std::string quantity;
  std::string time;
  /// Where the date in `time` has its time of day in another column.
  std::string time_of_day;
};

/// The scenario's `orders` section.
struct OrderSettings {
  /// Absolute paths or globs. None: the orders are generated.
  std::vector<std::filesystem::path> files;
  GeneratorSettings generate;
  OrderFormat format = OrderFormat::kAuto;
  TableSettings table{"orders"};
  OrderColumns columns;
  DateOrder date_order = DateOrder::kAuto;
  SkuCase sku_case = SkuCase::kKeep;
  /// A regular expression, searched for in each SKU after `sku_case`. Empty: none.
  std::string exclude_skus;
  double holdout = 0.3;
};

/// As OrderColumns.
struct SkuColumns {
  std::string sku;
  std::string bins;
  std::string volume;
  std::string slot;
};

/// The scenario's `skus` section.
struct SkuTableSettings {
  /// Absolute. Empty: there is no table.
  std::filesystem::path file;
  TableSettings table{"skus"};
  SkuColumns columns;
};

}  // namespace fishbone
