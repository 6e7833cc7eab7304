#pragma once

#include <filesystem>
#include <optional>
#include <vector>

namespace fishbone {

/// Stands for the name of a slotting method. method_named() gives the value for any name that is not here.
enum class Method { kRandom, kCoi, kTs, kTsSc, kJoint };
enum class Goal { kDistance, kMoves, kRate };

/// The paper's T, beta and eta.
struct TabuSettings {
  int iterations = 500;
  /// Each iteration prices this many swaps. If it is not stated, it is up to 100, and fewer where the history
  /// makes a swap slow to price.
  std::optional<int> candidates;
  int tabu_length = 10;
};

/// Ways to aim at future orders and not fit the history too closely. The defaults are off.
struct Guards {
  /// An order counts half at this age, which is a share of the history. With 0, age makes no difference.
  double recency_half_life = 0;
  /// Two SKUs count as ordered together only if that many waves hold both.
  int min_pair_orders = 1;
  /// A SKU with n orders is assumed to share this times sqrt(n + 1) further orders with its neighbours by
  /// code.
  double code_affinity = 0;
  /// This many orders are assumed for each SKU that the history does not name.
  double new_sku_orders = 0;
  /// This is the chance that a line would be missing if its wave came again.
  double line_dropout = 0;
  /// A wave of n lines counts n to the power of minus this.
  double large_wave_discount = 0;
  /// The moves that racks would make if their SKUs met by chance alone count this much beside the history's.
  double popularity_prior = 0;
  bool operator==(const Guards&) const = default;
};

/// What a search for the rate weighs beside travel. Replays choose them, and the defaults are off.
struct RateWeights {
  /// Stations wait for a busy rack. A line costs this many further moves on a rack that is as busy as a
  /// station, and less in proportion on any other.
  double busy_racks = 0;
  /// Each line brings this many refills, which the lots of a SKU share if they are on one rack.
  double refills = 0;
  /// Busy racks that stand together crowd their aisles. Each rack is moved down the list of slots at random,
  /// by up to this times the number of racks.
  double spread = 0;
  bool operator==(const RateWeights&) const = default;
};

/// The guards of `joint` and of re-slotting. If any is stated, those not stated are off, unless
/// `choose_others` is true.
struct GuardSettings {
  /// This matters only if no guard is stated. If it is true they are chosen on a split inside the history,
  /// and otherwise all are off.
  bool choose = true;
  std::optional<double> recency_half_life;
  std::optional<int> min_pair_orders;
  std::optional<double> code_affinity;
  std::optional<double> new_sku_orders;
  std::optional<double> line_dropout;
  std::optional<double> large_wave_discount;
  std::optional<double> popularity_prior;
  bool choose_others = false;

  bool is_any_stated() const {
    return recency_half_life || min_pair_orders || code_affinity || new_sku_orders || line_dropout ||
           large_wave_discount || popularity_prior;
  }
  bool is_any_chosen() const { return choose && (choose_others || !is_any_stated()); }
};

/// The scenario's `slotting` section.
struct SlottingSettings {
  std::vector<Method> methods{Method::kCoi, Method::kTsSc};
  /// This is what `joint` and re-slotting aim at.
  Goal objective = Goal::kDistance;
  /// Apriori calls a set of SKUs frequent if at least this many waves hold it.
  int min_support = 2;
  TabuSettings tabu;
  /// This is the work that `joint` does, as a multiple of the default.
  double effort = 1;
  GuardSettings guards;
  /// This file holds the site's slotting today. The path is empty if there is nothing to re-slot.
  std::filesystem::path current;
  /// Re-slotting may ask for at most this many relocations.
  int relocations = 100;
  /// If this names a file, that slotting is used as it is, in place of the methods and of `current`.
  std::filesystem::path file;

  /// Returns the slotting file that is read, or an empty path.
  const std::filesystem::path& file_to_read() const { return file.empty() ? current : file; }
};

}  // namespace fishbone
