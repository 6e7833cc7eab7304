#include <fmt/format.h>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/limits.hpp"
#include "tools/formats/tables/missing_values.hpp"
#include "tools/formats/tables/text.hpp"
#include "tools/formats/tables/workbook.hpp"

namespace fishbone {
namespace {

class SheetRows : public RowSource, private XmlHandler {
 public:
  SheetRows(std::shared_ptr<const Workbook> workbook, std::size_t sheet)
      : workbook_(std::move(workbook)),
        sheet_(workbook_->sheets[sheet]),
        name_(fmt::format("{}[{}]", workbook_->archive.name(), sheet_.name)),
        text_(name_),
        xml_(workbook_->archive.open(sheet_.part), *this) {}

  bool next(TableRow& row) override {
    // Sheets often end in rows that have a style and nothing else; those are no part of the table.
    while (lines_given_ >= line_ || cells_.empty()) {
      if (!xml_.read()) return false;
    }
    row.line = ++lines_given_;
    row.cells.clear();
    if (lines_given_ < line_) return true;
    hidden_rows_ += is_row_hidden_ ? 1 : 0;
    for (const StoredCell& cell : cells_) {
      row.cells.resize(std::max(row.cells.size(), cell.column + 1));
      row.cells[cell.column] = {trimmed(cell.text), cell.is_number, cell.lacks_value,
                                cell.as_shown.empty() ? nullptr : &cell.as_shown};
    }
    return true;
  }

  const std::string& name() const override { return name_; }
  void report_to(InputReport& report) const override {
    report.detect("saved as", "xlsx, sheet " + shown(sheet_.name));
    warn_of_hidden_rows(name_, hidden_rows_, report);
  }
  std::vector<MergedCells> merged_cells() const override { return merged_; }

 private:
  struct StoredCell {
    std::size_t column;
    std::string text;
    bool is_number = false;
    bool lacks_value = false;
    std::string as_shown;
  };

  void open(std::string_view element, const XmlAttributes& attributes) override {
    text_.open(element);
    if (element == "row") {
      const std::size_t line = attributes["r"].empty() ? line_ + 1 : xml_index(attributes["r"]);
      if (line <= line_ || line > limits::kRows)
        fail("the workbook is damaged: a row number is out of order");
      line_ = line;
      is_row_hidden_ = is_xml_true(attributes["hidden"]);
      cells_.clear();
      next_column_ = 0;
      row_bytes_ = 0;
    } else if (element == "c") {
      column_ = attributes["r"].empty() ? next_column_ : column_of(attributes["r"]);
      if (column_ >= limits::kColumns)
        fail("this row is over the limit of " + counted(limits::kColumns, "cell"));
      next_column_ = column_ + 1;
      type_ = attributes["t"];
      style_ = attributes["s"].empty() ? 0 : xml_index(attributes["s"]);
      has_formula_ = has_value_ = false;
      text_.take();
    } else if (element == "f") {
      has_formula_ = true;
    } else if (element == "v") {
      has_value_ = true;
    } else if (element == "mergeCell" && merged_.size() < limits::kMergedRanges) {
      const std::string_view range = attributes["ref"];
      const std::string_view last = range.substr(range.find(':') + 1);
      merged_.push_back(
          {line_of(range.substr(0, range.find(':'))), column_of(range), line_of(last), column_of(last)});
    }
  }

  void text(std::string_view piece) override { text_.add(piece); }

  void close(std::string_view element) override {
    text_.close(element);
    if (element == "row") xml_.pause();
    if (element != "c") return;
    StoredCell cell = stored_cell(text_.take());
    if (trimmed(cell.text).empty()) return;
    row_bytes_ += cell.text.size();
    if (row_bytes_ > limits::kRowBytes) fail("this row is over the limit of 1 MiB");
    cells_.push_back(std::move(cell));
  }

  StoredCell stored_cell(const std::string& stored) {
    if (has_formula_ && is_uncalculated(stored))
      return {.column = column_, .text = std::string(kUncalculatedText), .lacks_value = true};
    if (stored.empty() || !(type_.empty() || type_ == "n")) return {column_, string_of(stored)};
    static const CellFormat general;
    const CellFormat& format = style_ < workbook_->formats.size() ? workbook_->formats[style_] : general;
    StoredCell cell{column_, number_cell_text(trimmed(stored), format, workbook_->counts_from_1904), true};
    cell.as_shown = id_as_shown(cell.text, format);
    return cell;
  }

  /// Programs that cannot calculate store no value with a formula, or 0 with every one. Only a formula of
  /// text can rightly have an empty value.
  bool is_uncalculated(const std::string& stored) {
    if (stored.empty()) return type_ != "str" || !has_value_;
    has_calculated_value_ |= stored != "0";
    return workbook_->awaits_calculation && !has_calculated_value_;
  }

  std::string string_of(const std::string& stored) const {
    if (stored.empty()) return stored;
    if (type_ == "e") return is_spreadsheet_error(stored) ? stored : "#VALUE!";
    if (type_ == "b") return stored == "0" ? "FALSE" : "TRUE";
    if (type_ != "s") return string_cell_text(stored);
    const std::size_t index = xml_index(trimmed(stored));
    if (index >= workbook_->shared_strings.size()) fail("the workbook is damaged: a cell's text is missing");
    return workbook_->shared_strings[index];
  }

  /// From a reference such as AB12.
  static std::size_t column_of(std::string_view reference) {
    std::size_t number = 0;
    for (const char letter : reference.substr(0, 4)) {
      if (!is_ascii_letter(letter)) break;
      number = number * 26 + ((letter | 0x20) - 'a' + 1);
    }
    return number - 1;
  }

  static std::size_t line_of(std::string_view reference) {
    return xml_index(reference.substr(std::min(reference.find_first_of("0123456789"), reference.size())));
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(fmt::format("{}:{}: {}", name_, line_, cause));
  }

  std::shared_ptr<const Workbook> workbook_;
  const Workbook::ListedSheet& sheet_;
  std::string name_;
  CellText text_;
  XmlReader xml_;
  std::size_t lines_given_ = 0;
  std::vector<MergedCells> merged_;
  std::size_t hidden_rows_ = 0;
  bool has_calculated_value_ = false;

  std::size_t line_ = 0;
  std::vector<StoredCell> cells_;
  std::size_t row_bytes_ = 0;
  std::size_t next_column_ = 0;
  bool is_row_hidden_ = false;

  std::size_t column_ = 0;
  std::string type_;
  std::size_t style_ = 0;
  bool has_formula_ = false;
  bool has_value_ = false;
};

}  // namespace

void warn_of_hidden_rows(const std::string& sheet, std::size_t rows, InputReport& report) {
  if (rows == 0) return;
  report.warn(
      fmt::format("{} has {}, as a filter leaves them. They were read like the others; to leave them out, "
                  "copy the visible rows to a sheet of their own.",
                  sheet, counted(rows, "hidden row")));
}

std::vector<Sheet> xlsx_sheets(ZipArchive archive) {
  const auto workbook = std::make_shared<const Workbook>(std::move(archive));
  std::vector<Sheet> sheets;
  for (const Workbook::ListedSheet& listed : workbook->sheets) {
    sheets.push_back({listed.name, listed.is_hidden, [workbook, sheet = sheets.size()] {
                        return std::make_unique<SheetRows>(workbook, sheet);
                      }});
  }
  return sheets;
}

}  // namespace fishbone
