#include <fmt/format.h>

#include "optimizer/method_registry.hpp"
#include "tools/formats/scenario/keys.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// As with policies, only the registry of the run can tell whether a name stands for anything.
ValueType<Method> method_type() {
  const std::vector<std::string> built_in = MethodRegistry::built_in().names();
  const std::string allowed = joined(built_in) + ", or a method that your own program adds";
  return {allowed,
          fmt::format(R"({{"anyOf": [{}, {{"type": "string", "pattern": "^[a-z][a-z0-9_]*$"}}]}})",
                      value_type::word(built_in).schema),
          [=](const YamlValue& value) {
            if (!is_method_name(value.text)) refuse_value(value, allowed, built_in);
            return method_named(value.text);
          },
          [](Method method) { return YamlValue::plain(std::string(method_name(method))); }};
}

void add_guard_keys(KeyTable& keys, GuardSettings& guards) {
  using namespace value_type;
  keys.add("slotting.guards", guards.choose, flag(),
           "Whether `joint` and re-slotting choose their guards against overfitting on splits inside the "
           "history. If this is false, those not stated are off.");
  keys.add("slotting.choose_other_guards", guards.choose_others, flag(),
           "If any of the next seven guards is stated, the others are off, unless this is true.");
  keys.add(
      "slotting.recency_half_life", guards.recency_half_life, optional(number(0, 100)),
      "The age, as a share of the history, at which an order counts half. 0 turns recency weighting off.");
  keys.add("slotting.min_pair_orders", guards.min_pair_orders, optional(whole(1, 1'000'000'000)),
           "Two SKUs count as ordered together only if that many waves hold both. 1 is off.");
  keys.add("slotting.code_affinity", guards.code_affinity, optional(number(0, 1000)),
           "The pull between SKUs whose codes sort side by side. 0 is off.");
  keys.add("slotting.new_sku_orders", guards.new_sku_orders, optional(number(0, 1e9)),
           "The orders assumed for each SKU that the history does not name. 0 is off.");
  keys.add("slotting.line_dropout", guards.line_dropout, optional(number(0, 0.9)),
           "The chance assumed that a line would be missing if its wave came again. 0 is off.");
  keys.add("slotting.large_wave_discount", guards.large_wave_discount, optional(number(0, 1)),
           "A wave of n lines counts n to the power of minus this. 0 is off.");
  keys.add("slotting.popularity_prior", guards.popularity_prior, optional(number(0, 1000)),
           "The weight of the moves that racks would make if SKUs met by chance alone. More leans towards "
           "`coi`. 0 is off.");
}

void add_column_keys(KeyTable& keys, SlottingColumns& columns) {
  const auto add = [&](const char* name, std::string& column, const char* content) {
    keys.add(fmt::format("slotting.columns.{}", name), column, value_type::text(),
             fmt::format("The column of a slotting file with {}.", content));
  };
  add("sku", columns.sku, "the SKUs");
  add("quantity", columns.quantity,
      "each bin's stock on hand. It is read only if it is named here, and turns `stock` on");
  add("rack", columns.rack, "the names of racks, or `none`");
  add("slot", columns.slot, "the floor's slots, or `none` if they number the bins of a rack");
  add("zone", columns.zone, "zones, or `none`");
  add("aisle", columns.aisle, "aisles, or `none`");
  add("position", columns.position, "positions along an aisle, or `none`");
  add("x", columns.x, "the racks' x in metres, or `none`");
  add("y", columns.y, "the racks' y in metres, or `none`");
  add("location", columns.location, "codes of places, or `none`");
}

}  // namespace

void add_slotting_keys(KeyTable& keys, SlottingSettings& slotting, SlottingColumns& columns) {
  using namespace value_type;
  keys.add("slotting.methods", slotting.methods, distinct(list(method_type(), 1, 100)),
           "The methods to compare.");
  keys.add("slotting.objective", slotting.objective, choice<Goal>({"distance", "moves", "rate"}),
           "What `joint` and re-slotting aim at: the least travel, the fewest rack moves, or the highest "
           "sustained "
           "rate of this very site.");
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
  add_guard_keys(keys, slotting.guards);
  keys.add_path("slotting.file", slotting.file, path(),
                "A slotting that is used as it is, under the name `given`, in place of the methods.");
  keys.add_path("slotting.current", slotting.current, path(),
                "A file with the site's slotting today, to be improved by a few relocations.");
  keys.add("slotting.relocations", slotting.relocations, whole(0, 1'000'000),
           "The most relocations that re-slotting may ask for. Moving one SKU or one rack is one.");
  add_column_keys(keys, columns);
}

}  // namespace fishbone
