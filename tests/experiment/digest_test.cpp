#include "tools/experiment/workers/digest.hpp"

#include <gtest/gtest.h>

#include <cstring>
#include <functional>
#include <set>

#include "sim/warehouse/orders.hpp"
#include "tools/experiment/workers/message.hpp"

namespace fishbone {
namespace {

/// No code lists the members of this.
struct Parcel {
  Order order;
  std::optional<Seconds> due;
  Distance way;
  std::vector<std::string> labels;
};

Parcel parcel() {
  return {{"A", Seconds(1), {{SkuId(2), 3}}}, Seconds(0), Distance::from_metres(4), {"ab", "c"}};
}

TEST(Digest, EveryMemberOfAStructCounts) {
  const std::vector<std::function<void(Parcel&)>> changes{
      [](Parcel& /*same*/) {},
      [](Parcel& each) { each.order.name = "B"; },
      [](Parcel& each) { each.order.time = Seconds(2); },
      [](Parcel& each) { each.order.lines[0].sku = SkuId(1); },
      [](Parcel& each) { each.order.lines[0].quantity = 1; },
      [](Parcel& each) { each.due.reset(); },
      [](Parcel& each) { each.way = {}; },
      [](Parcel& each) {
        each.labels = {"a", "bc"};
      }};
  std::set<std::string> digests;
  for (const auto& change : changes) {
    Parcel changed = parcel();
    change(changed);
    const std::string digest = Digest().add(changed).hex();
    EXPECT_TRUE(digests.insert(digest).second);
    EXPECT_EQ(Digest().add(unpacked_as<Parcel>(packed(changed))).hex(), digest);
  }
}

TEST(Digest, ThePaddingOfAStructDoesNotCount) {
  OrderLine line;
  std::memset(static_cast<void*>(&line), 0xff, sizeof line);
  line.sku = SkuId(2);
  line.quantity = 3;
  EXPECT_EQ(Digest().add(line).hex(), Digest().add(SkuId(2)).add(3.0).hex());
}

}  // namespace
}  // namespace fishbone
