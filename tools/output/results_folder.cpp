#include "tools/output/results_folder.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <map>
#include <sstream>

#include "tools/experiment/workers/digest.hpp"
#include "tools/experiment/workers/files.hpp"

namespace fishbone {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kManifestHeader = "fishbone results 1";
constexpr const char* kSummaryFile = "summary.json";
/// After these, a command on another machine is taken for dead.
constexpr Seconds kTimeToWrite = Hours(7 * 24);
constexpr Seconds kTimeToPublish{300};

/// The digests of files that we wrote, by path within the output folder.
using Manifest = std::multimap<fs::path, std::string>;

Manifest read_manifest(const fs::path& file) {
  Manifest manifest;
  std::istringstream lines(saved_text(file).value_or(""));
  std::string header;
  if (!std::getline(lines, header) || header != kManifestHeader) return manifest;
  for (std::string digest, name; lines >> digest >> name;) {
    if (name.front() != '/' && name.find("..") == std::string::npos) manifest.emplace(name, digest);
  }
  return manifest;
}

void write_manifest(const fs::path& file, const Manifest& manifest) {
  std::string text = fmt::format("{}\n", kManifestHeader);
  for (const auto& [name, digest] : manifest) text += fmt::format("{} {}\n", digest, name.string());
  save_atomically(file, text);
}

Manifest seal_draft(const fs::path& draft) {
  Manifest manifest;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(draft)) {
    if (!entry.is_regular_file()) continue;
    flush_to_disk(entry.path());
    manifest.emplace(entry.path().lexically_relative(draft), Digest().add_file(entry.path()).hex());
  }
  return manifest;
}

bool is_as_written(const fs::path& out, const fs::path& name, const Manifest& manifest) {
  const auto [first, last] = manifest.equal_range(name);
  if (first == last || !fs::is_regular_file(fs::symlink_status(out / name))) return false;
  const std::string digest = Digest().add_file(out / name).hex();
  return std::any_of(first, last, [&](const auto& entry) { return entry.second == digest; });
}

void set_aside(const fs::path& file, std::vector<std::string>& warnings) {
  if (!fs::exists(fs::symlink_status(file))) return;
  fs::path kept;
  for (int number = 1; kept.empty() || fs::exists(fs::symlink_status(kept)); ++number) {
    kept = fmt::format("{}.kept-{}", file.string(), number);
  }
  fs::rename(file, kept);
  warnings.push_back(fmt::format("{} is not as Fishbone wrote it, so it was kept as {}.", file.string(),
                                 kept.filename().string()));
}

/// The earlier results that are named as `input` is, if it is one of them, and that the new do not replace.
Manifest results_to_keep(const fs::path& out, const Manifest& earlier, const Manifest& drafted,
                         const fs::path& input) {
  std::error_code missing;
  const auto is_input = [&](const auto& entry) { return fs::equivalent(out / entry.first, input, missing); };
  const auto found = std::ranges::find_if(earlier, is_input);
  Manifest kept;
  if (found == earlier.end()) return kept;
  for (const auto& entry : earlier) {
    if (entry.first.filename() == found->first.filename() && !drafted.contains(entry.first))
      kept.insert(entry);
  }
  return kept;
}

/// Does whatever can fail for want of room or rights, before any earlier result is touched.
void prepare_folders(const fs::path& out, const Manifest& drafted, const Manifest& touched,
                     std::vector<std::string>& warnings) {
  for (const auto& [name, digest] : drafted) {
    if (!name.has_parent_path()) continue;
    const fs::path folder = out / name.parent_path();
    if (!fs::is_directory(fs::symlink_status(folder))) set_aside(folder, warnings);
    fs::create_directory(folder);
  }
  for (const auto& [name, digest] : touched) {
    const fs::path folder = (out / name).parent_path();
    if (fs::is_directory(folder) && access(folder.c_str(), W_OK) != 0) {
      throw std::system_error(errno, std::generic_category(), "cannot write to " + folder.string());
    }
  }
}

/// Puts off Ctrl-C and its like for as long as it lives.
class SignalsPutOff {
 public:
  SignalsPutOff() {
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before_);
  }
  ~SignalsPutOff() { sigprocmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

/// The summary goes first and comes last, so a folder that has one is whole even after kill -9.
void exchange_results(const fs::path& out, const fs::path& draft, const Manifest& earlier,
                      const Manifest& drafted, std::vector<std::string>& warnings) {
  std::map<fs::path, bool> is_ours;
  for (const Manifest* manifest : {&earlier, &drafted}) {
    for (const auto& [name, digest] : *manifest) {
      if (!is_ours.contains(name)) is_ours[name] = is_as_written(out, name, earlier);
    }
  }
  const auto clear = [&](const fs::path& name) {
    if (is_ours[name]) fs::remove(out / name);
    set_aside(out / name, warnings);
  };
  clear(kSummaryFile);
  for (const auto& [name, ours] : is_ours) {
    if (name == kSummaryFile) continue;
    clear(name);
    if (drafted.contains(name)) fs::rename(draft / name, out / name);
  }
  if (drafted.contains(kSummaryFile)) fs::rename(draft / kSummaryFile, out / kSummaryFile);
  for (const auto& [name, digest] : earlier) {
    if (name.has_parent_path()) rmdir((out / name.parent_path()).c_str());  // only if it is empty
  }
}

}  // namespace

Claim claim_to_publish(const fs::path& out) {
  return {bookkeeping_folder(out) / "claim-to-publish", kTimeToPublish};
}

ResultsFolder::ResultsFolder(const fs::path& out, std::function<void(const std::string&)> on_wait)
    : out_(out), bookkeeping_(bookkeeping_folder(out)), on_wait_(std::move(on_wait)) {
  // What a free draft holds was left by a killed process.
  for (std::uint32_t number = 1; draft_.empty(); ++number) {
    in_use_.emplace(bookkeeping_ / fmt::format("claim-{}", number), kTimeToWrite);
    if (in_use_->try_to_take()) draft_ = bookkeeping_ / fmt::format("draft-{}", number);
  }
  fs::remove_all(draft_);
  fs::create_directory(draft_);
}

ResultsFolder::~ResultsFolder() {
  std::error_code ignored;
  fs::remove_all(draft_, ignored);
}

std::vector<std::string> ResultsFolder::publish(const Paths& inputs) {
  return publish_if(inputs, /*may_replace=*/true).value_or(std::vector<std::string>{});
}

std::optional<std::vector<std::string>> ResultsFolder::publish_unless_results() {
  return publish_if({}, /*may_replace=*/false);
}

std::optional<std::vector<std::string>> ResultsFolder::publish_if(const Paths& inputs, bool may_replace) {
  const Manifest drafted = seal_draft(draft_);
  // A signal that was put off strikes only after the claim is given up.
  std::optional<SignalsPutOff> uninterrupted;
  Claim publishing = claim_to_publish(out_);
  publishing.take(on_wait_);
  if (!may_replace && fs::exists(out_ / kSummaryFile)) return std::nullopt;
  uninterrupted.emplace();
  const fs::path manifest_file = bookkeeping_ / "results";
  Manifest earlier = read_manifest(manifest_file);
  Manifest both = earlier;
  both.insert(drafted.begin(), drafted.end());
  Manifest after;
  for (const fs::path& input : inputs) after.merge(results_to_keep(out_, earlier, drafted, input));
  std::erase_if(earlier, [&](const auto& entry) { return after.contains(entry.first); });
  after.insert(drafted.begin(), drafted.end());

  std::vector<std::string> warnings;
  write_manifest(manifest_file, both);
  prepare_folders(out_, drafted, both, warnings);
  exchange_results(out_, draft_, earlier, drafted, warnings);
  write_manifest(manifest_file, after);
  return warnings;
}

}  // namespace fishbone
