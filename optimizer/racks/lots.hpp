#pragma once

#include <vector>

#include "optimizer/problem.hpp"

namespace fishbone {

/// Returns whether the stock of any SKU may lie on several racks.
bool has_further_bins(const Catalogue& catalogue);

/// A problem whose SKUs fill many bins, restated so that any slotting method can solve it. Each SKU is cut
/// into lots, which are bins that stay together. A lot stands in the catalogue as a SKU does, under its SKU's
/// code, and gets an equal share of that SKU's lines.
class Lots {
 public:
  /// `whole` must outlive this. The lots fit the racks that its SKUs need.
  explicit Lots(const SlottingProblem& whole);
  Lots(const Lots&) = delete;
  Lots& operator=(const Lots&) = delete;

  /// It is valid for as long as this lives.
  SlottingProblem problem() const;
  /// Returns a slotting of the lots as one of their SKUs.
  Slotting of_skus(Slotting slotting) const;

 private:
  void cut(const IdVector<SkuId, int>& lot_bins, int most_bins);
  void deal_out_lines();

  const SlottingProblem& whole_;
  Catalogue catalogue_;
  std::vector<SkuId> sku_of_lot_;
  /// The lots of a SKU follow each other. There is a further entry for the end.
  std::vector<std::size_t> first_lot_;
  std::vector<Order> history_;
};

}  // namespace fishbone
