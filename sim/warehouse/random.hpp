#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

namespace fishbone {

/// A random stream keyed by seed, purpose and up to two numbers, such as a replication and an order.
/// Streams are cheap to make, so each thing that needs chance gets its own and no draw depends on the
/// order of events. The generator is SplitMix64; unlike <random>'s distributions, the draws below are
/// the same with every standard library.
class Random {
 public:
  Random(std::uint64_t seed, std::string_view purpose, std::uint64_t first = 0, std::uint64_t second = 0)
      : state_(seed) {
    for (const char letter : purpose) state_ = state_ * 0x100000001b3 + static_cast<unsigned char>(letter);
    state_ = next() ^ first;
    state_ = next() ^ second;
    state_ = next();
  }

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }

  /// Returns a uniform draw from [0, 1).
  double unit() { return static_cast<double>(next() >> 11) * 0x1p-53; }
  /// Returns a uniform draw from [0, count).
  std::size_t below(std::size_t count) {
    return static_cast<std::size_t>(unit() * static_cast<double>(count));
  }
  /// Returns an exponential draw with mean 1.
  double exponential();
  /// Returns a normal draw with mean 0 and variance 1.
  double normal();

  template <class Sequence>
  void shuffle(Sequence& items) {
    for (std::size_t left = items.size(); left > 1; --left) {
      std::swap(*(items.begin() + (left - 1)), *(items.begin() + below(left)));
    }
  }

 private:
  std::uint64_t state_;
};

}  // namespace fishbone
