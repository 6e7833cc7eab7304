#pragma once

#include <deque>

#include "sim/control/dispatcher.hpp"
#include "sim/warehouse/cover.hpp"

namespace fishbone {

/// The paper's model: one AGV serves a wave of orders, always fetching the nearest rack that it still needs.
class TourDispatcher final : public Dispatcher {
 public:
  TourDispatcher(const DispatchScope& scope, Stock& stock, DispatchListener& listener, int wave_size);

  void release(std::size_t count) override;
  Task next_task(AgvId agv, Point at) override;
  void withdraw(AgvId agv) override;
  bool needs_an_agv() const override { return !stopped() && wave_is_ready(); }
  void stop() override;

 private:
  struct Fetch {
    RackId rack;
    std::vector<StationJob> lines;
  };
  struct Tour {
    /// Racks not yet asked for.
    std::vector<Fetch> later;
    /// The rack that the AGV has, or is queued for.
    std::optional<Fetch> current;
    /// The slot of the last rack served; none before the first.
    SlotId last_slot;
  };

  bool wave_is_ready() const;
  void take_wave(Tour& tour);
  void ask_for_nearest_rack(AgvId agv);
  Task trip_with(Fetch& fetch);
  void call_an_idle_agv();
  void on_rack_returned(AgvId agv, RackId rack) override;

  std::size_t wave_size_;
  RackCover cover_;
  std::size_t released_ = 0;
  std::size_t next_order_ = 0;
  IdVector<AgvId, Tour> tours_;
  /// The AGV that has the rack, then those that wait for it.
  IdVector<RackId, std::vector<AgvId>> turns_;
  std::deque<AgvId> idle_;
};

}  // namespace fishbone
