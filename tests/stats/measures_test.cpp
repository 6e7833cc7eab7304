#include "sim/stats/measures.hpp"

#include <gtest/gtest.h>
#include <set>

#include "tests/support/isolated_run.hpp"

namespace fishbone {
namespace {

TEST(Measures, NamesAndLabelsAreDistinct) {
  std::set<std::string_view> words;
  for (const MeasureInfo& measure : kMeasures) words.insert({measure.name, measure.label});
  EXPECT_EQ(words.size(), 2 * kMeasures.size());
}

TEST(Measures, ARunRecordsEveryLineOfTheTableInItsOrder) {
  World world({}, {.racks = 10}, 2);
  world.add_random_orders(5, 2);
  std::string table;
  for (const MeasureInfo& measure : kMeasures) table += std::string(measure.name) + ' ';
  EXPECT_EQ(in_child_process([&] {
              std::string recorded;
              for (const auto& [name, value] : simulate(world.replication()).measures) recorded += name + ' ';
              return recorded;
            }),
            table);
}

}  // namespace
}  // namespace fishbone
