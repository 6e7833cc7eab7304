#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>

// Each failure here throws std::system_error, naming the file.
namespace fishbone {

void save_file(const std::filesystem::path& file, const std::function<void(std::ostream&)>& write);
void save_text(const std::filesystem::path& file, std::string_view text);
/// A reader finds the old text or the new, never a part.
void save_atomically(const std::filesystem::path& file, std::string_view text);
/// Returns once the file would survive a power cut.
void flush_to_disk(const std::filesystem::path& file);
/// None if the file cannot be read.
std::optional<std::string> saved_text(const std::filesystem::path& file);

/// Throws InputError if `out` can neither be used nor made as an output folder. It makes nothing.
void check_output_folder(const std::filesystem::path& out);
/// Makes the folder for our own bookkeeping within an output folder. Throws InputError if it cannot.
std::filesystem::path bookkeeping_folder(const std::filesystem::path& out);

/// Closes its file descriptor.
class OpenFile {
 public:
  explicit OpenFile(int descriptor) : descriptor_(descriptor) {}
  OpenFile(const std::filesystem::path& file, int flags);
  ~OpenFile();
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;

  int descriptor() const { return descriptor_; }

 private:
  int descriptor_;
};

/// Waits for one of many locks in a lock file, told apart by number, which is released however its process
/// ends. A shared disk may have no locks, or keep them on one machine only. So this can spare work that is
/// done twice, and nothing may depend on it; for that there is Claim.
class LockIfPossible {
 public:
  LockIfPossible(const std::filesystem::path& file, std::uint32_t number);

 private:
  OpenFile file_;
};

}  // namespace fishbone
