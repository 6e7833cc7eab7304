#include "tools/experiment/replay/replay_recorder.hpp"

#include <algorithm>

namespace fishbone {

ReplayRecorder::ReplayRecorder(std::size_t agvs, Seconds longest, std::size_t most_rows)
    : tracks_(agvs), until_(longest), most_rows_(most_rows) {}

void ReplayRecorder::write(const TraceRow& row) {
  std::vector<TraceRow>& track = tracks_[row.agv];
  if (!track.empty() && track.back().time > until_) return;
  track.push_back(row);
  if (++rows_since_shortening_ > most_rows_) shorten();
}

const ReplayRecorder::Tracks& ReplayRecorder::finish() {
  shorten();
  for (std::vector<TraceRow>& track : tracks_) {
    const bool ends_late = track.size() > 1 && track.back().time > until_;
    if (ends_late && track.back().at == track[track.size() - 2].at) track.pop_back();
  }
  return tracks_;
}

void ReplayRecorder::shorten() {
  rows_since_shortening_ = 0;
  std::vector<Seconds> times;
  for (const std::vector<TraceRow>& track : tracks_) {
    for (const TraceRow& row : track) times.push_back(row.time);
  }
  if (times.size() > most_rows_) {
    const auto last = times.begin() + static_cast<std::ptrdiff_t>(most_rows_) - 1;
    std::ranges::nth_element(times, last);
    until_ = std::min(until_, *last);
  }
  for (std::vector<TraceRow>& track : tracks_) {
    while (track.size() > 1 && track[track.size() - 2].time > until_) track.pop_back();
  }
}

}  // namespace fishbone
