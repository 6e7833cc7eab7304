#include "sim/engine/kernel.hpp"

#include <fmt/format.h>
#include <sys/mman.h>

#include <algorithm>
#include <csignal>
#include <simgrid/Exception.hpp>
#include <simgrid/s4u/Semaphore.hpp>

#include "sim/engine/simgrid_host.hpp"
#include "sim/warehouse/error.hpp"

namespace fishbone {
namespace {

namespace s4u = simgrid::s4u;

/// Unwinds an actor once the run is over, so that SimGrid never sees a deadlock.
struct RunIsOver {};

constexpr std::size_t kStackKibibytes = 512;

/// SimGrid aborts with a backtrace if it cannot have a stack, so the room for all of them is tried first.
void require_address_space(std::size_t actors) {
  constexpr std::size_t kGuardAndRecordKibibytes = 16;
  constexpr std::size_t kSpareKibibytes = 4096;
  const std::size_t bytes = (actors * (kStackKibibytes + kGuardAndRecordKibibytes) + kSpareKibibytes) << 10;
  void* room =
      mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (room == MAP_FAILED) throw std::bad_alloc();
  munmap(room, bytes);
}

std::unique_ptr<s4u::Engine> start_engine() {
  if (s4u::Engine::has_instance()) throw std::logic_error("a process can run only one simulation");
  std::vector<std::string> words{"fishbone", "--log=root.thres:critical",
                                 fmt::format("--cfg=contexts/stack-size:{}", kStackKibibytes)};
#ifdef __SANITIZE_ADDRESS__
  // AddressSanitizer cannot follow SimGrid's own switches between stacks.
  words.emplace_back("--cfg=contexts/factory:thread");
#endif
  std::vector<char*> argv;
  argv.reserve(words.size() + 1);
  for (std::string& word : words) argv.push_back(word.data());
  argv.push_back(nullptr);
  int argc = static_cast<int>(words.size());
  // SimGrid takes over Ctrl-C to print its own state, which is not its call in a user's program.
  struct sigaction on_interrupt {};
  sigaction(SIGINT, nullptr, &on_interrupt);
  auto engine = std::make_unique<s4u::Engine>(&argc, argv.data());
  sigaction(SIGINT, &on_interrupt, nullptr);
  return engine;
}

}  // namespace

struct Kernel::State {
  struct Actor {
    std::string name;
    std::function<void()> body;
    s4u::SemaphorePtr bell;
    bool waiting = false;
    WaitReason reason;
  };

  std::unique_ptr<s4u::Engine> engine = start_engine();
  IdVector<ActorId, Actor> actors;
  /// Releasing a semaphore lets other actors run, so wakes are held back until the waker gives way anyway.
  std::vector<ActorId> to_wake;
  std::size_t awake = 0;
  bool over = false;
  std::exception_ptr failure;
};

Kernel::Kernel() : state_(std::make_unique<State>()) {}
Kernel::~Kernel() = default;

ActorId Kernel::add_actor(std::string name, std::function<void()> body) {
  ++state_->awake;
  return state_->actors.add({std::move(name), std::move(body), s4u::Semaphore::create(0)});
}

void Kernel::run() {
  require_address_space(state_->actors.size());
  SimGridHost host(*state_->engine);
  for (const ActorId id : state_->actors.ids())
    host.add_actor(state_->actors[id].name, [this, id] { act(id); });
  state_->engine->run();
  if (state_->failure) std::rethrow_exception(state_->failure);
  if (!state_->over) throw std::runtime_error("SimGrid stopped with actors still asleep");
}

/// An exception that left an actor would abort the process.
void Kernel::act(ActorId self) {
  try {
    resume();
    state_->actors[self].body();
    if (--state_->awake == 0) end_run();
  } catch (const RunIsOver&) {
    return;
  } catch (const simgrid::ForcefulKillException&) {
    throw;
  } catch (...) {
    state_->failure = std::current_exception();
    end_run();
  }
  deliver_wakes();
}

void Kernel::end_run() {
  state_->over = true;
  for (const ActorId id : state_->actors.ids()) wake(id);
}

void Kernel::resume() {
  if (state_->over) throw RunIsOver{};
  now_ = Seconds(s4u::Engine::get_clock());
}

void Kernel::deliver_wakes() {
  while (!state_->to_wake.empty()) {
    const ActorId id = state_->to_wake.back();
    state_->to_wake.pop_back();
    state_->actors[id].bell->release();
  }
}

void Kernel::sleep_until(Seconds time) {
  if (!(time <= kLatest)) {
    throw InputError(
        "the run would last longer than the limit of 1e9 s (32 years); check the load, the dates of the "
        "orders, and the pick, repair and charging times, or set load.duration_s");
  }
  // SimGrid logs a line for a sleep below its precision. It also finds an event by adding a difference to
  // its clock, which is exact only while the clock at most doubles.
  constexpr Seconds kShortestSleep{1e-7};
  constexpr Seconds kLongestFirstSleep{1e5};
  while (time - now_ >= kShortestSleep) {
    deliver_wakes();
    s4u::this_actor::sleep_for(std::min(time - now_, std::max(now_, kLongestFirstSleep)).count());
    resume();
  }
}

void Kernel::wait(ActorId self, const WaitReason& reason) {
  State::Actor& actor = state_->actors[self];
  actor.waiting = true;
  actor.reason = reason;
  if (--state_->awake == 0) end_run();
  deliver_wakes();
  actor.bell->acquire();
  resume();
  actor.reason = {};
}

void Kernel::wake(ActorId actor) {
  if (!std::exchange(state_->actors[actor].waiting, false)) return;
  ++state_->awake;
  state_->to_wake.push_back(actor);
}

std::vector<std::string> Kernel::unmet_waits() const {
  std::vector<std::string> lines;
  for (const State::Actor& actor : state_->actors) {
    const WaitReason& reason = actor.reason;
    if (reason.what == nullptr) continue;
    lines.push_back(fmt::format("{} waits for {} {}", actor.name, reason.what, reason.number));
    if (reason.holder.valid()) lines.back() += fmt::format(", held by AGV {}", reason.holder.index());
  }
  return lines;
}

}  // namespace fishbone
