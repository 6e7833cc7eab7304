#pragma once

#include <string>
#include <type_traits>

#include "tools/formats/scenario/scenario_text.hpp"

namespace fishbone {

/// Fills in the keys of a starter scenario that the user has not stated, each with a remark on where its
/// value is from.
class StarterKeys {
 public:
  explicit StarterKeys(Scenario& scenario) : scenario_(scenario) {}

  Scenario& scenario() const { return scenario_; }
  bool states(const std::string& path) const { return scenario_.places.contains(path); }
  const KeyRemarks& remarks() const { return remarks_; }

  /// `field` is that of `key` in the scenario.
  template <class T>
  void set(const std::string& key, T& field, const std::type_identity_t<T>& value, std::string remark = "") {
    if (states(key)) return;
    field = value;
    remarks_[key] = std::move(remark);
  }

 private:
  Scenario& scenario_;
  KeyRemarks remarks_;
};

}  // namespace fishbone
