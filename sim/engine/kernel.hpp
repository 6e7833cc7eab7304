#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "sim/warehouse/ids.hpp"
#include "sim/warehouse/units.hpp"

namespace fishbone {

using ActorId = Id<struct ActorTag>;

/// What an actor waits for, such as "slot" 17 held by AGV 5. With no `what`, it only waits for work.
struct WaitReason {
  const char* what = nullptr;
  std::size_t number = 0;
  AgvId holder;
};

/// Runs actors on SimGrid, one at a time. An actor gives way only in sleep_until and wait, so between those
/// it may change shared state freely. A process can make one Kernel in its life.
class Kernel {
 public:
  /// This is the latest time that a run may reach, about 32 years. Beyond it the clock is too coarse to keep
  /// AGVs apart.
  static constexpr Seconds kLatest{1e9};

  Kernel();
  ~Kernel();

  /// Adds an actor and returns its id. Actors are numbered from 0 in the order they are added.
  ActorId add_actor(std::string name, std::function<void()> body);
  /// Returns when every actor has ended or waits with nobody left to wake it. Rethrows what an actor threw.
  void run();
  /// Returns a line for each actor that was left waiting for something. Call it after run().
  std::vector<std::string> unmet_waits() const;

  Seconds now() const { return now_; }
  /// Throws InputError for a time after kLatest.
  void sleep_until(Seconds time);
  /// Suspends the actor until wake() is called for it. That need not mean that the reason is gone.
  void wait(ActorId self, const WaitReason& reason);
  /// Wakes an actor, which then runs once the caller gives way. It does nothing unless the actor is waiting.
  void wake(ActorId actor);

 private:
  struct State;

  void act(ActorId self);
  void deliver_wakes();
  void resume();
  void end_run();

  std::unique_ptr<State> state_;
  Seconds now_{};
};

/// Returns an AGV's actor. The AGVs must be the first actors added to the kernel.
inline ActorId actor_of(AgvId agv) {
  return ActorId(agv.index());
}

}  // namespace fishbone
