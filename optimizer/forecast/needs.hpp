#pragma once

#include "optimizer/forecast/forecast.hpp"

namespace fishbone::forecasting {

/// The SKUs that are on exactly the same racks form a group. Without copies, each rack has one.
using GroupId = Id<struct GroupTag>;

/// An order's lines of one group.
struct Need {
  GroupId group;
  std::uint32_t lines = 0;
  /// This is the picker's mean time, in single precision to keep the searches through needs quick.
  float work_s = 0;
};

/// The orders as the racks see them.
class Needs {
 public:
  Needs(const Slotting& slotting, std::size_t sku_count, std::span<const Order> orders,
        const ForecastPicking& picking);

  std::size_t orders() const { return first_need_.size() - 1; }
  std::size_t lines() const { return lines_; }
  std::size_t groups() const { return racks_.size(); }
  std::span<const Need> of(OrderId order) const {
    return {needs_.data() + first_need_[order.index()], needs_.data() + first_need_[order.index() + 1]};
  }
  std::span<const RackId> racks_with(GroupId group) const { return racks_[group]; }
  std::span<const GroupId> groups_on(RackId rack) const { return groups_[rack]; }

 private:
  IdVector<SkuId, GroupId> form_groups(const Slotting& slotting, std::size_t sku_count);

  IdVector<GroupId, std::vector<RackId>> racks_;
  IdVector<RackId, std::vector<GroupId>> groups_;
  std::size_t lines_;
  std::vector<Need> needs_;
  std::vector<std::size_t> first_need_{0};
};

}  // namespace fishbone::forecasting
