// Chooses the columns of one table, by their headers and values, and words what is left in doubt.
#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/columns.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// With fewer rows, what repeats may do so by chance.
constexpr std::size_t kRowsToTellByValues = 30;

bool is_id(ValueKind kind) {
  return kind == ValueKind::kGroupId || kind == ValueKind::kItemId;
}

/// Whether the values speak against a header that names the role. It is then taken only for want of another.
bool contradicts(const ColumnValues& values, ValueKind kind) {
  if (values.mostly(values.unknown)) return false;
  switch (kind) {
    case ValueKind::kGroupId:
      return values.filled == 0 || values.mostly(values.spelled_dates);
    case ValueKind::kItemId:
      return values.filled == 0 || values.is_constant();
    case ValueKind::kCount:
      return !values.mostly(values.numbers);
    case ValueKind::kDate:
      return !values.mostly(values.dates);
    case ValueKind::kClock:
      return !values.mostly(values.clocks + values.compact_clocks);
    default:
      return false;
  }
}

/// Whether the values bear out a header that only hints at the role. A wrong guess at the quantity must not
/// drop lines, so next to none of its cells may be empty or 0.
bool confirms(const ColumnValues& values, ValueKind kind, std::size_t rows) {
  constexpr double kLargestMedian = 100;
  if (contradicts(values, kind)) return false;
  if (kind != ValueKind::kCount) return !is_id(kind) || (values.may_be_id() && !values.may_be_positions());
  return !values.is_money() && values.median <= kLargestMedian &&
         values.numbers - values.zeros + 1 + rows / 100 >= rows;
}

/// Whether the values alone look like the role's.
bool resembles(const ColumnValues& values, ValueKind kind) {
  switch (kind) {
    case ValueKind::kGroupId:
      return values.may_be_id() && values.distinct < values.filled && 50 * values.distinct > values.filled &&
             10 * values.runs <= 11 * values.distinct;
    case ValueKind::kItemId:
      return values.may_be_id() && !values.is_small_count() && !values.counts_lines &&
             10 * values.runs > 11 * values.distinct && 10 * values.runs >= 7 * values.filled;
    case ValueKind::kCount:
      return values.is_small_count();
    case ValueKind::kDate:
      return values.mostly(values.spelled_dates);
    case ValueKind::kClock:
      return values.mostly(values.clocks);
    default:
      return false;
  }
}

}  // namespace

class ColumnFinder::Search {
 public:
  struct Candidate {
    /// The lower, the better.
    auto merit() const { return std::tuple(is_contradicted, is_guess, rank, numbers_rows); }

    std::size_t column;
    std::size_t rank;
    bool is_guess = false;
    bool is_contradicted = false;
    /// It goes 1, 2, 3 and so on, which decides between ids whose headers fit alike.
    bool numbers_rows = false;
  };

  Search(const ColumnFinder& finder, const Header& header, const SampleColumns& sample)
      : finder_(finder),
        header_(header),
        sample_(sample),
        found_{std::vector<Columns>(finder.roles_.size())} {
    for (const std::string& name : header) keys_.push_back(header_key(name));
  }

  Found run(const std::string& place) {
    const std::size_t roles = finder_.roles_.size();
    for (std::size_t role = 0; role < roles; ++role) take_stated(role, place);
    // Every role has its own headers before any takes a column on a hint.
    for (const bool may_guess : {false, true}) {
      for (std::size_t role = 0; role < roles; ++role) take_best(role, may_guess);
    }
    for (std::size_t role = 0; role < roles; ++role) take_id_by_values(role);
    for (std::size_t role = 0; role < roles; ++role) {
      if (!is_open(role)) continue;
      if (finder_.role(role).is_required) {
        faults_.push_back(
            {role, fmt::format("found no {} column", finder_.role(role).name), likely_columns(role)});
      } else {
        mention_unused(role);
      }
    }
    if (!faults_.empty()) throw InputError(message(place));
    return std::move(found_);
  }

  /// Those that no role has taken, the best first.
  std::vector<Candidate> candidates(std::size_t role) const {
    std::vector<Candidate> all;
    for (std::size_t column = 0; column < header_.size(); ++column) {
      if (!is_free(role, column)) continue;
      const std::optional<Candidate> fitting = candidate(finder_.roles_[role], column);
      if (!fitting) continue;
      all.push_back(*fitting);
      all.back().numbers_rows = kind(role) == ValueKind::kItemId && sample_[column].counts_lines;
    }
    std::ranges::stable_sort(all, {}, &Candidate::merit);
    return all;
  }

 private:
  struct Fault {
    std::size_t role;
    std::string cause;
    Columns likely;
  };

  ValueKind kind(std::size_t role) const { return finder_.role(role).signs.kind; }

  bool is_open(std::size_t role) const {
    return finder_.role(role).stated.empty() && found_.columns[role].empty() &&
           std::ranges::find(faults_, role, &Fault::role) == faults_.end();
  }

  /// A date may be one part of a key and the time as well.
  bool is_free(std::size_t role, std::size_t column) const {
    return std::ranges::none_of(found_.columns, [&](const Columns& parts) {
      return std::ranges::find(parts, column) != parts.end() &&
             (parts.size() == 1 || kind(role) != ValueKind::kDate);
    });
  }

  std::optional<Candidate> candidate(const Sought& sought, std::size_t column) const {
    const ValueKind kind = sought.role.signs.kind;
    const std::string& key = keys_[column];
    const ColumnValues* const values = kind == ValueKind::kAny ? nullptr : &sample_[column];
    const std::optional<std::size_t> usual = sought.usual.literal_group(key);
    const std::optional<std::size_t> further = usual ? std::nullopt : sought.further.group(key, keys_);
    if (!usual && !further) return values == nullptr ? std::nullopt : guess(sought, column);
    Candidate named{column, usual ? 2 * *usual : 2 * further.value_or(0) + 1};
    if (values == nullptr) return named;
    const bool holds_nothing =
        values->filled == 0 && (values->placeholders > 0 || sample_.rows().size() >= kRowsToTellByValues);
    if (is_id(kind) ? holds_nothing : !usual && values->filled > 0 && contradicts(*values, kind))
      return std::nullopt;
    if (!usual && values->filled == 0 && !is_id(kind) && !sample_.rows().empty()) return std::nullopt;
    named.is_contradicted = (kind != ValueKind::kClock && contradicts(*values, kind)) ||
                            is_position(kind, column) ||
                            (kind == ValueKind::kCount && sought.unlike.are_in(name_key(header_[column])));
    return named;
  }

  /// In ERP systems an item is often the position of a line in its order.
  bool is_position(ValueKind kind, std::size_t column) const {
    return kind == ValueKind::kItemId &&
           (keys_[column].starts_with("item") || keys_[column].ends_with("item")) &&
           sample_[column].may_be_positions();
  }

  std::optional<Candidate> guess(const Sought& sought, std::size_t column) const {
    const ValueKind kind = sought.role.signs.kind;
    const std::string& key = keys_[column];
    if (const std::optional<std::size_t> group = sought.last_resort.literal_group(key))
      return Candidate{column, *group == 0 ? 2U : 5U, true, contradicts(sample_[column], kind)};
    const bool is_hinted =
        sought.is_hinted_by(header_[column], key) && confirms(sample_[column], kind, sample_.rows().size());
    const bool is_time = kind == ValueKind::kDate || kind == ValueKind::kClock;
    if (!is_hinted && !(is_time && !sought.unlike.are_in(key) && resembles(sample_[column], kind)))
      return std::nullopt;
    return Candidate{column, (sought.favoured.are_in(key) ? 0U : 3U) + (is_hinted ? 0U : 1U), true};
  }

  void take_stated(std::size_t role, const std::string& place) {
    const ColumnRole& sought = finder_.role(role);
    if (!sought.is_required && sought.stated == std::vector<std::string>{"none"}) return;
    Columns parts;
    for (const std::string& stated : sought.stated) {
      const Columns columns = stated_columns(header_, stated);
      if (columns.size() > 1) return add_tie(role, columns);
      if (columns.empty()) {
        return faults_.push_back(
            {role,
             fmt::format("{}.columns.{} is {}, but there is no such column{}", finder_.section_, sought.name,
                         shown(stated), did_you_mean(stated, header_)),
             likely_columns(role)});
      }
      if (!is_free(role, columns[0]) || std::ranges::find(parts, columns[0]) != parts.end())
        throw InputError(
            fmt::format("{}: {}.columns names column {} twice", place, finder_.section_, columns[0] + 1));
      parts.push_back(columns[0]);
    }
    found_.columns[role] = std::move(parts);
  }

  /// A time of day is only sought beside a date that has none of its own.
  bool lacks_clock() const {
    for (std::size_t role = 0; role < found_.columns.size(); ++role) {
      if (kind(role) != ValueKind::kDate || found_.columns[role].empty()) continue;
      return !sample_[found_.columns[role][0]].has_varied_clocks;
    }
    return false;
  }

  bool are_equivalent(std::size_t one, std::size_t other, ValueKind values) const {
    if (!is_id(values))
      return std::ranges::all_of(sample_.rows(),
                                 [&](const SampleRow& row) { return row[one] == row[other]; });
    return sample_.keys_split_by({one}, other) + sample_.keys_split_by({other}, one) == 0;
  }

  void take_best(std::size_t role, bool may_guess) {
    if (!is_open(role)) return;
    const std::vector<Candidate> all = candidates(role);
    if (all.empty() || (!may_guess && (all[0].is_guess || all[0].is_contradicted))) return;
    const Candidate& best = all[0];
    if (kind(role) == ValueKind::kClock && !lacks_clock()) return;
    Columns rivals{best.column};
    Columns others;
    for (const Candidate& other : all) {
      if (other.column == best.column) continue;
      const bool is_same =
          other.merit() != best.merit() || (sample_.rows().size() >= kRowsToTellByValues &&
                                            are_equivalent(best.column, other.column, kind(role)));
      if (!is_same) rivals.push_back(other.column);
      others.push_back(other.column);
    }
    if (rivals.size() > 1 && (!best.is_guess || is_id(kind(role)))) return add_tie(role, rivals);
    found_.columns[role] = {best.column};
    const auto is_serious = [&](const Candidate& other) { return is_serious_rival(other, best, kind(role)); };
    const bool is_doubtful =
        is_position(kind(role), best.column) && sample_.rows().size() >= kRowsToTellByValues;
    if (best.is_guess || is_doubtful || std::ranges::any_of(all, is_serious)) mention_guess(role, others);
  }

  /// Whether the user should know that a column with a fitting header was passed over.
  bool is_serious_rival(const Candidate& other, const Candidate& best, ValueKind values) const {
    if (other.column == best.column || other.is_guess || values == ValueKind::kDate) return false;
    if (other.rank < best.rank || (other.rank == best.rank && other.numbers_rows)) return true;
    if (other.is_contradicted || (values != ValueKind::kCount && values != ValueKind::kGroupId)) return false;
    if (values == ValueKind::kCount) return !are_equivalent(best.column, other.column, values);
    return 2 * sample_[other.column].distinct > 3 * sample_[best.column].distinct &&
           sample_[other.column].distinct < sample_[other.column].filled;
  }

  /// Only beside a column that is named, or else the first row may not be a header at all.
  void take_id_by_values(std::size_t role) {
    const auto is_known_id = [&](std::size_t other) {
      return is_id(kind(other)) && !found_.columns[other].empty();
    };
    bool has_other_id = false;
    for (std::size_t other = 0; other < found_.columns.size(); ++other) has_other_id |= is_known_id(other);
    if (!is_open(role) || !is_id(kind(role)) || !has_other_id || sample_.rows().size() < kRowsToTellByValues)
      return;
    const Columns alike = resembling(role);
    if (alike.size() != 1 || finder_.roles_[role].unlike.are_in(keys_[alike[0]])) return;
    found_.columns[role] = alike;
    mention_guess(role, {});
  }

  template <class Test>
  Columns free_columns(Test test) const {
    Columns columns;
    for (std::size_t column = 0; column < header_.size(); ++column) {
      if (!found_.is_taken(column) && test(column)) columns.push_back(column);
    }
    return columns;
  }

  Columns resembling(std::size_t role) const {
    return free_columns([&](std::size_t column) { return resembles(sample_[column], kind(role)); });
  }

  Columns likely_columns(std::size_t role) const {
    Columns likely;
    for (const Candidate& fitting : candidates(role)) likely.push_back(fitting.column);
    if (likely.empty()) likely = resembling(role);
    if (likely.empty() && is_id(kind(role)))
      likely = free_columns([&](std::size_t column) { return sample_[column].may_be_id(); });
    return likely;
  }

  std::string listed(const Columns& columns, std::size_t most, std::string_view separator) const {
    std::vector<std::string> names;
    for (std::size_t at = 0; at < std::min(columns.size(), most); ++at)
      names.push_back(column_with_examples(header_, sample_, columns[at]));
    if (columns.size() > most) names.push_back(counted(columns.size() - most) + " more");
    return joined(names, separator);
  }

  std::string key_of(std::size_t role) const {
    return fmt::format("{}.columns.{}", finder_.section_, finder_.role(role).name);
  }

  void add_tie(std::size_t role, const Columns& columns) {
    faults_.push_back({role,
                       fmt::format("columns {} ({}) and {} ({}) fit equally as the {} column", columns[0] + 1,
                                   shown(header_[columns[0]]), columns[1] + 1, shown(header_[columns[1]]),
                                   finder_.role(role).name),
                       columns});
  }

  void mention_guess(std::size_t role, const Columns& others) {
    const ColumnRole& sought = finder_.role(role);
    const std::string advice =
        finder_.section_.empty()
            ? fmt::format("head the right column \"{}\"", sought.name)
            : fmt::format("set {} to another{}", key_of(role), sought.is_required ? "" : " or to none");
    found_.doubts.push_back(fmt::format("The {} column was guessed to be {}{}. If that is wrong, {}.",
                                        sought.name, listed(found_.columns[role], 1, ""),
                                        others.empty() ? "" : ", and not " + listed(others, 3, " or "),
                                        advice));
  }

  void mention_unused(std::size_t role) {
    if (finder_.section_.empty() || kind(role) == ValueKind::kAny ||
        (kind(role) == ValueKind::kClock && !lacks_clock()))
      return;
    const Sought& sought = finder_.roles_[role];
    const Columns likely = free_columns([&](std::size_t column) {
      const std::string& key = keys_[column];
      const ColumnValues& values = sample_[column];
      if (sought.further.group(key, keys_)) return true;
      if (kind(role) == ValueKind::kDate)
        return resembles(values, kind(role)) ||
               (sought.hints.are_in(key) && values.median == 0 && values.filled > 0);
      if (sought.is_hinted_by(header_[column], key))
        return values.filled > 0 && !values.mostly(values.spelled_dates);
      return resembles(values, kind(role)) && !has_id_word(key) && !sought.unlike.are_in(key);
    });
    if (likely.empty()) return;
    found_.doubts.push_back(fmt::format(
        "No {} column is used, though {} may be one. If so, set {} to {}; if not, set it to none.",
        sought.role.name, listed(likely, 3, " or "), key_of(role), column_setting(header_, likely[0])));
  }

  /// Settings that would mend all faults, with the likeliest column of each.
  std::string settings_to_paste() const {
    Columns used;
    std::vector<std::string> settings;
    for (const Fault& fault : faults_) {
      const auto unused = std::ranges::find_if(
          fault.likely, [&](std::size_t column) { return std::ranges::find(used, column) == used.end(); });
      if (unused != fault.likely.end()) used.push_back(*unused);
      settings.push_back(
          fmt::format("--set '{}={}'", key_of(fault.role),
                      unused == fault.likely.end() ? "HEADER" : column_setting(header_, *unused)));
    }
    return joined(settings, " ");
  }

  std::string message(const std::string& place) const {
    constexpr std::size_t kMostColumns = 30;
    std::vector<std::string> causes;
    std::string text;
    for (const Fault& fault : faults_) {
      causes.push_back(fault.cause);
      if (fault.likely.empty()) continue;
      text += fmt::format("\n  The {} may be {}.", finder_.role(fault.role).name,
                          listed(fault.likely, 4, " or "));
    }
    Columns all(header_.size());
    for (std::size_t column = 0; column < all.size(); ++column) all[column] = column;
    text += fmt::format("\n  The columns are {}.", listed(all, kMostColumns, ", "));
    if (finder_.section_.empty()) {
      for (const Fault& fault : faults_)
        text += fmt::format("\n  Head exactly one column \"{}\".", finder_.role(fault.role).name);
    } else {
      text += "\n  Name each by its header or number, in the scenario or on the command line:\n    " +
              settings_to_paste();
    }
    const bool is_any_found =
        std::ranges::any_of(all, [&](std::size_t column) { return found_.is_taken(column); });
    if (!finder_.last_advice_.empty() && !is_any_found) text += "\n  " + finder_.last_advice_;
    return fmt::format("{}: {}{}", place, joined(causes, "; "), text);
  }

  const ColumnFinder& finder_;
  const Header& header_;
  const SampleColumns& sample_;
  std::vector<std::string> keys_;
  Found found_;
  std::vector<Fault> faults_;
};

ColumnFinder::Found ColumnFinder::find(const Header& header, const SampleColumns& sample,
                                       const std::string& place) const {
  return Search(*this, header, sample).run(place);
}

ColumnFinder::Columns ColumnFinder::candidates(std::size_t role, const Header& header,
                                               const SampleColumns& sample) const {
  Columns columns;
  for (const Search::Candidate& fitting : Search(*this, header, sample).candidates(role)) {
    if (!fitting.is_contradicted) columns.push_back(fitting.column);
  }
  return columns;
}

}  // namespace fishbone
