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
  struct Sheet {
    std::string name;
    std::string part;
    bool is_hidden = false;
  };

  explicit Workbook(ByteSource& source);

  ZipArchive archive;
  /// At least one.
  std::vector<Sheet> sheets;
  std::deque<std::string> shared_strings;
  /// By a cell's style number.
  std::vector<CellFormat> formats;
  bool counts_from_1904 = false;
};

/// Streams a sheet. Rows that the file leaves out come as empty ones.
std::unique_ptr<RowSource> sheet_rows(std::shared_ptr<const Workbook> workbook, std::size_t sheet);

/// Gathers the text of a string, which may be split into runs and carry a phonetic guide that is no part of
/// it.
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
  bool in_text_ = false;
  bool in_phonetic_guide_ = false;
};

/// An attribute or value as a number; one past all limits if it is none.
std::size_t xml_index(std::string_view digits);

}  // namespace fishbone
