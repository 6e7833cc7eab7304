#include "tools/formats/orders/site_clock.hpp"

#include <fmt/format.h>
#include <unicode/strenum.h>
#include <unicode/timezone.h>

#include <algorithm>
#include <map>
#include <vector>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/text.hpp"

namespace fishbone {
namespace {

/// Abbreviations are left out: to ICU, BST is Bangladesh and EST has no summer time.
std::vector<std::string> zone_names() {
  UErrorCode status = U_ZERO_ERROR;
  const std::unique_ptr<icu::StringEnumeration> all(icu::TimeZone::createEnumeration(status));
  std::vector<std::string> names{"UTC"};
  for (const char* name = nullptr; all && (name = all->next(nullptr, status)) != nullptr;) {
    if (std::string_view(name).find('/') != std::string_view::npos) names.emplace_back(name);
  }
  return names;
}

std::map<Seconds, std::size_t> count_offsets(std::span<const OffsetTime> times) {
  std::map<Seconds, std::size_t> counts;
  for (const OffsetTime& time : times) ++counts[time.offset];
  return counts;
}

Seconds usual_offset(const std::map<Seconds, std::size_t>& counts) {
  return std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })->first;
}

std::string offset_name(Seconds offset) {
  return offset == Seconds(0) ? "UTC" : fmt::format("UTC{:+g} h", Hours(offset).count());
}

}  // namespace

struct SiteClock::Zone {
  explicit Zone(const std::string& name)
      : rules(icu::TimeZone::createTimeZone(icu::UnicodeString::fromUTF8(name))) {}

  Seconds offset_at(Seconds utc) const {
    std::int32_t standard_ms = 0;
    std::int32_t summer_ms = 0;
    UErrorCode status = U_ZERO_ERROR;
    rules->getOffset(utc.count() * 1000, /*local=*/0, standard_ms, summer_ms, status);
    return Seconds((standard_ms + summer_ms) / 1000.0);
  }

  std::unique_ptr<icu::TimeZone> rules;
};

std::string time_zone_fault(const std::string& name) {
  if (name.empty()) return "";
  const std::vector<std::string> names = zone_names();
  if (std::ranges::find(names, name) != names.end()) return "";
  return "such as Europe/Berlin, America/Chicago or UTC" +
         (name.find('/') == std::string::npos ? "" : did_you_mean(name, names));
}

SiteClock::SiteClock(const OrderSettings& settings, std::span<const OffsetTime> times, InputReport& report) {
  if (const std::string fault = time_zone_fault(settings.timezone); !fault.empty())
    throw SettingError("orders.timezone", "name a time zone, " + fault);
  if (times.empty()) {
    if (!settings.timezone.empty())
      report.warn(
          "orders.timezone has no effect, as no time states an offset from UTC. Such times are the site's "
          "already.");
  } else if (!settings.timezone.empty()) {
    zone_ = std::make_unique<Zone>(settings.timezone);
    report.detect("clock", settings.timezone);
  } else if (settings.clock == OrderClock::kLocal) {
    choose_local_clock(times, report);
  } else {
    report.detect("clock", "UTC");
    if (const Seconds usual = usual_offset(count_offsets(times)); usual != Seconds(0)) {
      report.warn(
          fmt::format("Times at {} were turned into UTC, so days, hours and shifts are not the site's. "
                      "To keep its clock, set orders.clock to local, or name it in orders.timezone.",
                      offset_name(usual)));
    }
  }
}

SiteClock::~SiteClock() = default;

void SiteClock::choose_local_clock(std::span<const OffsetTime> times, InputReport& report) {
  const std::map<Seconds, std::size_t> counts = count_offsets(times);
  if (counts.size() == 2) {
    // The time that ruled out one zone mostly rules out the next too.
    OffsetTime telling = times.front();
    for (const std::string& name : zone_names()) {
      auto zone = std::make_unique<Zone>(name);
      const auto fits = [&](const OffsetTime& time) {
        return zone->offset_at((telling = time).utc) == time.offset;
      };
      if (!fits(telling) || !std::ranges::all_of(times, fits)) continue;
      zone_ = std::move(zone);
      return report.detect("clock", fmt::format("{}, and {} in summer", offset_name(counts.begin()->first),
                                                offset_name(counts.rbegin()->first)));
    }
  }
  offset_ = usual_offset(counts);
  report.detect("clock", offset_name(offset_));
  if (counts.size() == 1 && offset_ != Seconds(0)) return;
  report.warn(fmt::format(
      "{} {}, which was taken for the site's clock all year. If that is wrong, name the site's in "
      "orders.timezone, as in Europe/Berlin.",
      counts.size() == 1 ? "The times are in" : "The times are in several zones, and most in",
      offset_name(offset_)));
}

Seconds SiteClock::local(Seconds utc) const {
  return utc + (zone_ ? zone_->offset_at(utc) : offset_);
}

}  // namespace fishbone
