#include "tools/formats/floors/grid_files.hpp"

#include <fmt/format.h>
#include <re2/re2.h>

#include <algorithm>

#include "sim/warehouse/error.hpp"
#include "sim/warehouse/layout_generators.hpp"
#include "tools/formats/tables/csv_rows.hpp"
#include "tools/formats/tables/text.hpp"
#include "tools/formats/tables/workbook.hpp"

namespace fishbone {
namespace {

/// Takes rows only while the grid is within the limits, so that no file can fill the memory.
class GridFiller {
 public:
  GridFiller(MarkGrid& grid, std::string name) : grid_(grid), name_(std::move(name)) {}

  /// Makes the row at `line`, from 1, at least this long, and returns it.
  std::vector<std::string>& row_with(std::size_t line, std::size_t cells) {
    width_ = std::max(width_, cells);
    if (std::max(line, cells) > kMaxCellsASide)
      throw InputError(
          fmt::format("{}:{}: a map has at most {} lines and columns", name_, line, kMaxCellsASide));
    grid_.rows.resize(std::max(grid_.rows.size(), line));
    if (grid_.rows.size() * width_ > kMaxCells)
      throw InputError(fmt::format("{}: a map has at most {} cells", name_, kMaxCells));
    std::vector<std::string>& row = grid_.rows[line - 1];
    row.resize(std::max(row.size(), cells));
    return row;
  }

  template <class Rows>
  void add_table(Rows& rows) {
    constexpr std::size_t kMostMarkBytes = 100;
    for (TableRow row; rows.next(row);) {
      if (row.cells.empty() || (row.line == 1 && row.cells[0].text.starts_with("sep="))) continue;
      std::vector<std::string>& marks = row_with(row.line, row.cells.size());
      for (std::size_t column = 0; column < row.cells.size(); ++column)
        marks[column] = valid_utf8(row.cells[column].text.substr(0, kMostMarkBytes));
    }
  }

  /// A block that is merged and marked once has that mark in all its cells.
  void fill(const MergedCells& block) {
    const auto& [first_line, first_column, last_line, last_column] = block;
    if (first_line == 0 || first_line > grid_.rows.size() ||
        first_column >= grid_.rows[first_line - 1].size())
      return;
    const std::string mark = grid_.rows[first_line - 1][first_column];
    for (std::size_t line = first_line; line <= last_line && first_column <= last_column && !mark.empty();
         ++line) {
      std::vector<std::string>& row = row_with(line, std::max(last_column, last_column + 1));
      std::fill_n(row.begin() + static_cast<std::ptrdiff_t>(first_column), last_column - first_column + 1,
                  mark);
      if ((filled_ += last_column - first_column + 1) > kMaxCells)
        throw InputError(name_ + ": the workbook is damaged: its merged cells overlap");
    }
  }

 private:
  MarkGrid& grid_;
  std::string name_;
  std::size_t width_ = 0;
  std::size_t filled_ = 0;
};

std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  // One line past the limit is enough to be refused.
  for (text = text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
       !text.empty() && lines.size() <= kMaxCellsASide;) {
    const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
    lines.push_back(text.substr(0, end));
    text.remove_prefix(std::min(text.size(), end + (text.substr(end, 2) == "\r\n" ? 2 : 1)));
  }
  return lines;
}

struct BenchmarkHeader {
  std::size_t lines = 0;
  std::size_t height = 0;
  std::size_t width = 0;
};

/// One kind has the lines `type`, `height`, `width` and `map`. The other has the rows and columns with a
/// comma between, and then three lines of one number each.
std::optional<BenchmarkHeader> benchmark_header(const std::vector<std::string_view>& lines) {
  const auto matches = [&](std::size_t line, const char* pattern, auto*... numbers) {
    if (line >= lines.size()) return false;
    const std::string_view text = trimmed(lines[line]);
    return RE2::FullMatch({text.data(), text.size()}, pattern, numbers...);
  };
  BenchmarkHeader header;
  while (header.lines < lines.size() && trimmed(lines[header.lines]).empty()) ++header.lines;
  const std::size_t first = std::exchange(header.lines, header.lines + 4);
  if (matches(first, R"((?i)type\s+\w+)") && matches(first + 3, "(?i)map")) {
    for (const std::size_t line : {first + 1, first + 2}) {
      if (!matches(line, R"((?i)height\s+(\d+))", &header.height) &&
          !matches(line, R"((?i)width\s+(\d+))", &header.width))
        return std::nullopt;
    }
    return header;
  }
  const bool has_counts = matches(first, R"((\d+),(\d+))", &header.height, &header.width) &&
                          matches(first + 1, R"(\d+)") && matches(first + 2, R"(\d+)") &&
                          matches(first + 3, R"(\d+)");
  return has_counts ? std::optional(header) : std::nullopt;
}

/// A size that differs from the header's means that the file was cut or edited.
void check_size(const BenchmarkHeader& header, MarkGrid& grid) {
  const std::size_t height = grid.rows.size() - std::min(grid.rows.size(), header.lines);
  if (height != header.height)
    grid.faults.push_back(
        {{}, fmt::format("the header gives {} rows, and the map has {}", header.height, height)});
  for (std::size_t line = header.lines; line < grid.rows.size(); ++line) {
    const std::size_t width = grid.rows[line].size();
    if (width == header.width) continue;
    grid.faults.push_back(
        {{static_cast<std::uint32_t>(line + 1),
          static_cast<std::uint32_t>(std::min(width, header.width) + 1)},
         fmt::format("the header gives {} columns, and this row has {}", header.width, width)});
  }
}

/// Returns the delimiter that the text has most of, or 0 if it has none that is not a mark.
char delimiter_of(const std::vector<std::string_view>& lines, const MapLegend& legend) {
  char best = 0;
  std::ptrdiff_t most = 0;
  for (const char delimiter : {',', ';', '\t', '|'}) {
    std::ptrdiff_t count = 0;
    for (const std::string_view line : lines) count += std::ranges::count(trimmed(line), delimiter);
    if (count > most && !legend.contains({delimiter})) std::tie(best, most) = std::pair(delimiter, count);
  }
  // A stray comma in a drawing is an unknown mark, and so is a frame of bars.
  const auto drawn =
      std::ranges::count_if(lines, [](std::string_view line) { return !trimmed(line).empty(); });
  return most >= (best == '|' ? 3 : 1) * drawn ? best : '\0';
}

void add_letters(std::size_t line, std::string_view text, GridFiller& filler) {
  const auto starts_letter = [](char byte) { return (byte & 0xc0) != 0x80; };
  std::vector<std::string>& marks = filler.row_with(line, std::ranges::count_if(text, starts_letter));
  std::size_t letters = 0;
  for (const char byte : text) {
    letters += starts_letter(byte) ? 1 : 0;
    if (byte != ' ' && letters > 0) marks[letters - 1] += byte;
  }
}

}  // namespace

MarkGrid text_marks(std::string text, const std::string& name, const MapLegend& legend) {
  MarkGrid grid;
  GridFiller filler(grid, name);
  const std::vector<std::string_view> lines = lines_of(text);
  const std::optional<BenchmarkHeader> header = benchmark_header(lines);
  if (const char delimiter = header ? '\0' : delimiter_of(lines, legend); delimiter != 0) {
    const std::unique_ptr<ByteSource> bytes = memory_bytes(std::move(text), name);
    CsvSplitter rows(*bytes, delimiter);
    filler.add_table(rows);
    return grid;
  }
  const char* blanks = header && legend.contains("") ? "\t" : " \t";
  for (std::size_t line = header ? header->lines : 0; line < lines.size(); ++line)
    add_letters(line + 1, lines[line].substr(0, lines[line].find_last_not_of(blanks) + 1), filler);
  grid.is_benchmark = header.has_value();
  if (header) {
    check_size(*header, grid);
  } else {
    grid.plain_text = std::move(text);
  }
  return grid;
}

MarkGrid sheet_marks(ByteSource& workbook) {
  const std::vector<Sheet> sheets = xlsx_sheets(ZipArchive(workbook));
  const auto visible = std::ranges::find(sheets, false, &Sheet::is_hidden);
  const Sheet& sheet = visible == sheets.end() ? sheets.front() : *visible;
  MarkGrid grid;
  GridFiller filler(grid, workbook.name());
  const std::unique_ptr<RowSource> rows = sheet.rows();
  filler.add_table(*rows);
  for (const MergedCells& block : rows->merged_cells()) filler.fill(block);
  if (sheets.size() > 1)
    grid.notes.push_back(
        fmt::format("The map is the workbook's first visible sheet, {}.", shown(sheet.name)));
  return grid;
}

}  // namespace fishbone
