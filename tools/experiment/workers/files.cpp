#include "tools/experiment/workers/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <random>
#include <sstream>
#include <system_error>

#include "sim/warehouse/error.hpp"

namespace fishbone {
namespace {

[[noreturn]] void fail_on_file(const char* action, const std::filesystem::path& file) {
  const int cause = errno != 0 ? errno : EIO;
  throw std::system_error(cause, std::generic_category(), fmt::format("cannot {} {}", action, file.string()));
}

[[noreturn]] void refuse_output_folder(const std::filesystem::path& out, std::error_code cause) {
  throw InputError(fmt::format("{}: cannot be the output folder: {}", out.string(), cause.message()));
}

}  // namespace

void save_file(const std::filesystem::path& file, const std::function<void(std::ostream&)>& write) {
  errno = 0;
  std::ofstream out(file, std::ios::binary);
  if (!out) fail_on_file("write", file);
  write(out);
  out.close();
  if (!out) fail_on_file("write", file);
}

void save_text(const std::filesystem::path& file, std::string_view text) {
  save_file(file, [&](std::ostream& out) { out << text; });
}

void save_atomically(const std::filesystem::path& file, std::string_view text) {
  // A process id alone can repeat on another machine that shares the folder.
  const std::filesystem::path draft =
      fmt::format("{}.{}-{:x}.part", file.string(), getpid(), std::random_device()());
  try {
    save_text(draft, text);
    std::filesystem::rename(draft, file);
  } catch (...) {
    std::error_code ignored;
    std::filesystem::remove(draft, ignored);
    throw;
  }
}

void flush_to_disk(const std::filesystem::path& file) {
  const OpenFile open(file, O_RDONLY);
  if (fsync(open.descriptor()) != 0 && errno != EINVAL) fail_on_file("write", file);
}

std::optional<std::string> saved_text(const std::filesystem::path& file) {
  const std::ifstream in(file, std::ios::binary);
  if (!in) return std::nullopt;
  std::ostringstream text;
  text << in.rdbuf();
  return std::move(text).str();
}

void check_output_folder(const std::filesystem::path& out) {
  std::error_code failure;
  std::filesystem::path existing = std::filesystem::absolute(out);
  while (!exists(symlink_status(existing, failure))) existing = existing.parent_path();
  if (!is_directory(existing, failure))
    refuse_output_folder(out, make_error_code(std::errc::not_a_directory));
  if (access(existing.c_str(), W_OK | X_OK) != 0) refuse_output_folder(out, {errno, std::generic_category()});
}

std::filesystem::path bookkeeping_folder(const std::filesystem::path& out) {
  std::filesystem::path folder = out / ".fishbone";
  std::error_code failure;
  std::filesystem::create_directories(folder, failure);
  if (failure == std::errc::no_space_on_device) throw std::system_error(failure, out.string());
  if (failure) refuse_output_folder(out, failure);
  return folder;
}

OpenFile::OpenFile(const std::filesystem::path& file, int flags)
    : descriptor_(open(file.c_str(), flags | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) fail_on_file("open", file);
}

OpenFile::~OpenFile() {
  close(descriptor_);
}

LockIfPossible::LockIfPossible(const std::filesystem::path& file, std::uint32_t number)
    : file_(file, O_RDWR | O_CREAT) {
  struct flock range {};
  range.l_type = F_WRLCK;
  range.l_whence = SEEK_SET;
  range.l_start = number;
  range.l_len = 1;
  while (fcntl(file_.descriptor(), F_OFD_SETLKW, &range) != 0 && errno == EINTR) continue;
}

}  // namespace fishbone
