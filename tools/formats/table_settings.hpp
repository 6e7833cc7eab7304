#pragma once

#include <string>
#include <vector>

namespace fishbone {

enum class Delimiter { kAuto, kComma, kSemicolon, kTab, kBar, kSpace };
enum class DecimalMark { kAuto, kPoint, kComma };

/// How a table is saved, for where that cannot be detected.
struct TableSettings {
  /// Messages name this as the scenario section that holds these keys. It is empty if there is no such
  /// section.
  std::string section;
  std::string encoding = "auto";
  Delimiter delimiter = Delimiter::kAuto;
  DecimalMark decimal = DecimalMark::kAuto;
  /// This chooses a workbook's sheet, by name or by number from 1. If it is empty, the one sheet that has the
  /// columns is read. For orders, `all` reads every sheet that has them.
  std::string sheet;
  /// This says whether the table has a header row. Without one, columns must be given by number.
  bool header = true;
  /// These sheets are read after `sheet`.
  std::vector<std::string> further_sheets;
};

}  // namespace fishbone
