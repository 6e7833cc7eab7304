#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

namespace fishbone {

/// Finished pieces of work, a file each, under the digest of all that they depend on. Any number of processes
/// may share a store, and any of them may die at any moment.
class Store {
 public:
  /// Within the output folder `out`.
  explicit Store(const std::filesystem::path& out);

  /// None if the entry is missing or damaged.
  std::optional<std::string> find(const std::string& key) const;

  /// Stores what `work` gives, unless the entry exists or another process is making it, in which case this
  /// waits for it. Returns whether the work was done here.
  bool fill(const std::string& key, const std::function<std::string()>& work) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace fishbone
