#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "tools/experiment/workers/claim.hpp"

namespace fishbone {

/// The claim that whoever changes the results in a folder must hold. It is not taken yet.
Claim claim_to_publish(const std::filesystem::path& out);

/// Replaces the results in an output folder all at once. Until publish(), the earlier ones are untouched.
/// Several may be at work on one folder: the last to publish wins.
class ResultsFolder {
 public:
  using Paths = std::vector<std::filesystem::path>;

  /// `on_wait` is as in CallOptions.
  explicit ResultsFolder(const std::filesystem::path& out,
                         std::function<void(const std::string&)> on_wait = {});
  ~ResultsFolder();
  ResultsFolder(const ResultsFolder&) = delete;
  ResultsFolder& operator=(const ResultsFolder&) = delete;

  /// Where the new results are to be written. Any summary.json among them is published last.
  const std::filesystem::path& draft() const { return draft_; }

  /// Moves the draft into place and removes the earlier results. If any of `inputs` is one of those, they
  /// keep the files of that name. Only what we wrote, and nobody changed since, is ever removed: anything
  /// else in the way is renamed, and a warning returned.
  std::vector<std::string> publish(const Paths& inputs = {});
  /// The same, but does nothing and returns nothing if the folder has a summary by then.
  std::optional<std::vector<std::string>> publish_unless_results();

 private:
  std::optional<std::vector<std::string>> publish_if(const Paths& inputs, bool may_replace);

  std::filesystem::path out_;
  std::filesystem::path bookkeeping_;
  std::function<void(const std::string&)> on_wait_;
  std::filesystem::path draft_;
  /// Tells others that the draft is not abandoned.
  std::optional<Claim> in_use_;
};

}  // namespace fishbone
