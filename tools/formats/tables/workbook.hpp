#pragma once

#include <deque>
#include <memory>
#include <string>
#include <vector>

#include "tools/formats/tables/cell_format.hpp"
#include "tools/formats/tables/rows.hpp"
#include "tools/formats/tables/xml_reader.hpp"
#include "tools/formats/tables/zip_archive.hpp"

namespace fishbone {

/// An xlsx file: all that its sheets share. Throws InputError.
struct Workbook {
  struct ListedSheet {
    std::string name;
    std::string part;
    bool is_hidden = false;
  };

  explicit Workbook(ZipArchive zip);

  ZipArchive archive;
  /// At least one.
  std::vector<ListedSheet> sheets;
  std::deque<std::string> shared_strings;
  /// By a cell's style number.
  std::vector<CellFormat> formats;
  bool counts_from_1904 = false;
  /// The program that wrote it leaves its formulas for the spreadsheet to work out.
  bool awaits_calculation = false;
};

/// Whether the zip file is an Office document at all.
bool is_office_document(const ZipArchive& archive);

/// The sheets are streamed. Rows that the file leaves out come as empty ones.
std::vector<Sheet> xlsx_sheets(ZipArchive archive);

void warn_of_hidden_rows(const std::string& sheet, std::size_t rows, InputReport& report);

/// Gathers the text of a string, which may be split into runs and carry a phonetic guide that is no part of
/// it. Where a cell has both a value and a string of its own, the string counts.
class CellText {
 public:
  explicit CellText(std::string file) : file_(std::move(file)) {}

  void open(std::string_view element);
  void close(std::string_view element);
  void add(std::string_view piece);
  std::string take();

 private:
  std::string file_;
  std::string text_;
  std::string value_;
  /// One of those two, or null.
  std::string* open_ = nullptr;
  bool in_phonetic_guide_ = false;
};

inline bool is_xml_true(std::string_view flag) {
  return flag == "1" || flag == "true";
}
/// An attribute or value as a number; one past all limits if it is none.
std::size_t xml_index(std::string_view digits);

}  // namespace fishbone
