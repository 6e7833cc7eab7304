#pragma once

#include <functional>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "sim/control/plan_policies.hpp"

namespace fishbone {

/// Throws the SettingError for a policy name that is not among the `known` ones.
[[noreturn]] void refuse_policy(const std::string& key, const std::string& name,
                                const std::vector<std::string>& known);

/// The policies of one kind, by the names that a scenario uses under `key`.
template <class Policy>
class PolicyMenu {
 public:
  using Factory = std::function<std::unique_ptr<Policy>()>;

  explicit PolicyMenu(std::string key) : key_(std::move(key)) {}

  /// Adds a policy, or replaces the one of that name.
  void add(const std::string& name, Factory factory) { factories_[name] = std::move(factory); }

  /// Makes a new policy of this name, attached to `site` if there is one. Throws SettingError if the name is
  /// unknown.
  std::unique_ptr<Policy> make(const std::string& name, const SiteView* site = nullptr) const {
    const auto found = factories_.find(name);
    if (found == factories_.end()) refuse_policy(key_, name, names());
    std::unique_ptr<Policy> policy = found->second();
    if (!policy) throw std::logic_error("the factory of the policy " + name + " made nothing");
    if constexpr (std::is_base_of_v<SitePolicy, Policy>) {
      if (site != nullptr) policy->attach(*site);
    }
    return policy;
  }

  std::vector<std::string> names() const {
    std::vector<std::string> result;
    result.reserve(factories_.size());
    for (const auto& [name, factory] : factories_) result.push_back(name);
    return result;
  }

 private:
  std::string key_;
  std::map<std::string, Factory> factories_;
};

/// To add a policy, start from built_in(), add to a menu, and pass the registry to simulate().
class PolicyRegistry {
 public:
  static PolicyRegistry built_in();

  PolicyMenu<OrderPolicy> order{"control.order_policy"};
  PolicyMenu<RackPolicy> rack{"control.rack_policy"};
  PolicyMenu<AgvPolicy> agv{"control.agv_policy"};
  PolicyMenu<ReturnPolicy> rack_return{"control.return_policy"};
  PolicyMenu<OpeningPolicy> opening{"control.opening_policy"};
  PolicyMenu<TripPolicy> trip{"control.trip_policy"};
  PolicyMenu<StopPolicy> stop{"control.stop_policy"};
};

}  // namespace fishbone
