#pragma once

#include <xbt/base.h>
// In SimGrid 3 this needs the header above.
#include <simgrid/version.h>

#include <functional>
#include <simgrid/s4u/Actor.hpp>
#include <simgrid/s4u/Engine.hpp>
#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/NetZone.hpp>
#include <string>

namespace fishbone {

/// The one host that all actors run on. It hides what differs between SimGrid 3 and 4.
class SimGridHost {
 public:
#if SIMGRID_VERSION >= 40000
  /// The engine owns the root zone, and a host in any other has no CPU model.
  explicit SimGridHost(const simgrid::s4u::Engine& engine)
      : host_(engine.get_netzone_root()->add_host("floor", 1.0)) {
    engine.get_netzone_root()->seal();
  }
#else
  explicit SimGridHost(const simgrid::s4u::Engine& /*engine*/)
      : host_(simgrid::s4u::create_empty_zone("warehouse")->create_host("floor", 1.0)->seal()) {
    host_->get_englobing_zone()->seal();
  }
#endif

  void add_actor(const std::string& name, const std::function<void()>& body) {
#if SIMGRID_VERSION >= 40100
    host_->add_actor(name, body);
#elif SIMGRID_VERSION >= 40000
    simgrid::s4u::Engine::add_actor(name, host_, body);
#else
    simgrid::s4u::Actor::create(name, host_, body);
#endif
  }

 private:
  simgrid::s4u::Host* host_;
};

}  // namespace fishbone
