// Reads the marks of a user's grid by a legend.
#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "sim/warehouse/map_grid.hpp"
#include "tools/formats/floors/grid_files.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// Where each mark stands, in the order of the file.
using MarkPlaces = std::map<std::string, std::vector<FilePlace>>;

const char* word_for(char mark) {
  return std::ranges::find(kLegendWords, mark, &LegendWord::mark)->word;
}

class MarkReader {
 public:
  MarkReader(const MarkGrid& grid, const MapLegend& legend) : grid_(grid), legend_(legend) {}

  /// The floor is the rectangle round the cells that are not blank. A margin outside it is no aisle.
  std::string text_in_own_marks() {
    std::size_t top = grid_.rows.size();
    std::size_t bottom = 0;
    std::size_t left = SIZE_MAX;
    std::size_t right = 0;
    for (std::size_t line = 0; line < grid_.rows.size(); ++line) {
      for (std::size_t column = 0; column < grid_.rows[line].size(); ++column) {
        if (grid_.rows[line][column].empty()) continue;
        std::tie(top, bottom) = std::pair(std::min(top, line), line + 1);
        std::tie(left, right) = std::pair(std::min(left, column), std::max(right, column + 1));
      }
    }
    std::string text;
    const std::string blank;
    for (std::uint32_t line = 0; line < bottom; ++line, text += '\n') {
      const std::vector<std::string>& row = grid_.rows[line];
      for (std::uint32_t column = 0; line >= top && column < right; ++column)
        text +=
            column < left ? ' ' : own_mark(column < row.size() ? row[column] : blank, {line + 1, column + 1});
    }
    return text;
  }

  bool has_unknown_marks() const { return !unknown_.empty() || first_tab_; }

  /// A mark that is rare may be a slip, so each is shown. One that is common belongs in the legend.
  void report_to(MapPlan& plan) const {
    constexpr std::size_t kRare = 3;
    for (const auto& [mark, places] : unknown_) {
      const std::string cause =
          fmt::format("unknown mark {}{}; say what it stands for in layout.legend", shown(mark),
                      places.size() > kRare ? fmt::format(", the first of {}", counted(places.size())) : "");
      for (std::size_t i = 0; i < (places.size() > kRare ? 1 : places.size()); ++i)
        plan.faults.push_back({places[i], cause});
    }
    if (!unknown_.empty()) plan.faults.push_back({{}, advice()});
    if (first_tab_) plan.faults.push_back({*first_tab_, "a tab has no width in cells; indent with spaces"});
    for (const auto& [mark, places] : unlisted_) {
      plan.notes.push_back(
          fmt::format("The mark {} is not in layout.legend, so it has its usual meaning: {} ({}).",
                      shown(mark), word_for(mark[0]), counted(places.size(), "cell")));
    }
  }

 private:
  char own_mark(const std::string& mark, FilePlace place) {
    if (const auto listed = legend_.find(mark); listed != legend_.end()) return listed->second;
    if (mark.empty()) return ' ';
    if (mark == ".") return '.';
    if (mark == "\t") {
      if (!first_tab_) first_tab_ = place;
      return ' ';
    }
    const auto* spelled_out = std::ranges::find(kLegendWords, mark, &LegendWord::word);
    if (spelled_out != kLegendWords.end()) return spelled_out->mark;
    // Benchmark maps have their own meanings for letters, S among them.
    const bool is_own = mark.size() == 1 && MapGrid::kMarks.find(mark[0]) != std::string_view::npos &&
                        !(grid_.is_benchmark && !legend_.empty());
    if (!is_own) {
      unknown_[mark].push_back(place);
      return '.';  // which makes the fewest further faults
    }
    if (!legend_.empty()) unlisted_[mark].push_back(place);
    return mark[0];
  }

  std::string advice() const {
    constexpr std::size_t kMostQuoted = 12;
    std::vector<std::string> marks;
    for (const auto& [mark, places] : unknown_) {
      if (marks.size() < kMostQuoted) marks.push_back(shown(mark));
    }
    std::vector<std::string> words;
    words.reserve(kLegendWords.size());
    for (const LegendWord& known : kLegendWords) words.emplace_back(known.word);
    return fmt::format(
        "layout.legend does not name the marks {}; write it as in {{{}: slot}}, with these words: {}",
        joined(marks), marks[0], joined(words));
  }

  const MarkGrid& grid_;
  const MapLegend& legend_;
  MarkPlaces unknown_;
  std::optional<FilePlace> first_tab_;
  /// These were read as Fishbone's own, although there is a legend.
  MarkPlaces unlisted_;
};

}  // namespace

void read_marks(MarkGrid grid, const MapLegend& legend, LayoutSettings& layout) {
  MarkReader reader(grid, legend);
  layout.map_text = reader.text_in_own_marks();
  if (!grid.plain_text.empty() && legend.empty() && !reader.has_unknown_marks()) {
    layout.map_text = std::move(grid.plain_text);
    return;
  }
  MapPlan plan = plan_of(MapGrid(layout.map_text, layout.map_name));
  plan.unreachable_is_wall = grid.is_benchmark;
  plan.has_unread_cells = reader.has_unknown_marks();
  plan.faults.insert(plan.faults.end(), grid.faults.begin(), grid.faults.end());
  plan.notes = std::move(grid.notes);
  reader.report_to(plan);
  layout.map_plan = std::make_shared<MapPlan>(std::move(plan));
}

}  // namespace fishbone
