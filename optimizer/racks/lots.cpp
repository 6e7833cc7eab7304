#include "optimizer/racks/lots.hpp"

#include <algorithm>
#include <cmath>

#include "optimizer/racks/packing.hpp"
#include "sim/warehouse/random.hpp"

namespace fishbone {
namespace {

// A line that is larger than its lot takes several visits, so a lot is to hold this share of its SKU's lines
// whole.
constexpr double kLinesThatFit = 0.95;

/// Returns for each SKU the bins that most of its lines fit into.
IdVector<SkuId, int> bins_for_a_line(const SlottingProblem& problem) {
  const Catalogue& catalogue = problem.catalogue;
  IdVector<SkuId, std::vector<double>> quantities(catalogue.size());
  for (const Order& order : problem.history) {
    for (const OrderLine& line : order.lines) {
      if (catalogue[line.sku].further_bins > 0) quantities[line.sku].push_back(line.quantity);
    }
  }
  IdVector<SkuId, int> bins(catalogue.size(), 1);
  for (const SkuId sku : catalogue.ids()) {
    std::vector<double>& own = quantities[sku];
    const std::optional<double> units = catalogue[sku].units_per_bin;
    if (own.empty() || !units) continue;
    const auto large =
        own.begin() + static_cast<std::ptrdiff_t>(kLinesThatFit * static_cast<double>(own.size() - 1));
    std::nth_element(own.begin(), large, own.end());
    bins[sku] = static_cast<int>(std::clamp<double>(std::ceil(*large / *units), 1, problem.racks.bins));
  }
  return bins;
}

}  // namespace

bool has_further_bins(const Catalogue& catalogue) {
  return std::ranges::any_of(catalogue, [](const Sku& sku) { return sku.further_bins > 0; });
}

Lots::Lots(const SlottingProblem& whole) : whole_(whole) {
  const int bins = whole.racks.bins;
  const std::size_t racks = count_racks(whole.catalogue, bins);
  const IdVector<SkuId, int> lot_bins = bins_for_a_line(whole);
  // Lots of single bins always fit.
  for (int most = std::max(1, bins / 2);; most /= 2) {
    cut(lot_bins, most);
    if (most == 1 || count_racks(catalogue_, bins) <= racks) break;
  }
  deal_out_lines();
}

void Lots::cut(const IdVector<SkuId, int>& lot_bins, int most_bins) {
  catalogue_.clear();
  sku_of_lot_.clear();
  first_lot_.clear();
  for (const SkuId id : whole_.catalogue.ids()) {
    const Sku& sku = whole_.catalogue[id];
    first_lot_.push_back(catalogue_.size());
    const int size = std::min(lot_bins[id], most_bins);
    for (int left = sku.all_bins(); left > 0; left -= catalogue_.back().bins) {
      Sku lot = sku;
      const bool is_first = left == sku.all_bins();
      lot.further_bins = 0;
      lot.bins = std::max(std::min(size, left), is_first ? sku.bins : 1);
      if (sku.volume && sku.further_bins > 0) lot.volume = *sku.volume * lot.bins / sku.all_bins();
      if (!is_first) lot.pinned_slot = {};
      // The rack of a pinned slot is sure to have room only for the bins that must be on it.
      if (lot.pinned_slot.valid()) lot.bins = sku.bins;
      catalogue_.add(std::move(lot));
      sku_of_lot_.push_back(id);
    }
  }
  first_lot_.push_back(catalogue_.size());
}

/// Lines that were dealt out at random would hide which SKUs sell together. So orders are lined up by their
/// rarest SKU, and each lot gets one stretch of its SKU's lines: the orders of a rare SKU then meet the same
/// lots each time.
void Lots::deal_out_lines() {
  history_.assign(whole_.history.begin(), whole_.history.end());
  IdVector<SkuId, std::size_t> lines(whole_.catalogue.size());
  for (const Order& order : history_) {
    for (const OrderLine& line : order.lines) ++lines[line.sku];
  }
  std::vector<std::pair<std::uint64_t, std::uint64_t>> keys;
  std::vector<std::size_t> lined_up;
  for (const Order& order : history_) {
    const SkuId rarest =
        std::ranges::min(order.lines, {}, [&](const OrderLine& line) { return lines[line.sku]; }).sku;
    keys.emplace_back(Random(0, "lot of a SKU", rarest.index()).next(),
                      Random(0, "lot", lined_up.size()).next());
    lined_up.push_back(lined_up.size());
  }
  std::ranges::stable_sort(lined_up, {}, [&](std::size_t order) { return keys[order]; });
  IdVector<SkuId, std::size_t> dealt(lines.size());
  for (const std::size_t order : lined_up) {
    for (OrderLine& line : history_[order].lines) {
      const std::size_t first = first_lot_[line.sku.index()];
      const std::size_t lots = first_lot_[line.sku.index() + 1] - first;
      const std::size_t lot = dealt[line.sku]++ * lots / lines[line.sku];
      line.sku = SkuId(first + lot);
    }
  }
}

SlottingProblem Lots::problem() const {
  SlottingProblem of_lots{whole_.distances, catalogue_,     history_,   whole_.racks,
                          whole_.wave_size, whole_.pooling, sku_of_lot_};
  if (!whole_.measure_rates) return of_lots;
  of_lots.measure_rates = [this](std::span<const RateQuestion> asked, int threads, const Progress& progress) {
    std::vector<RateQuestion> questions(asked.begin(), asked.end());
    for (RateQuestion& question : questions) question.slotting = of_skus(std::move(question.slotting));
    return whole_.measure_rates(questions, threads, progress);
  };
  return of_lots;
}

Slotting Lots::of_skus(Slotting slotting) const {
  for (Rack& rack : slotting.racks) {
    for (SkuId& sku : rack.bins) sku = sku_of_lot_[sku.index()];
    std::ranges::sort(rack.bins);
  }
  return slotting;
}

}  // namespace fishbone
