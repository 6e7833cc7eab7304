#include "tools/run/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <random>
#include <sstream>
#include <system_error>

namespace fishbone {
namespace {

[[noreturn]] void fail_on_file(const char* action, const std::filesystem::path& file) {
  const int cause = errno != 0 ? errno : EIO;
  throw std::system_error(cause, std::generic_category(), fmt::format("cannot {} {}", action, file.string()));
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

OpenFile::OpenFile(const std::filesystem::path& file, int flags)
    : descriptor_(open(file.c_str(), flags | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) fail_on_file("open", file);
}

OpenFile::~OpenFile() {
  close(descriptor_);
}

FileLock::FileLock(const std::filesystem::path& file, std::uint32_t number)
    : file_(file, O_RDWR | O_CREAT), number_(number) {}

void FileLock::take() {
  request(F_OFD_SETLKW);
}

bool FileLock::try_to_take() {
  return request(F_OFD_SETLK);
}

bool FileLock::request(int command) {
  struct flock range {};
  range.l_type = F_WRLCK;
  range.l_whence = SEEK_SET;
  range.l_start = number_;
  range.l_len = 1;
  while (fcntl(file_.descriptor(), command, &range) != 0) {
    if (errno != EINTR) return errno != EAGAIN && errno != EACCES;
  }
  return true;
}

}  // namespace fishbone
