// Debian's one library for this format, FreeXL, gives neither formats nor formulas, and trusts a damaged
// file.
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <map>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/cell_format.hpp"
#include "tools/formats/tables/compound_file.hpp"
#include "tools/formats/tables/limits.hpp"
#include "tools/formats/tables/stored_sheets.hpp"
#include "tools/formats/tables/text.hpp"
#include "tools/formats/tables/xls_records.hpp"

namespace fishbone {
namespace {

[[noreturn]] void refuse_password(const std::string& file) {
  throw InputError(file + ": this workbook has a password; save it without one");
}

std::string workbook_stream(ByteSource& file) {
  const CompoundFile compound(file.read_all(limits::kStoredBytes, "an .xls workbook"), file.name());
  for (const char* name : {"WORKBOOK", "BOOK"}) {
    if (std::optional<std::string> stream = compound.stream(name)) return std::move(*stream);
  }
  if (compound.stream("ENCRYPTEDPACKAGE")) refuse_password(file.name());
  throw InputError(file.name() + ": this Office file holds no workbook; give the table as CSV or xlsx");
}

/// An RK number is the top of a double, or a whole number, and perhaps a hundred times the value.
double rk_value(std::uint64_t stored) {
  const double value = (stored & 2U) != 0 ? static_cast<std::int32_t>(stored) >> 2
                                          : std::bit_cast<double>((stored & ~std::uint64_t{3}) << 32U);
  return (stored & 1U) != 0 ? value / 100 : value;
}

class XlsWorkbook {
 public:
  explicit XlsWorkbook(ByteSource& file)
      : name_(file.name()), records_(workbook_stream(file), name_), stored_(name_, "xls") {}

  std::vector<Sheet> read() {
    const std::vector<ListedSheet> sheets = read_globals();
    if (sheets.empty()) throw InputError(name_ + ": this workbook has no sheet of cells");
    for (const ListedSheet& sheet : sheets) {
      records_.seek(sheet.offset);
      read_sheet(stored_.add_sheet(sheet.name, sheet.is_hidden));
    }
    return stored_.sheets();
  }

 private:
  struct ListedSheet {
    std::size_t offset;
    bool is_hidden;
    std::string name;
  };

  struct Cell {
    enum class Kind : std::uint8_t { kNumber, kText, kFormulaWithoutResult };
    std::uint16_t row = 0;
    std::uint16_t column = 0;
    std::uint16_t style = 0;
    Kind kind = Kind::kNumber;
    bool is_formula = false;
    /// A text is given by its place in `texts_`.
    double value = 0;
  };

  std::vector<ListedSheet> read_globals() {
    std::vector<ListedSheet> sheets;
    std::map<std::size_t, CellFormat> own_formats;
    std::vector<std::size_t> format_of_style;
    for (XlsRecord kind{}; (kind = records_.next()) != XlsRecord::kEof;) {
      if (kind == XlsRecord::kFilePass) refuse_password(name_);
      if (kind == XlsRecord::kCodePage) records_.set_code_page(records_.number(2));
      if (kind == XlsRecord::kDate1904) counts_from_1904_ = records_.number(2) != 0;
      if (kind == XlsRecord::kBoundSheet && sheets.size() <= limits::kSheets) list_sheet(sheets);
      if (kind == XlsRecord::kSst) read_shared_strings();
      if (kind == XlsRecord::kXf && format_of_style.size() <= UINT16_MAX)
        format_of_style.push_back(records_.number(4) >> 16U);
      if (kind == XlsRecord::kFormat) {
        const std::size_t id = records_.number(2);
        own_formats[id] = cell_format(id, records_.text(records_.is_unicode() ? 2 : 1));
      }
    }
    for (const std::size_t id : format_of_style)
      formats_.push_back(own_formats.contains(id) ? own_formats[id] : cell_format(id, ""));
    return sheets;
  }

  void list_sheet(std::vector<ListedSheet>& sheets) {
    const std::size_t offset = records_.number(4);
    const bool is_hidden = (records_.number(1) & 3U) != 0;
    const bool has_cells = records_.number(1) == 0;
    if (has_cells) sheets.push_back({offset, is_hidden, records_.text(1)});
  }

  void read_shared_strings() {
    // The counts in front are wrong in some programs' files.
    records_.skip(8);
    while (!records_.is_used_up()) add_text(records_.text(2));
    shared_texts_ = text_ends_.size();
  }

  void read_sheet(std::size_t sheet) {
    cells_.clear();
    // A chart on the sheet has a start and an end of its own, and copies of cells between them.
    for (std::size_t depth = 1; depth > 0;) {
      const XlsRecord kind = records_.next();
      depth += kind == XlsRecord::kBof ? 1 : 0;
      depth -= kind == XlsRecord::kEof ? 1 : 0;
      if (depth == 1) read_record(kind, sheet);
    }
    std::ranges::stable_sort(cells_, {}, [](const Cell& cell) { return std::pair(cell.row, cell.column); });
    // Programs that cannot calculate store nothing, or 0, with every formula.
    const bool is_calculated = std::ranges::any_of(cells_, [](const Cell& cell) {
      return cell.is_formula && (cell.kind == Cell::Kind::kText || cell.value != 0);
    });
    for (std::size_t at = 0; at < cells_.size(); ++at) {
      const Cell& cell = cells_[at];
      const bool is_overwritten =
          at + 1 < cells_.size() && cells_[at + 1].row == cell.row && cells_[at + 1].column == cell.column;
      if (!is_overwritten) store(sheet, cell, is_calculated);
    }
  }

  void read_record(XlsRecord kind, std::size_t sheet) {
    switch (kind) {
      case XlsRecord::kNumber:
        start_cell();
        cells_.back().value = std::bit_cast<double>(records_.number(8));
        return;
      case XlsRecord::kRk:
      case XlsRecord::kMulRk:
        return read_rk_numbers();
      case XlsRecord::kLabelSst:
        return read_shared_text();
      case XlsRecord::kLabel:
      case XlsRecord::kRString:
        start_cell();
        return set_text(records_.text(2));
      case XlsRecord::kBoolErr:
        start_cell();
        return set_truth_or_error(records_.number(2));
      case XlsRecord::kFormula:
        return read_formula();
      case XlsRecord::kString:
        if (!cells_.empty() && cells_.back().kind == Cell::Kind::kFormulaWithoutResult)
          set_text(records_.text(2));
        return;
      case XlsRecord::kRow:
        return read_row(sheet);
      default:
        return;
    }
  }

  Cell& add_cell(std::uint16_t row, std::uint16_t column) {
    if (cells_.size() == limits::kStoredCells) stored_.refuse_size();
    return cells_.emplace_back(Cell{row, column, static_cast<std::uint16_t>(records_.number(2))});
  }

  Cell& start_cell() {
    const auto row = static_cast<std::uint16_t>(records_.number(2));
    return add_cell(row, records_.number(2));
  }

  void read_rk_numbers() {
    constexpr std::size_t kStyleAndNumberBytes = 6;
    const auto row = static_cast<std::uint16_t>(records_.number(2));
    for (auto column = static_cast<std::uint16_t>(records_.number(2)); records_.has(kStyleAndNumberBytes);
         ++column) {
      Cell& cell = add_cell(row, column);
      cell.value = rk_value(records_.number(4));
    }
  }

  void read_shared_text() {
    Cell& cell = start_cell();
    const std::size_t index = records_.number(4);
    if (index >= shared_texts_) records_.fail("a cell's text is missing");
    cell.kind = Cell::Kind::kText;
    cell.value = static_cast<double>(index);
  }

  void read_formula() {
    constexpr std::uint64_t kNotANumber = 0xFFFF;
    constexpr std::uint64_t kTruth = 1;
    constexpr std::uint64_t kError = 2;
    Cell& cell = start_cell();
    cell.is_formula = true;
    const std::uint64_t result = records_.number(8);
    const std::uint64_t type = result & 0xFFU;
    if (result >> 48U != kNotANumber) {
      cell.value = std::bit_cast<double>(result);
    } else if (type == kTruth || type == kError) {
      set_truth_or_error(type == kError ? 0x100 : (result >> 16U) & 0xFFU);
    } else {
      // A text follows in a record of its own, unless it is empty.
      cell.kind = Cell::Kind::kFormulaWithoutResult;
    }
  }

  void read_row(std::size_t sheet) {
    constexpr std::size_t kFlagsAt = 12;
    constexpr std::uint64_t kHidden = 0x20;
    const std::size_t row = records_.number(2);
    records_.skip(kFlagsAt - 2);
    if ((records_.number(1) & kHidden) != 0) stored_.hide_line(sheet, row + 1);
  }

  void add_text(std::string_view text) {
    if (text_ends_.size() == limits::kStoredCells || texts_.size() > limits::kStoredBytes)
      stored_.refuse_size();
    text_ends_.push_back((texts_ += text).size());
  }

  void set_text(std::string_view text) {
    cells_.back().kind = Cell::Kind::kText;
    cells_.back().value = static_cast<double>(text_ends_.size());
    add_text(text);
  }

  /// The second byte marks an error.
  void set_truth_or_error(std::uint64_t stored) {
    set_text(stored > 0xFF ? "#VALUE!" : stored == 0 ? "FALSE" : "TRUE");
  }

  void store(std::size_t sheet, const Cell& cell, bool is_calculated) {
    const auto add = [&](const TableCell& value) {
      stored_.add_cell(sheet, cell.row + 1, cell.column, value);
    };
    if (cell.is_formula && !is_calculated) return add({.text = kUncalculatedText, .lacks_value = true});
    if (cell.kind == Cell::Kind::kFormulaWithoutResult) return;
    if (cell.kind == Cell::Kind::kText) {
      const auto index = static_cast<std::size_t>(cell.value);
      const std::size_t start = index == 0 ? 0 : text_ends_[index - 1];
      return add({std::string_view(texts_).substr(start, text_ends_[index] - start)});
    }
    static const CellFormat general;
    const CellFormat& format = cell.style < formats_.size() ? formats_[cell.style] : general;
    const std::string text = number_cell_text(fmt::format("{}", cell.value), format, counts_from_1904_);
    const std::string as_shown = id_as_shown(text, format);
    add({.text = text, .is_number = true, .as_shown = as_shown.empty() ? nullptr : &as_shown});
  }

  std::string name_;
  XlsRecords records_;
  StoredSheets stored_;
  bool counts_from_1904_ = false;
  /// By a cell's style number.
  std::vector<CellFormat> formats_;
  /// The shared strings come first.
  std::string texts_;
  std::vector<std::uint32_t> text_ends_;
  std::size_t shared_texts_ = 0;
  /// Of the sheet being read.
  std::vector<Cell> cells_;
};

}  // namespace

std::vector<Sheet> xls_sheets(ByteSource& file) {
  return XlsWorkbook(file).read();
}

}  // namespace fishbone
