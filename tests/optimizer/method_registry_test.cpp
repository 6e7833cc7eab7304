#include "optimizer/method_registry.hpp"

#include <gmock/gmock.h>

#include "tests/optimizer/site.hpp"

namespace fishbone {
namespace {

TEST(MethodRegistry, TheEnumeratorsOfTheFirstReleaseKeepTheirNames) {
  std::vector<std::string_view> names(std::size(kEveryMethod));
  std::ranges::transform(kEveryMethod, names.begin(), method_name);
  EXPECT_THAT(names, testing::ElementsAre("random", "coi", "ts", "ts_sc", "joint", "by_code", "abc"));
}

TEST(MethodRegistry, RefusesNamesThatCannotBeFoldersOrThatResultsUse) {
  MethodRegistry registry;
  for (const char* name : {"", "../up", "Mine", "1st", "given", "current", "reslotted"})
    EXPECT_THROW(registry.add(name, methods::coi), std::invalid_argument) << name;
}

}  // namespace
}  // namespace fishbone
