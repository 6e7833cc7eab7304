#include "optimizer/forecast/needs.hpp"

namespace fishbone::forecasting {

/// Rack by rack, each group is split into its SKUs that are on the rack and the rest.
IdVector<SkuId, GroupId> Needs::form_groups(const Slotting& slotting, std::size_t sku_count) {
  struct Split {
    GroupId parent;
    RackId by_rack;
    GroupId latest_child;
    GroupId kept_as;
  };
  IdVector<GroupId, Split> splits(1);
  IdVector<SkuId, GroupId> group_of(sku_count, GroupId(0));
  for (const RackId rack : slotting.racks.ids()) {
    for (const SkuId sku : slotting.racks[rack].bins) {
      const GroupId old = group_of[sku];
      if (splits[old].by_rack == rack) continue;
      if (const GroupId child = splits[old].latest_child; !child.valid() || splits[child].by_rack != rack) {
        const GroupId added = splits.add({old, rack});
        splits[old].latest_child = added;
      }
      group_of[sku] = splits[old].latest_child;
    }
  }
  groups_.resize(slotting.racks.size());
  for (GroupId& group : group_of) {
    GroupId& kept = splits[group].kept_as;
    if (!kept.valid()) {
      kept = racks_.add({});
      for (GroupId step = group; splits[step].parent.valid(); step = splits[step].parent) {
        racks_[kept].push_back(splits[step].by_rack);
        groups_[splits[step].by_rack].push_back(kept);
      }
    }
    group = kept;
  }
  return group_of;
}

Needs::Needs(const Slotting& slotting, std::size_t sku_count, std::span<const Order> orders,
             const ForecastPicking& picking)
    : lines_(count_lines(orders)) {
  const IdVector<SkuId, GroupId> group_of = form_groups(slotting, sku_count);
  // Each holds one more than the index of the group's latest need.
  IdVector<GroupId, std::size_t> latest(groups());
  needs_.reserve(lines_);
  for (const Order& order : orders) {
    for (const OrderLine& line : order.lines) {
      const GroupId group = group_of[line.sku];
      if (latest[group] <= first_need_.back()) {
        needs_.push_back({group});
        latest[group] = needs_.size();
      }
      Need& need = needs_[latest[group] - 1];
      ++need.lines;
      need.work_s += static_cast<float>((picking.line + picking.unit * line.quantity).count());
    }
    first_need_.push_back(needs_.size());
  }
}

}  // namespace fishbone::forecasting
