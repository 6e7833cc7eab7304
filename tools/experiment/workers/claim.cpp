#include "tools/experiment/workers/claim.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <random>
#include <sstream>
#include <system_error>
#include <thread>

#include "tools/experiment/workers/digest.hpp"
#include "tools/experiment/workers/files.hpp"

namespace fishbone {
namespace {

namespace fs = std::filesystem;

/// Process ids mean the same to all who have the same one of these: one boot of one machine, and one
/// container.
std::string process_space() {
  std::error_code unknown;
  return Digest()
      .add(saved_text("/proc/sys/kernel/random/boot_id").value_or(std::to_string(std::random_device()())))
      .add(fs::read_symlink("/proc/self/ns/pid", unknown).string())
      .hex();
}

/// One that its parent has not waited for still has its id.
bool has_died(pid_t process) {
  if (kill(process, 0) != 0) return errno == ESRCH;
  return saved_text(fmt::format("/proc/{}/status", process)).value_or("").find("\nState:\tZ") !=
         std::string::npos;
}

/// Machines' clocks differ, so ages are measured against a file that the same disk has just stamped.
fs::file_time_type time_of_disk(const fs::path& folder) {
  const fs::path file = folder / "clock";
  {
    // An NFS client may skip truncating an empty file, but a byte written with O_SYNC must reach the server.
    const OpenFile stamped(file, O_WRONLY | O_CREAT | O_SYNC);
    // A full disk takes no byte, and then the time is set as `touch` sets it, which is by the server's clock
    // too.
    if (write(stamped.descriptor(), "\n", 1) != 1 && futimens(stamped.descriptor(), nullptr) != 0)
      throw std::system_error(errno, std::generic_category(), "cannot write " + file.string());
  }
  return fs::last_write_time(file);
}

}  // namespace

Claim::Claim(fs::path file, Seconds lease)
    : file_(std::move(file)),
      lease_(lease),
      signature_(fmt::format("{} {} {:x}\n", process_space(), getpid(), std::random_device()())) {}

Claim::~Claim() {
  std::error_code ignored;
  if (is_held_ && saved_text(file_).value_or(signature_) == signature_) fs::remove(file_, ignored);
}

bool Claim::try_to_take() {
  if (create()) return true;
  const std::optional<std::string> holder = saved_text(file_);
  if (!has_lapsed(holder.value_or(""))) return false;
  revoke(holder.value_or(""));
  return create();
}

void Claim::take(const std::function<void(const std::string&)>& on_wait) {
  constexpr int kTriesInAMoment = 50;
  for (int tries = 1; !try_to_take(); ++tries) {
    if (tries == kTriesInAMoment && on_wait) {
      on_wait(fmt::format(
          "Waiting for another program, which holds {}. If it has died, that takes up to {:.0f} s.",
          file_.string(), lease_.count()));
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
}

bool Claim::create() {
  const int descriptor = open(file_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor < 0 && errno == EEXIST) return false;
  if (descriptor < 0)
    throw std::system_error(errno, std::generic_category(), "cannot write " + file_.string());
  close(descriptor);
  try {
    save_text(file_, signature_);
  } catch (const std::system_error&) {
    unlink(file_.c_str());
    throw;
  }
  return is_held_ = true;
}

bool Claim::has_lapsed(const std::string& holder) const {
  std::istringstream words(holder);
  std::string space;
  pid_t process = 0;
  const bool is_local = holder.ends_with('\n') && words >> space >> process && process > 0 &&
                        signature_.starts_with(space + ' ');
  if (is_local && has_died(process)) return true;
  const fs::file_time_type now = time_of_disk(file_.parent_path());
  std::error_code gone;
  const fs::file_time_type since = fs::last_write_time(file_, gone);
  constexpr Seconds kTimeToSign{30};
  return !gone && now - since > (holder.empty() ? kTimeToSign : lease_);
}

/// Of two who find the same lapsed claim, the slower must not remove the one that the faster has made since.
void Claim::revoke(const std::string& holder) const {
  constexpr Seconds kTimeToRevoke{60};
  Claim revoking(
      file_.parent_path() / ("revoking-" + Digest().add(file_.filename().string()).add(holder).hex()),
      kTimeToRevoke);
  if (revoking.try_to_take() && saved_text(file_).value_or("") == holder && has_lapsed(holder))
    fs::remove(file_);
}

}  // namespace fishbone
