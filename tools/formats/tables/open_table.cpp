#include "tools/formats/tables/open_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/containers.hpp"
#include "tools/formats/tables/csv_rows.hpp"
#include "tools/formats/tables/framed_rows.hpp"
#include "tools/formats/tables/json_rows.hpp"
#include "tools/formats/tables/limits.hpp"
#include "tools/formats/tables/text.hpp"
#include "tools/formats/tables/workbook.hpp"

namespace fishbone {
namespace {

constexpr std::size_t kSampleBytes = std::size_t{1} << 17;
/// In the order of Delimiter, after kAuto.
constexpr std::string_view kDelimiters = ",;\t| ";
constexpr std::array<const char*, 5> kDelimiterNames{"commas", "semicolons", "tabs", "bars", "spaces"};

void fill_sample(TableSample& sample, const std::function<bool(TableRow&)>& next, const ColumnFinder& columns,
                 std::size_t most_rows) {
  constexpr std::size_t kMostMemory = 4 * limits::kMebibyte;
  TableRow row;
  for (std::size_t memory = 0; sample.rows.size() < most_rows && memory < kMostMemory && next(row);) {
    const bool repeats_header =
        sample.fit.named_roles > 0 &&
        std::ranges::equal(row.cells, sample.rows[sample.header].cells, {}, &TableCell::text);
    if (row.cells.empty() || repeats_header) continue;
    SampleRow& kept = sample.rows.emplace_back(SampleRow{.line = row.line, .record = row.record});
    kept.cells.reserve(row.cells.size());
    for (const TableCell& cell : row.cells)
      memory += sizeof(std::string) + kept.cells.emplace_back(cell.text).size();
    // Below a row that is much like a header, one with a number in it is data.
    const bool is_data =
        sample.rows.size() > kHeaderRows || (sample.fit.named_roles > (sample.fit.has_all_required ? 0 : 1) &&
                                             std::ranges::any_of(kept.cells, is_all_digits));
    if (const ColumnFinder::Fit fit = is_data ? ColumnFinder::Fit{} : columns.fit(kept.cells);
        fit > sample.fit) {
      sample.fit = fit;
      sample.header = sample.rows.size() - 1;
    }
  }
}

/// Excel takes a first line such as `sep=;` for the delimiter. Returns 0 if there is none.
char announced_delimiter(std::string_view head) {
  std::string_view line = head.substr(0, head.find_first_of("\r\n"));
  if (line.size() > 2 && line.starts_with('"') && line.ends_with('"')) line = line.substr(1, line.size() - 2);
  constexpr std::size_t kLength = std::string_view("sep=;").size();
  if (line.size() < kLength || line[3] != '=' || upper_case(line.substr(0, 3)) != "SEP") return 0;
  const char mark = line[4];
  // A spreadsheet that saved the file again has filled the line up with delimiters.
  const bool is_alone = line.find_first_not_of(mark, 4) == std::string_view::npos;
  return is_alone && is_ascii({&mark, 1}) && mark != '"' && !is_ascii_letter(mark) && !is_ascii_digit(mark)
             ? mark
             : '\0';
}

class TextRows : public RowSource {
 public:
  TextRows(std::unique_ptr<DecodedText> text, char delimiter, bool has_sep_line, std::string section)
      : text_(std::move(text)),
        splitter_(*text_, delimiter),
        delimiter_(delimiter),
        section_(std::move(section)) {
    if (TableRow sep_line; has_sep_line) splitter_.next(sep_line);
  }

  bool next(TableRow& row) override { return splitter_.next(row); }
  const std::string& name() const override { return text_->name(); }

  void report_to(InputReport& report) const override {
    const std::size_t usual = kDelimiters.find(delimiter_);
    report.detect("saved as",
                  fmt::format("{} text split by {}", text_->encoding(),
                              usual < kDelimiters.size() ? kDelimiterNames[usual] : shown({&delimiter_, 1})));
    if (text_->is_guess()) report.warn(encoding_caveat(*text_, section_));
  }

 private:
  std::unique_ptr<DecodedText> text_;
  CsvSplitter splitter_;
  char delimiter_;
  std::string section_;
};

TableSample sample_text(std::string_view head, char delimiter, const ColumnFinder& columns,
                        std::size_t rows) {
  const std::unique_ptr<ByteSource> text = memory_bytes(std::string(head), "");
  CsvSplitter splitter(*text, delimiter);
  bool is_at_sep_line = announced_delimiter(head) != 0;
  const auto next = [&](TableRow& row) {
    return (!std::exchange(is_at_sep_line, false) || splitter.next(row)) && splitter.next(row);
  };
  return sample_of_start(next, columns, rows);
}

class SampledRows : public RowSource {
 public:
  explicit SampledRows(std::span<const SampleRow> rows) : ahead_(rows) {}

  bool next(TableRow& row) override {
    if (ahead_.empty()) return false;
    row = {.line = ahead_.front().line, .record = ahead_.front().record};
    for (const std::string& cell : ahead_.front().cells) row.cells.push_back({cell});
    ahead_ = ahead_.subspan(1);
    return true;
  }
  const std::string& name() const override { return name_; }
  void report_to(InputReport& /*report*/) const override {}

 private:
  std::span<const SampleRow> ahead_;
  std::string name_;
};

auto sample_size(const TableSample& sample) {
  std::size_t rows_split = 0;
  std::size_t cells = 0;
  for (const SampleRow& row : sample.top()) {
    rows_split += row.cells.size() > 1 ? 1 : 0;
    cells += row.cells.size();
  }
  return std::pair(rows_split, cells);
}

/// Names have spaces in them, so spaces split only text that has no other delimiter.
std::string candidate_delimiters(std::string_view head, Delimiter stated) {
  if (stated != Delimiter::kAuto) return {kDelimiters[static_cast<std::size_t>(stated) - 1]};
  if (const char announced = announced_delimiter(head)) return {announced};
  std::string found;
  for (const char delimiter : kDelimiters) {
    if (head.find(delimiter) != std::string_view::npos && (delimiter != ' ' || found.empty()))
      found += delimiter;
  }
  return found.empty() ? "," : found;
}

OpenTable open_text(std::unique_ptr<DecodedText> text, const TableSettings& settings,
                    const ColumnFinder& columns, std::size_t sample_rows) {
  const auto merit = [](const TableSample& sample) {
    return std::pair(sample.fit.has_all_required ? sample.fit : ColumnFinder::Fit{}, sample_size(sample));
  };
  std::string_view head = text->peek(kSampleBytes).substr(0, kSampleBytes);
  if (const std::size_t end = head.find_last_of("\r\n"); head.size() == kSampleBytes)
    head = head.substr(0, end);
  OpenTable table;
  for (const char delimiter : candidate_delimiters(head, settings.delimiter)) {
    TableSample sample = sample_text(head, delimiter, columns, sample_rows);
    if (table.delimiter == 0 || merit(sample) > merit(table.sample)) {
      table.sample = std::move(sample);
      table.delimiter = delimiter;
    }
  }
  const bool has_sep_line = announced_delimiter(head) != 0;
  table.rows = std::make_unique<TextRows>(std::move(text), table.delimiter, has_sep_line, settings.section);
  return without_frame(std::move(table), columns);
}

void warn_of_idle_settings(const Container& file, bool is_delimited, const TableSettings& settings,
                           InputReport& report) {
  const auto warn = [&](const char* key, const char* reason) {
    report.warn(
        fmt::format("{}.{} has no effect on {}, which {}.", settings.section, key, file.name, reason));
  };
  if (is_delimited && !settings.sheet.empty()) warn("sheet", "has no sheets");
  if (!is_delimited && settings.delimiter != Delimiter::kAuto) warn("delimiter", "is not delimited text");
}

/// Chooses among the sheets of one file.
class SheetChoice {
 public:
  SheetChoice(const Container& file, const TableSettings& settings, const ColumnFinder& columns,
              InputReport& report)
      : file_(file), settings_(settings), columns_(columns), report_(report) {}

  std::vector<const Sheet*> sheets() const {
    const bool is_all =
        upper_case(settings_.sheet) == "ALL" && settings_.further_sheets.empty() && named("all") == nullptr;
    if (settings_.sheet.empty() || is_all) return is_all ? all_that_fit() : std::vector{the_one_that_fits()};
    std::vector<const Sheet*> chosen;
    for (const std::string& name : stated_parts(settings_.sheet, settings_.further_sheets)) {
      const Sheet* sheet = stated(name);
      if (std::ranges::find(chosen, sheet) != chosen.end())
        throw SettingError(settings_.section + ".sheet", fmt::format("names {} twice", shown(sheet->name)));
      chosen.push_back(sheet);
    }
    return chosen;
  }

  TableSample sample(const Sheet& sheet, std::size_t rows = kHeaderRows) const {
    TableSample sample;
    const std::unique_ptr<RowSource> source = sheet.rows();
    fill_sample(
        sample, [&](TableRow& row) { return source->next(row); }, columns_, rows);
    return sample;
  }

 private:
  const Sheet* named(const std::string& name) const {
    const auto found = std::ranges::find(file_.sheets, upper_case(name),
                                         [](const Sheet& sheet) { return upper_case(trimmed(sheet.name)); });
    return found == file_.sheets.end() ? nullptr : &*found;
  }

  const Sheet* stated(const std::string& name) const {
    if (const Sheet* sheet = named(name)) return sheet;
    if (const std::size_t number = xml_index(name); number >= 1 && number <= file_.sheets.size())
      return &file_.sheets[number - 1];
    std::vector<std::string> names;
    names.reserve(file_.sheets.size());
    for (const Sheet& sheet : file_.sheets) names.push_back(sheet.name);
    throw SettingError(settings_.section + ".sheet",
                       fmt::format("{} has no sheet {}; allowed: {}{}", file_.name, shown(name),
                                   joined(names), did_you_mean(name, names)));
  }

  std::vector<const Sheet*> visible() const {
    std::vector<const Sheet*> sheets;
    for (const Sheet& sheet : file_.sheets) {
      if (!sheet.is_hidden) sheets.push_back(&sheet);
    }
    return sheets.empty() ? std::vector{&file_.sheets.front()} : sheets;
  }

  void pass_over(const Sheet& sheet, const char* reason) const {
    report_.warn(
        fmt::format("The sheet {} of {} was not read, as {}.", shown(sheet.name), file_.name, reason));
  }

  std::vector<const Sheet*> all_that_fit() const {
    std::vector<const Sheet*> fitting;
    for (const Sheet& sheet : file_.sheets) {
      if (sheet.is_hidden) {
        pass_over(sheet, "it is hidden");
      } else if (const TableSample top = sample(sheet); top.fit.has_all_required) {
        fitting.push_back(&sheet);
      } else if (!top.rows.empty()) {
        pass_over(sheet, "it has no header with the columns");
      }
    }
    return fitting.empty() ? std::vector{the_one_that_fits()} : fitting;
  }

  /// Where none fits, the one that comes nearest, for the message.
  const Sheet* the_one_that_fits() const {
    struct Judged {
      const Sheet* sheet;
      ColumnFinder::Fit fit;
      std::pair<std::size_t, std::size_t> size;
      std::size_t width;
    };
    std::vector<Judged> judged;
    for (const Sheet* sheet : visible()) {
      const TableSample top = sample(*sheet);
      judged.push_back(
          {sheet, top.fit, sample_size(top), top.rows.empty() ? 0 : top.header_row().cells.size()});
    }
    const Judged& best =
        *std::ranges::max_element(judged, {}, [](const Judged& one) { return std::pair(one.fit, one.size); });
    std::vector<std::string> rivals;
    for (const Judged& other : judged) {
      const bool may_continue_best =
          best.fit.has_all_required && other.fit.named_roles == 0 && other.width == best.width;
      if (!other.fit.has_all_required && may_continue_best)
        pass_over(*other.sheet, "it has no header with the columns");
      if (!other.fit.has_all_required) continue;
      if (other.fit.has_them_plainly == best.fit.has_them_plainly) {
        rivals.push_back(shown(other.sheet->name));
      } else {
        pass_over(*other.sheet, "another has plainer headers");
      }
    }
    if (rivals.size() < 2) return best.sheet;
    const std::string& section = settings_.section;
    throw InputError(fmt::format(
        "{}: the sheets {} each have the columns; {}{}", file_.name, joined(rivals),
        section.empty() ? "keep one" : "choose one with " + section + ".sheet",
        section == "orders" ? ", or read them together with --set orders.sheet=all (sheet: all)" : ""));
  }

  const Container& file_;
  const TableSettings& settings_;
  const ColumnFinder& columns_;
  InputReport& report_;
};

}  // namespace

const SampleRow& TableSample::header_row() const {
  if (fit.named_roles > 0 || (fit.has_all_required && !fit.has_them_plainly)) return rows[header];
  const std::size_t usual_width = top()[top().size() / 2].cells.size();
  return *std::ranges::find_if(rows, [&](const SampleRow& row) { return row.cells.size() >= usual_width; });
}

TableSample sample_of_start(const std::function<bool(TableRow&)>& next, const ColumnFinder& columns,
                            std::size_t most_rows) {
  TableSample sample;
  try {
    fill_sample(sample, next, columns, most_rows);
  } catch (const InputError&) {
    // The rows before it are the sample.
  }
  return sample;
}

OpenTable reshaped(OpenTable table, const ColumnFinder& columns,
                   const std::function<std::unique_ptr<RowSource>(std::unique_ptr<RowSource>)>& reshape) {
  const std::unique_ptr<RowSource> first_rows = reshape(std::make_unique<SampledRows>(table.sample.rows));
  table.sample = sample_of_start([&](TableRow& row) { return first_rows->next(row); }, columns, kSampleRows);
  table.rows = reshape(std::move(table.rows));
  return table;
}

void for_each_table(std::unique_ptr<ByteSource> file, const TableSettings& settings,
                    const ColumnFinder& columns, InputReport& report,
                    const std::function<void(OpenTable)>& visit, std::size_t sample_rows) {
  Container container = open_container(std::move(file), settings,
                                       [&](std::string_view text) { return columns.known_words(text); });
  const bool is_json = container.text && looks_like_json(container.text->peek(kSampleBytes));
  warn_of_idle_settings(container, container.text && !is_json, settings, report);
  if (is_json) return visit(open_json(std::move(container.text), settings, columns, sample_rows));
  if (container.text) return visit(open_text(std::move(container.text), settings, columns, sample_rows));
  const SheetChoice choice(container, settings, columns, report);
  for (const Sheet* sheet : choice.sheets()) visit({sheet->rows(), choice.sample(*sheet, sample_rows)});
}

OpenTable open_table(std::unique_ptr<ByteSource> file, const TableSettings& settings,
                     const ColumnFinder& columns, InputReport& report) {
  OpenTable only;
  for_each_table(std::move(file), settings, columns, report, [&](OpenTable table) {
    if (only.rows) throw SettingError(settings.section + ".sheet", "names several sheets; give one");
    only = std::move(table);
  });
  return only;
}

}  // namespace fishbone
