#pragma once

#include <deque>
#include <optional>

#include "sim/engine/bay.hpp"

namespace fishbone {

/// A bay in which AGVs move up in single file. One sets off from rest for the place behind the one that the
/// AGV ahead has already set off for; as both speed up and brake alike, they never come closer than a place.
/// At a corner it waits until that one is a whole place on.
/// A rack is admitted only when a place beyond the entry is certain, so no queue backs onto the road.
class SingleFileBay final : public Bay {
 public:
  using Bay::Bay;

  void admit(Vehicle& vehicle, bool holds_a_bay) override;
  bool admit_or_expect(Vehicle& vehicle, const EarlyStart& start) override;
  bool withdraw(const Vehicle& vehicle) override;
  bool has_free_place() const override;
  std::size_t entry_of(const Vehicle& vehicle) const override;
  void drive_to_pick_place(Vehicle& vehicle) override;
  void drive_to_last_place(Vehicle& vehicle) override;
  void leave(Seconds clear) override;

 private:
  struct Member {
    Vehicle* vehicle;
    /// Where it stands or has set off for.
    std::size_t place = 0;
    /// The pick place, and after picking the last place.
    std::size_t goal = 0;
    /// There is room beyond where it is moving to, so it must look again when it stops.
    bool can_go_further = false;
    std::size_t entry = 0;
    /// It gets this far without being held up.
    std::size_t sure_place = 0;
    /// It has set off from this corner and keeps others from it until `corner_clear`.
    std::optional<std::size_t> corner;
    Seconds corner_clear{};

    std::size_t rearmost_place() const { return corner.value_or(place); }
  };

  struct Inbound {
    const Vehicle* vehicle;
    std::size_t entry = 0;
  };

  struct Applicant {
    const Vehicle* vehicle;
    bool holds_a_bay = false;
    /// This is its time to the entry, if it may set off without a place.
    Seconds way{};
    /// This is set once it has done so.
    std::function<void()> on_admission;
  };

  bool take_free_place(const Vehicle& vehicle);
  bool is_applying(const Vehicle& vehicle) const;
  void wait_for_change(const Vehicle& vehicle);
  BayOutlook outlook_for(const Vehicle& vehicle, const VisitTimer& timer) const;
  void give_places();
  Member& member(const Vehicle& vehicle);
  std::size_t inbound_to(std::size_t entry) const;
  std::size_t sure_place_behind(const Member* ahead, std::size_t entry) const;
  bool is_short_cut_open() const;
  std::size_t room() const;
  bool give_place(const Vehicle& vehicle, bool is_bound_for_first_place);
  void set_off(Member& next, std::size_t limit);
  bool is_last_place_being_left() const;
  void move_up();
  void drive_to_goal(Vehicle& vehicle);

  /// The furthest in first.
  std::deque<Member> members_;
  /// Admitted and not yet at the entry.
  std::vector<Inbound> inbound_;
  /// Waiting for admission, in turn. Those in another bay may be holding up its picker, so they go before all
  /// that they can pass without taking the place that one under way counts on.
  std::deque<Applicant> applicants_;
  /// A rack that is no member any more is off the last place by this time.
  Seconds last_place_clear_{};
};

}  // namespace fishbone
