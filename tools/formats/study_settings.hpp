#pragma once

#include <string>
#include <vector>

namespace fishbone {

/// One swept key. Each value is YAML on one line, so that key + "=" + value is an override.
struct SweepAxis {
  std::string key;
  std::vector<std::string> values;
};

/// The scenario's `study` section.
struct StudySettings {
  /// In the order written. The parser has checked each key, and each value on its own.
  std::vector<SweepAxis> sweep;
};

}  // namespace fishbone
