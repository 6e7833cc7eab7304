#include "sim/warehouse/random.hpp"

#include <cmath>
#include <numbers>

namespace fishbone {

double Random::exponential() {
  return -std::log1p(-unit());
}

double Random::normal() {
  const double radius = std::sqrt(2 * exponential());
  return radius * std::cos(2 * std::numbers::pi * unit());
}

}  // namespace fishbone
