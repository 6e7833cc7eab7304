#pragma once

#include <memory>
#include <string>
#include <vector>

#include "tools/formats/byte_source.hpp"
#include "tools/formats/tables/rows.hpp"

namespace fishbone {

/// Holds the sheets of a file that cannot be streamed. Throws InputError past the limits.
class StoredSheets {
 public:
  /// `kind` is how the file is saved, and `caveat` a warning that goes with it, if any.
  StoredSheets(std::string file, std::string kind, std::string caveat = "");

  /// Returns its number.
  std::size_t add_sheet(std::string name, bool is_hidden = false);
  /// A sheet's cells come by lines, from 1, and within a line by columns, from 0.
  void add_cell(std::size_t sheet, std::size_t line, std::size_t column, TableCell cell);
  void hide_line(std::size_t sheet, std::size_t line);
  std::vector<Sheet> sheets() const;

  [[noreturn]] void refuse_size() const;

 private:
  struct Store;
  class Rows;

  std::shared_ptr<Store> store_;
  std::size_t cells_ = 0;
};

/// Reads an Excel 5 to 2003 workbook. Throws InputError.
std::vector<Sheet> xls_sheets(ByteSource& file);

/// Reads the tables of a web page, which must be in UTF-8. Throws InputError.
std::vector<Sheet> html_sheets(std::string page, const std::string& name, const std::string& caveat);

}  // namespace fishbone
