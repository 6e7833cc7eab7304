#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>

namespace fishbone {

/// Finished pieces of work, under the digest of all that they depend on. On disk each is a file; any number
/// of processes may share that store, and any of them may die at any moment.
class Store {
 public:
  /// The store lies within the output folder `out`, or in memory if `out` is empty.
  explicit Store(const std::filesystem::path& out);

  bool is_on_disk() const { return !folder_.empty(); }
  /// None if the entry is missing or damaged.
  std::optional<std::string> find(const std::string& key) const;

  /// For a worker: makes the entry with `work`, unless it exists or another process is making it, in which
  /// case this waits for it if the disk has locks. Returns a receipt for the parent.
  std::string fill(const std::string& key, const std::function<std::string()>& work) const;
  /// For the parent: takes a worker's receipt, and returns whether that worker did the work.
  bool accept(const std::string& key, std::string receipt);

 private:
  std::filesystem::path folder_;
  std::map<std::string, std::string> in_memory_;
};

}  // namespace fishbone
