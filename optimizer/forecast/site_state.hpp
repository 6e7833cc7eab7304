#pragma once

#include <algorithm>

#include "optimizer/forecast/needs.hpp"
#include "sim/warehouse/distances.hpp"

namespace fishbone::forecasting {

/// A need of an open order.
struct Call {
  OrderId order;
  StationId station;
  Need need;
};

/// The untimed model's record of open orders and racks that are out. It holds no rule.
class SiteState {
 public:
  /// What a station's orders ask of one group.
  struct Interest {
    int waiting = 0;
    /// This many racks with the group are to stop there.
    int coming = 0;
  };
  struct Station {
    int open = 0;
    int racks_due = 0;
    Seconds work_due{};
    Seconds work_left{};
    /// No rack has been sent for these. They are in the order in which they were opened.
    std::vector<Call> waiting;
    IdVector<GroupId, Interest> interest;
  };
  struct Rack {
    SlotId slot;
    bool is_out = false;
    /// It takes calls for the stations from this one on, but for those in `visited`.
    StationId first_open;
    /// This is invalid unless the rack is bound for a station.
    StationId next;
    std::vector<Call> calls;
    /// The first of these is `next`.
    std::vector<StationId> stops;
    std::vector<StationId> visited;

    bool will_pass(StationId station) const {
      return first_open <= station && std::ranges::count(visited, station) == 0;
    }
    bool will_stop(StationId station) const { return std::ranges::count(stops, station) > 0; }
  };

  /// `presentation` is the picker's time that each rack costs. `needs` and `distances` must outlive this
  /// object.
  SiteState(const Needs& needs, const Slotting& slotting, const Distances& distances, Seconds presentation);

  const Needs& needs() const { return needs_; }
  const IdVector<StationId, Station>& stations() const { return stations_; }
  std::size_t racks() const { return racks_.size(); }
  const Rack& rack(RackId rack) const { return racks_[rack]; }
  int needs_waiting(OrderId order) const { return orders_[order].waiting; }
  /// Returns how many orders have opened since this one did, or since its last rack was sent.
  std::size_t opened_since_served(OrderId order) const { return opened_ - orders_[order].opened_when_served; }
  /// Returns the waiting lines, at all stations, that the rack could serve.
  int lines_waiting(RackId rack) const {
    int lines = 0;
    for (const GroupId group : needs_.groups_on(rack)) lines += lines_waiting_[group];
    return lines;
  }
  /// Returns how many stations wait for the group or will get it, for each of its racks, but at most 1.
  float contention(GroupId group) const { return contention_[group]; }
  std::size_t orders_opened() const { return opened_; }
  bool is_wanted(RackId rack, StationId station) const;
  Seconds work_of(RackId rack, StationId station) const;

  /// Opens an order. Its needs go to racks that will stop at the station or, if `any_passing`, pass it.
  void open(OrderId order, StationId station, bool any_passing);
  void take_out(RackId rack);
  /// Gives a rack that is out all the station's waiting calls that it can serve.
  void send(RackId rack, StationId station);
  /// Commits the rack to its next stop, and returns that. It returns an invalid id if there is none.
  StationId set_off(RackId rack);
  /// Serves one of the rack's calls at its next stop and returns it, or ends the stop if none is left.
  std::optional<Call> serve_call(RackId rack);
  bool is_done(OrderId order) const { return orders_[order].unserved == 0; }
  void put_back(RackId rack, SlotId slot);

 private:
  struct Progress {
    int waiting = 0;
    int unserved = 0;
    std::size_t opened_when_served = 0;
  };

  void bind(RackId rack, const Call& call);
  void add_interest(Station& station, GroupId group, Interest more);

  const Needs& needs_;
  const Distances& distances_;
  Seconds presentation_;
  IdVector<StationId, Station> stations_;
  IdVector<RackId, Rack> racks_;
  IdVector<OrderId, Progress> orders_;
  IdVector<GroupId, int> lines_waiting_;
  IdVector<GroupId, int> stations_interested_;
  IdVector<GroupId, float> contention_;
  std::size_t opened_ = 0;
  /// Scratch space, all false between calls.
  IdVector<GroupId, char> is_on_rack_;
};

}  // namespace fishbone::forecasting
