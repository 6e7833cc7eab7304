#include "sim/engine/empty_running.hpp"

namespace fishbone {

EmptyRunning::EmptyRunning(const Yard& yard, Vehicle& vehicle, NodeId start)
    : yard_(yard), vehicle_(vehicle), node_(start) {}

void EmptyRunning::claim(SlotId slot) {
  const SlotId old = yard_.claims.held_by(vehicle_.id());
  yard_.claims.claim(vehicle_.id(), slot);
  if (old.valid() && yard_.claims.wanted_by(old).valid())
    yard_.kernel.wake(actor_of(yard_.claims.wanted_by(old)));
}

Roads::EmptyLeg EmptyRunning::drive(NodeId to, bool via_home) {
  const Roads::EmptyLeg leg = yard_.roads.drive_empty(vehicle_, node_, to, via_home, yard_.kernel.now());
  if (std::exchange(holds_charger_, false)) yard_.chargers.give_back(node_);
  node_ = to;
  return leg;
}

void EmptyRunning::log_way_home(double metres) {
  if (!std::exchange(owes_way_home_, false)) {
    vehicle_.log(Purpose::kService, metres);
    return;
  }
  vehicle_.log(Purpose::kEmpty, metres);
  yard_.stats.detoured(metres - yard_.distances.to_home(std::exchange(anchor_, {})).metres());
}

void EmptyRunning::log_fetch(double metres, SlotId slot) {
  vehicle_.log(Purpose::kEmpty, metres);
  const Distance shortest =
      anchor_.valid() ? yard_.distances.empty(anchor_, slot) : yard_.distances.from_home(slot);
  yard_.stats.detoured(metres - shortest.metres());
}

void EmptyRunning::set_off_for(SlotId slot, bool from_home) {
  const AgvId self = vehicle_.id();
  for (AgvId holder; (holder = yard_.claims.holder(slot)).valid() && holder != self;) {
    yard_.claims.want(self, slot);
    yard_.kernel.wake(actor_of(holder));
    rest(Activity::kBlocked, {"slot", slot.index(), holder});
  }
  claim(slot);
  const Floor& floor = yard_.distances.floor();
  const bool pooled = yard_.control.mode != Mode::kTours;
  const bool from_charger = node_ != floor.home && !floor.nodes[node_].slot.valid();
  if (pooled) anchor_ = floor.nodes[node_].slot;
  const Roads::EmptyLeg leg = drive(floor.slots[slot].node, from_home);
  if (from_home) log_way_home(leg.to_home_m);
  // A tour's fetch stands for a leg of the objective wherever it starts.
  if (pooled && from_charger) {
    vehicle_.log(Purpose::kService, leg.onward_m);
  } else {
    log_fetch(leg.onward_m, slot);
  }
}

void EmptyRunning::dropped_rack_in(SlotId slot) {
  anchor_ = slot;
  node_ = yard_.distances.floor().slots[slot].node;
  if (!avoids()) claim({});
}

void EmptyRunning::go_home() {
  owes_way_home_ = true;
  if (avoids()) return;
  log_way_home(drive(yard_.distances.floor().home, false).onward_m);
  yard_.kernel.sleep_until(vehicle_.ready());
}

void EmptyRunning::go_to_charger(NodeId charger) {
  claim({});
  vehicle_.log(Purpose::kService, drive(charger, false).onward_m);
  holds_charger_ = true;
  yard_.kernel.sleep_until(vehicle_.ready());
}

void EmptyRunning::finish_charging() {
  if (!avoids() && std::exchange(holds_charger_, false)) yard_.chargers.give_back(node_);
}

bool EmptyRunning::make_way(bool is_idle) {
  const SlotId here = yard_.claims.held_by(vehicle_.id());
  const bool via_home = is_idle && owes_way_home_;
  if (!via_home && !holds_charger_ && !(here.valid() && yard_.claims.wanted_by(here).valid())) return false;
  const Floor& floor = yard_.distances.floor();
  const SlotId slot = yard_.claims.nearest_unclaimed(via_home ? floor.nodes[floor.home].at : vehicle_.at());
  claim(slot);
  const Roads::EmptyLeg leg = drive(floor.slots[slot].node, via_home);
  if (via_home) log_way_home(leg.to_home_m);
  vehicle_.log(Purpose::kService, leg.onward_m);
  yard_.kernel.sleep_until(vehicle_.ready());
  return true;
}

void EmptyRunning::rest(Activity activity, const WaitReason& reason) {
  if (make_way(activity == Activity::kIdle)) return;
  vehicle_.stand(activity, yard_.kernel.now());
  yard_.kernel.wait(actor_of(vehicle_.id()), reason);
}

}  // namespace fishbone
