#include "tools/formats/tables/stored_sheets.hpp"

#include <fmt/format.h>

#include <cstdint>
#include <deque>
#include <set>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/limits.hpp"
#include "tools/formats/tables/text.hpp"
#include "tools/formats/tables/workbook.hpp"

namespace fishbone {

struct StoredSheets::Store {
  struct Cell {
    std::uint32_t line;
    std::uint32_t start;
    std::uint32_t bytes : 24;
    /// What a format shows follows the text.
    std::uint32_t shown_bytes : 8;
    std::uint16_t column;
    bool is_number;
    bool lacks_value;
  };
  struct Table {
    std::string name;
    bool is_hidden;
    std::deque<Cell> cells;
    std::set<std::size_t> hidden_lines;
  };

  std::string file;
  std::string kind;
  std::string caveat;
  std::string letters;
  std::deque<Table> tables;
};

class StoredSheets::Rows : public RowSource {
 public:
  Rows(std::shared_ptr<const Store> store, std::size_t sheet)
      : store_(std::move(store)),
        table_(store_->tables[sheet]),
        name_(fmt::format("{}[{}]", store_->file, table_.name)),
        ahead_(table_.cells.begin()) {}

  bool next(TableRow& row) override {
    if (ahead_ == table_.cells.end()) return false;
    row.line = ++line_;
    row.cells.clear();
    shown_.clear();
    for (; ahead_ != table_.cells.end() && ahead_->line <= line_; ++ahead_) {
      row.cells.resize(ahead_->column);
      const std::string_view letters = std::string_view(store_->letters).substr(ahead_->start);
      row.cells.push_back({letters.substr(0, ahead_->bytes), ahead_->is_number, ahead_->lacks_value});
      if (ahead_->shown_bytes > 0)
        row.cells.back().as_shown = &shown_.emplace_back(letters.substr(ahead_->bytes, ahead_->shown_bytes));
    }
    hidden_rows_ += !row.cells.empty() && table_.hidden_lines.contains(line_) ? 1 : 0;
    return true;
  }

  const std::string& name() const override { return name_; }
  void report_to(InputReport& report) const override {
    report.detect("saved as", fmt::format("{}, sheet {}", store_->kind, shown(table_.name)));
    if (!store_->caveat.empty()) report.warn(store_->caveat);
    warn_of_hidden_rows(name_, hidden_rows_, report);
  }

 private:
  std::shared_ptr<const Store> store_;
  const Store::Table& table_;
  std::string name_;
  std::deque<Store::Cell>::const_iterator ahead_;
  std::size_t line_ = 0;
  std::deque<std::string> shown_;
  std::size_t hidden_rows_ = 0;
};

StoredSheets::StoredSheets(std::string file, std::string kind, std::string caveat)
    : store_(std::make_shared<Store>(Store{std::move(file), std::move(kind), std::move(caveat)})) {}

std::size_t StoredSheets::add_sheet(std::string name, bool is_hidden) {
  if (store_->tables.size() == limits::kSheets)
    throw InputError(
        fmt::format("{}: over the limit of {}", store_->file, counted(limits::kSheets, "sheet")));
  store_->tables.push_back({std::move(name), is_hidden});
  return store_->tables.size() - 1;
}

void StoredSheets::add_cell(std::size_t sheet, std::size_t line, std::size_t column, TableCell cell) {
  const std::string_view text = trimmed(cell.text);
  std::deque<Store::Cell>& cells = store_->tables[sheet].cells;
  const bool starts_line = cells.empty() || cells.back().line != line;
  cells_ += text.empty() ? 1 : starts_line ? column + 1 : column - cells.back().column;
  if (cells_ > limits::kStoredCells || line > limits::kRows || column >= limits::kColumns ||
      store_->letters.size() + text.size() > limits::kStoredBytes)
    refuse_size();
  if (text.empty()) return;
  const std::string_view as_shown = cell.as_shown == nullptr ? std::string_view() : *cell.as_shown;
  cells.push_back({static_cast<std::uint32_t>(line), static_cast<std::uint32_t>(store_->letters.size()),
                   static_cast<std::uint32_t>(text.size()), static_cast<std::uint32_t>(as_shown.size()),
                   static_cast<std::uint16_t>(column), cell.is_number, cell.lacks_value});
  (store_->letters += text) += as_shown;
}

void StoredSheets::hide_line(std::size_t sheet, std::size_t line) {
  store_->tables[sheet].hidden_lines.insert(line);
}

void StoredSheets::refuse_size() const {
  throw InputError(fmt::format("{}: over the limit of {}, {} or {} MiB of text; give it as CSV", store_->file,
                               counted(limits::kStoredCells, "cell"), counted(limits::kColumns, "column"),
                               limits::kStoredBytes / limits::kMebibyte));
}

std::vector<Sheet> StoredSheets::sheets() const {
  std::vector<Sheet> sheets;
  for (std::size_t sheet = 0; sheet < store_->tables.size(); ++sheet) {
    sheets.push_back({store_->tables[sheet].name, store_->tables[sheet].is_hidden,
                      [store = store_, sheet] { return std::make_unique<Rows>(store, sheet); }});
  }
  return sheets;
}

}  // namespace fishbone
