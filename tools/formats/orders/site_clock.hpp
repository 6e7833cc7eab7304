#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>

#include "sim/warehouse/units.hpp"
#include "tools/formats/input_report.hpp"
#include "tools/formats/input_settings.hpp"

namespace fishbone {

/// Returns what is wrong with the name of a time zone, or nothing. An empty name is allowed.
std::string time_zone_fault(const std::string& name);

/// A time that states how far the clock that it was written by is ahead of UTC.
struct OffsetTime {
  Seconds utc;
  Seconds offset;
};

/// The clock that days, shifts and cut-offs go by. Times without an offset are on it already.
class SiteClock {
 public:
  /// `times` are all that state an offset.
  SiteClock(const OrderSettings& settings, std::span<const OffsetTime> times, InputReport& report);
  ~SiteClock();
  SiteClock(const SiteClock&) = delete;
  SiteClock& operator=(const SiteClock&) = delete;

  Seconds local(Seconds utc) const;

 private:
  struct Zone;

  void choose_local_clock(std::span<const OffsetTime> times, InputReport& report);

  /// Without a zone, the offset holds all year.
  std::unique_ptr<Zone> zone_;
  Seconds offset_{};
};

}  // namespace fishbone
