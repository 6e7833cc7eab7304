#pragma once

#include "optimizer/forecast/rules.hpp"

namespace fishbone::forecasting {

/// The window of planned mode, and its choice of the order that fits a station best.
class OrderChoice {
 public:
  struct Fit {
    OrderId order;
    StationId station;
  };

  OrderChoice(const Scope& scope, Seconds usual_trip);

  /// Lets in those of the first `arrived` orders that the window allows. Returns whether any may open.
  bool extend_window(std::size_t arrived);
  /// `stations` starts with the one that has the least work left. `present` may name the rack at its picker.
  Fit best(std::span<const StationId> stations, RackId present);
  /// Returns the best order of one need whose rack is coming or standing, or an invalid id if there is none.
  OrderId best_of_one_need(StationId station);
  void take(OrderId order);

  std::size_t orders_on_offer() const { return window_.size(); }
  /// Returns how many of those need the rack. Copies share an order.
  double demand_for(RackId rack) const;
  /// Returns the share of all orders so far that have needed the rack.
  double turnover(RackId rack) const { return needed_[rack] / static_cast<double>(entered_); }

 private:
  struct Entry {
    OrderId order;
    /// This is one over the root of the number of needs.
    float weight = 0;
    std::span<const Need> needs;
  };
  struct Scored {
    OrderId order;
    float score = 0;
  };

  void measure_farness(GroupId group);
  void change_demand(GroupId group, int by);
  float saving(GroupId group, StationId station) const;
  Scored best_among(std::span<const Entry> entries, StationId station, RackId present);

  Scope scope_;
  const SiteState& site_;
  Seconds usual_trip_;
  std::size_t entered_ = 0;
  std::vector<Entry> window_;
  std::vector<Entry> of_one_need_;
  IdVector<GroupId, int> demand_;
  /// This is in trips: what a fit saves less because the group is popular.
  IdVector<GroupId, float> popularity_;
  IdVector<RackId, double> needed_;
  /// This is in trips too: what the group's way to each station costs more than usual.
  IdVector<StationId, IdVector<GroupId, float>> farness_;

  // Scratch space.
  IdVector<GroupId, float> at_hand_;
  IdVector<GroupId, float> savings_;
  std::vector<Entry> candidates_;
};

}  // namespace fishbone::forecasting
