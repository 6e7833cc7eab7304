#pragma once

#include <cstddef>
#include <vector>

#include "sim/stats/trace.hpp"

namespace fishbone {

/// Keeps the start of a trace, bounded in time and in rows, for the report's animation.
class ReplayRecorder final : public TraceSink {
 public:
  using Tracks = IdVector<AgvId, std::vector<TraceRow>>;

  ReplayRecorder(std::size_t agvs, Seconds longest, std::size_t most_rows);

  void write(const TraceRow& row) override;
  Seconds wanted_until() const override { return until_; }

  /// Once the run is over: each AGV's rows up to wanted_until(), and one more if it is under way then. They
  /// do not depend on whether later rows were written.
  const Tracks& finish();

 private:
  void shorten();

  Tracks tracks_;
  Seconds until_;
  std::size_t most_rows_;
  std::size_t rows_since_shortening_ = 0;
};

}  // namespace fishbone
