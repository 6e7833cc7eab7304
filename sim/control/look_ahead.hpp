#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "sim/control/plan_policies.hpp"

namespace fishbone {

/// Improves a greedy choice by rollouts. For each alternative it plays out the station's own orders and all
/// that wait, without times, and counts the visits until they are done. It is asked only while those are
/// few, which bounds its work: with many, the greedy scores are the better guide to what a choice is worth.
class LookAhead {
 public:
  /// Returns whether the orders are so few, and all that wait on offer, that the two functions below may be
  /// called.
  static bool applies(const Plan& plan);

  /// These return an index into the span. `regrets` says for each entry how many trips it loses against the
  /// best by the greedy score, which knows the distances too.
  std::size_t choose_order(std::span<const OrderId> orders, StationId station,
                           std::span<const double> regrets, const Plan& plan);
  std::size_t choose_visit(std::span<const Visit> visits, std::span<const double> regrets, const Plan& plan);

 private:
  /// This has a bit for each of `sources_`.
  using Sources = std::uint64_t;
  /// An order is the sources that it still needs.
  struct Orders {
    std::vector<Sources> open;
    std::vector<Sources> waiting;
  };

  bool set_up(StationId station, const Plan& plan);
  Sources needs_of(OrderId order, const Plan& plan);
  Sources served_by(RackId rack, const Plan& plan) const;
  void serve(Sources present);
  int visits_after(Sources present);

  std::vector<SourceId> sources_;
  std::vector<Sources> racks_;
  Sources coming_ = 0;
  std::size_t places_ = 0;
  Orders start_;
  Orders orders_;
};

}  // namespace fishbone
