#pragma once

#include <chrono>
#include <cmath>
#include <compare>
#include <cstdint>
#include <limits>

namespace fishbone {

using Seconds = std::chrono::duration<double>;
using Hours = std::chrono::duration<double, std::ratio<3600>>;
inline constexpr Seconds kDay = Hours(24);
inline constexpr Seconds kNever{std::numeric_limits<double>::infinity()};

// The library's own go through a three-way comparison, which compiles to several branches in the hottest
// loops.
constexpr bool operator<(Seconds a, Seconds b) {
  return a.count() < b.count();
}
constexpr bool operator>(Seconds a, Seconds b) {
  return a.count() > b.count();
}
constexpr bool operator<=(Seconds a, Seconds b) {
  return a.count() <= b.count();
}
constexpr bool operator>=(Seconds a, Seconds b) {
  return a.count() >= b.count();
}

/// A length in whole micrometres, so that sums are exact and equal routes tie exactly.
class Distance {
 public:
  constexpr Distance() = default;
  static constexpr Distance from_micrometres(std::int64_t count) { return Distance(count); }
  static Distance from_metres(double metres) { return Distance(std::llround(metres * 1e6)); }

  constexpr std::int64_t micrometres() const { return micrometres_; }
  constexpr double metres() const { return static_cast<double>(micrometres_) / 1e6; }

  constexpr Distance& operator+=(Distance other) { return *this = *this + other; }
  constexpr Distance& operator-=(Distance other) { return *this = *this - other; }
  constexpr Distance operator+(Distance other) const { return Distance(micrometres_ + other.micrometres_); }
  constexpr Distance operator-(Distance other) const { return Distance(micrometres_ - other.micrometres_); }
  constexpr Distance operator*(std::int64_t times) const { return Distance(micrometres_ * times); }
  constexpr auto operator<=>(const Distance&) const = default;

 private:
  constexpr explicit Distance(std::int64_t count) : micrometres_(count) {}
  std::int64_t micrometres_ = 0;
};

/// A place on the floor in metres, x to the right and y up.
struct Point {
  double x = 0;
  double y = 0;
  bool operator==(const Point&) const = default;
};

inline double straight_metres(Point a, Point b) {
  return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

inline double rectilinear_metres(Point a, Point b) {
  return std::abs(a.x - b.x) + std::abs(a.y - b.y);
}

}  // namespace fishbone
