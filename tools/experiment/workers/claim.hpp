#pragma once

#include <filesystem>
#include <functional>
#include <string>

#include "sim/warehouse/units.hpp"

namespace fishbone {

/// The sole right to something, held by a file that names its holder. It needs no locks, which a shared disk
/// may lack or honour on one machine only: creating a file that must not exist yet is atomic there too.
/// Failures throw std::system_error.
///
/// A holder on this machine that has died loses its claim at once. Nothing shows the death of one elsewhere,
/// so its claim lapses after `lease`.
class Claim {
 public:
  Claim(std::filesystem::path file, Seconds lease);
  ~Claim();
  Claim(const Claim&) = delete;
  Claim& operator=(const Claim&) = delete;

  bool try_to_take();
  /// If that takes more than a moment, `on_wait` is told once why, and for how long at most.
  void take(const std::function<void(const std::string&)>& on_wait = {});

 private:
  bool create();
  bool has_lapsed(const std::string& holder) const;
  void revoke(const std::string& holder) const;

  std::filesystem::path file_;
  Seconds lease_;
  /// What the file says while we hold it. No two claims have the same.
  std::string signature_;
  bool is_held_ = false;
};

}  // namespace fishbone
