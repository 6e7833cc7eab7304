#include "tools/formats/keys.hpp"

namespace fishbone {

void add_slotting_keys(KeyTable& keys, SlottingSettings& slotting) {
  using namespace value_type;
  keys.add("slotting.methods", slotting.methods,
           distinct(list(choice<Method>({"random", "coi", "ts", "ts_sc", "joint"}), 1, 5)),
           "The methods to compare.");
  keys.add("slotting.objective", slotting.objective, choice<Goal>({"distance", "moves"}),
           "What `joint` minimizes.");
}

}  // namespace fishbone
