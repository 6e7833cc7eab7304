#include "tools/formats/tables/open_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/csv_rows.hpp"
#include "tools/formats/tables/decoded_text.hpp"
#include "tools/formats/tables/limits.hpp"
#include "tools/formats/tables/text.hpp"
#include "tools/formats/tables/workbook.hpp"

namespace fishbone {
namespace {

constexpr std::size_t kSampleRows = 100;
constexpr std::size_t kSampleBytes = std::size_t{1} << 17;
/// In the order of Delimiter, after kAuto.
constexpr std::string_view kDelimiters = ",;\t| ";
constexpr std::array<const char*, 5> kDelimiterNames{"commas", "semicolons", "tabs", "bars", "spaces"};

template <class Rows>
void fill_sample(TableSample& sample, Rows& rows, const ColumnFinder& columns) {
  TableRow row;
  while (sample.rows.size() < kSampleRows && rows.next(row)) {
    if (row.cells.empty()) continue;
    TableSample::Row& kept = sample.rows.emplace_back(TableSample::Row{row.line});
    for (const TableCell& cell : row.cells) kept.cells.emplace_back(cell.text);
    if (const ColumnFinder::Fit fit = columns.fit(kept.cells); fit > sample.fit) {
      sample.fit = fit;
      sample.header = sample.rows.size() - 1;
    }
  }
}

class TextRows : public RowSource {
 public:
  TextRows(std::unique_ptr<DecodedText> text, char delimiter, std::string section)
      : text_(std::move(text)),
        splitter_(*text_, delimiter),
        delimiter_(delimiter),
        section_(std::move(section)) {}

  bool next(TableRow& row) override { return splitter_.next(row); }
  const std::string& name() const override { return text_->name(); }

  void report_to(InputReport& report) const override {
    report.detect("saved as", fmt::format("{} text split by {}", text_->encoding(),
                                          kDelimiterNames[kDelimiters.find(delimiter_)]));
    if (text_->is_guess()) {
      report.warn(fmt::format("Text that is not UTF-8 was read as {}. If names look wrong, set {}.encoding.",
                              text_->encoding(), section_));
    }
  }

 private:
  std::unique_ptr<DecodedText> text_;
  CsvSplitter splitter_;
  char delimiter_;
  std::string section_;
};

TableSample sample_text(std::string_view head, char delimiter, const ColumnFinder& columns) {
  const std::unique_ptr<ByteSource> text = memory_bytes(std::string(head), "");
  CsvSplitter splitter(*text, delimiter);
  TableSample sample;
  try {
    fill_sample(sample, splitter, columns);
  } catch (const InputError&) {
    // The sample may end inside a quote, or this may be the wrong delimiter. A true fault shows in the full
    // read.
  }
  return sample;
}

auto sample_merit(const TableSample& sample) {
  std::size_t rows_split = 0;
  std::size_t cells = 0;
  for (const TableSample::Row& row : sample.rows) {
    rows_split += row.cells.size() > 1 ? 1 : 0;
    cells += row.cells.size();
  }
  return std::tuple(sample.fit.has_all_required ? sample.fit : ColumnFinder::Fit{}, rows_split, cells);
}

/// Names have spaces in them, so spaces split only text that has no other delimiter.
std::string candidate_delimiters(std::string_view head, Delimiter stated) {
  if (stated != Delimiter::kAuto) return {kDelimiters[static_cast<std::size_t>(stated) - 1]};
  std::string found;
  for (const char delimiter : kDelimiters) {
    if (head.find(delimiter) != std::string_view::npos && (delimiter != ' ' || found.empty()))
      found += delimiter;
  }
  return found.empty() ? "," : found;
}

OpenTable open_text(std::unique_ptr<ByteSource> file, const TableSettings& settings,
                    const ColumnFinder& columns) {
  auto text = std::make_unique<DecodedText>(
      std::move(file), settings.encoding,
      settings.section.empty() ? "save it as UTF-8" : fmt::format("set {}.encoding", settings.section));
  const std::string_view head = text->peek(kSampleBytes).substr(0, kSampleBytes);
  OpenTable table;
  for (const char delimiter : candidate_delimiters(head, settings.delimiter)) {
    TableSample sample = sample_text(head, delimiter, columns);
    if (table.delimiter == 0 || sample_merit(sample) > sample_merit(table.sample)) {
      table.sample = std::move(sample);
      table.delimiter = delimiter;
    }
  }
  table.rows = std::make_unique<TextRows>(std::move(text), table.delimiter, settings.section);
  return table;
}

std::vector<std::size_t> candidate_sheets(const Workbook& workbook, const TableSettings& settings) {
  std::vector<std::size_t> visible;
  std::vector<std::string> names;
  for (std::size_t sheet = 0; sheet < workbook.sheets.size(); ++sheet) {
    names.push_back(workbook.sheets[sheet].name);
    if (!workbook.sheets[sheet].is_hidden) visible.push_back(sheet);
    if (!settings.sheet.empty() && upper_case(trimmed(names.back())) == upper_case(settings.sheet))
      return {sheet};
  }
  if (settings.sheet.empty()) return visible.empty() ? std::vector<std::size_t>{0} : visible;
  if (const std::size_t number = xml_index(settings.sheet); number >= 1 && number <= names.size())
    return {number - 1};
  throw SettingError(settings.section + ".sheet",
                     fmt::format("{} has no sheet {}; allowed: {}{}", workbook.archive.name(),
                                 shown(settings.sheet), joined(names), did_you_mean(settings.sheet, names)));
}

OpenTable open_workbook(ByteSource& file, const TableSettings& settings, const ColumnFinder& columns) {
  const auto workbook = std::make_shared<const Workbook>(file);
  OpenTable table;
  std::optional<std::size_t> best;
  for (const std::size_t sheet : candidate_sheets(*workbook, settings)) {
    TableSample sample;
    fill_sample(sample, *sheet_rows(workbook, sheet), columns);
    if (best && table.sample.fit.has_all_required && sample.fit.has_all_required) {
      throw InputError(fmt::format(
          "{}: the sheets {} and {} both have the columns; {}", file.name(),
          shown(workbook->sheets[*best].name), shown(workbook->sheets[sheet].name),
          settings.section.empty() ? "keep one" : "choose one with " + settings.section + ".sheet"));
    }
    if (!best || sample_merit(sample) > sample_merit(table.sample)) {
      table.sample = std::move(sample);
      best = sheet;
    }
  }
  table.rows = sheet_rows(workbook, best.value_or(0));
  return table;
}

}  // namespace

OpenTable open_table(std::unique_ptr<ByteSource> file, const TableSettings& settings,
                     const ColumnFinder& columns) {
  file = unpacked(std::move(file));
  const std::string_view magic = file->peek(4);
  if (magic.starts_with("\xd0\xcf\x11\xe0")) {
    throw InputError(file->name() +
                     ": this is an old .xls workbook, or has a password; save it as plain xlsx or CSV");
  }
  return magic.starts_with("PK\x03\x04") ? open_workbook(*file, settings, columns)
                                         : open_text(std::move(file), settings, columns);
}

}  // namespace fishbone
