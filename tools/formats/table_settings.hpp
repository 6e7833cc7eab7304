#pragma once

#include <string>

namespace fishbone {

enum class Delimiter { kAuto, kComma, kSemicolon, kTab, kBar, kSpace };
enum class DecimalMark { kAuto, kPoint, kComma };

/// How a table is saved, for where that cannot be detected.
struct TableSettings {
  /// The scenario section that has these as keys, for messages; empty if there is none.
  std::string section;
  std::string encoding = "auto";
  Delimiter delimiter = Delimiter::kAuto;
  DecimalMark decimal = DecimalMark::kAuto;
  /// Of a workbook, by name or by number from 1. Empty: the one sheet that has the columns.
  std::string sheet;
  /// Without one, columns are given by number.
  bool header = true;
};

}  // namespace fishbone
