#include "tools/experiment/replay/replay_recorder.hpp"

#include <gtest/gtest.h>

namespace fishbone {
namespace {

TEST(ReplayRecorder, ShortensTheStretchForAllAgvsAlikeWhenRowsRunOut) {
  ReplayRecorder recorder(2, Seconds(600), 100);
  for (const AgvId agv : IdRange<AgvId>(2)) {
    for (int second = 0; second < 1000; ++second) {
      // The first AGV drives and the second stands.
      recorder.write({.time = Seconds(second), .agv = agv, .at = {agv.index() == 0 ? second : 0.0, 0}});
    }
  }
  const ReplayRecorder::Tracks& tracks = recorder.finish();
  EXPECT_EQ(recorder.wanted_until(), Seconds(49));
  EXPECT_EQ(tracks[AgvId(0)].size(), 51U);
  EXPECT_EQ(tracks[AgvId(1)].size(), 50U);
}

}  // namespace
}  // namespace fishbone
