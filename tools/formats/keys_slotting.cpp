#include "tools/formats/keys.hpp"

namespace fishbone {

void add_slotting_keys(KeyTable& keys, SlottingSettings& slotting) {
  using namespace value_type;
  keys.add("slotting.methods", slotting.methods,
           distinct(list(choice<Method>({"random", "coi", "ts", "ts_sc", "joint"}), 1, 5)),
           "The methods to compare.");
  keys.add("slotting.objective", slotting.objective, choice<Goal>({"distance", "moves"}),
           "What `joint` and re-slotting minimize.");
  keys.add("slotting.min_support", slotting.min_support, whole(1, 1'000'000'000),
           "For `ts` and `ts_sc`: the waves that must hold a set of SKUs for Apriori to call it frequent.");
  keys.add("slotting.iterations", slotting.tabu.iterations, whole(0, 1'000'000),
           "Iterations of the tabu search in `ts` and `ts_sc`.");
  keys.add(
      "slotting.candidates", slotting.tabu.candidates, optional(whole(1, 100'000)),
      "Swaps that the tabu search prices in each iteration. Not stated: 100, or fewer on a large history.");
  keys.add("slotting.tabu_length", slotting.tabu.tabu_length, whole(0, 1'000'000),
           "Iterations for which a swap stays forbidden.");
  keys.add("slotting.effort", slotting.effort, positive(1000),
           "The work `joint` does, as a multiple of the default. More takes longer and fits better.");
  keys.add(
      "slotting.guards", slotting.guards.choose, flag(),
      "Whether `joint` and re-slotting choose each of the next four settings, where it is not stated, on a "
      "split inside the history. If false, those not stated are off.");
  keys.add("slotting.recency_half_life", slotting.guards.recency_half_life, optional(number(0, 100)),
           "The share of the history over which an order's weight halves. 0 turns recency weighting off.");
  keys.add("slotting.min_pair_orders", slotting.guards.min_pair_orders, optional(whole(1, 1'000'000'000)),
           "Two SKUs count as ordered together only if that many waves hold both. 1 is off.");
  keys.add("slotting.code_affinity", slotting.guards.code_affinity, optional(number(0, 1e6)),
           "The pull between SKUs whose codes sort side by side, in orders. 0 is off.");
  keys.add("slotting.new_sku_orders", slotting.guards.new_sku_orders, optional(number(0, 1e6)),
           "The orders assumed for each SKU that the history does not name. 0 is off.");
  keys.add_path("slotting.current", slotting.current, path(),
                "A file with the site's slotting today, to be improved by a few relocations.");
  keys.add("slotting.relocations", slotting.relocations, whole(0, 1'000'000),
           "The most relocations that re-slotting may ask for. Moving one SKU or one rack is one.");
}

}  // namespace fishbone
