#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>

namespace fishbone {

struct ReplicationResult;

/// Names a line of measures.def.
enum class MeasureId {
#define OBSERVED(id, ...) id,
#define DERIVED OBSERVED
#include "sim/stats/measures.def"
#undef DERIVED
#undef OBSERVED
};

enum class MeasureKind {
  /// A count or sum over the whole run, warm-up included. The other kinds leave the warm-up out.
  kTotal,
  /// A count for each hour.
  kRate,
  /// A part of the shift time or of the orders, from 0 to 1.
  kShare,
  /// A mean or an extreme.
  kLevel,
  /// A level that only reflects the length of the run under a backlog or an overload.
  kCycleTime,
  /// A count for each working hour, at full load and in steady state.
  kSustained,
};

inline std::string_view kind_name(MeasureKind kind) {
  constexpr std::array<std::string_view, 6> kNames{"total", "rate",       "share",
                                                   "level", "cycle time", "sustained"};
  return kNames[static_cast<std::size_t>(kind)];
}

/// Whether the report shows a measure in its main table, or in the folded one.
enum class Prominence { kMain, kDetail };

struct MeasureInfo {
  MeasureId id;
  /// JSON and CSV files use this name.
  std::string_view name;
  /// The unit is empty for shares and plain counts.
  std::string_view unit;
  MeasureKind kind;
  /// People are shown this many decimals. For a share they are those of its percentage.
  int decimals;
  Prominence prominence;
  std::string_view label;
  /// This sentence explains the measure in the manual.
  std::string_view meaning;
  /// Computes the measure from a replication's observations. It is null if the engine records the measure.
  std::optional<double> (*formula)(const ReplicationResult&);
};

namespace formulas {
#define OBSERVED(...)
#define DERIVED(id, name, ...) std::optional<double> name(const ReplicationResult& result);
#include "sim/stats/measures.def"
#undef DERIVED
#undef OBSERVED
}  // namespace formulas

/// Lists every measure, in the order of MeasureId.
inline constexpr std::array kMeasures{
#define ROW(formula, id, name, unit, kind, decimals, shown, label, meaning)                   \
  MeasureInfo{MeasureId::id, #name,   unit,   MeasureKind::kind, decimals, Prominence::shown, \
              label,         meaning, formula},
#define OBSERVED(...) ROW(nullptr, __VA_ARGS__)
#define DERIVED(id, name, ...) ROW(&formulas::name, id, name, __VA_ARGS__)
#include "sim/stats/measures.def"
#undef DERIVED
#undef OBSERVED
#undef ROW
};

inline const MeasureInfo& info_of(MeasureId id) {
  return kMeasures[static_cast<std::size_t>(id)];
}

/// Returns the measure that has this name in the result files, if there is one.
inline std::optional<MeasureId> find_measure(std::string_view name) {
  for (const MeasureInfo& measure : kMeasures) {
    if (measure.name == name) return measure.id;
  }
  return std::nullopt;
}

/// Holds one `T` for each measure.
template <class T>
class PerMeasure {
 public:
  T& operator[](MeasureId id) { return items_[static_cast<std::size_t>(id)]; }
  const T& operator[](MeasureId id) const { return items_[static_cast<std::size_t>(id)]; }
  bool operator==(const PerMeasure&) const = default;

 private:
  std::array<T, kMeasures.size()> items_{};
};

/// A measure has no value if the run cannot give one, as with the cycle time when no order was finished.
using MeasureValues = PerMeasure<std::optional<double>>;

}  // namespace fishbone
