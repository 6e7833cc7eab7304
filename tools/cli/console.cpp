#include "tools/cli/console.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <system_error>
#include <utility>

#include "tools/experiment/errors.hpp"

namespace fishbone {
namespace {

std::string time_left(std::chrono::duration<double> spent, double share) {
  if (spent < std::chrono::seconds(2) || share < 0.01) return "";
  const double left = spent.count() * (1 - share) / share;
  if (left < 100) return fmt::format(", {:.0f} s left", left);
  return left < 6000 ? fmt::format(", {:.0f} min left", left / 60)
                     : fmt::format(", {:.1f} h left", left / 3600);
}

std::size_t terminal_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

/// Losing a warning must not lose the results, so this cannot fail.
void write_to_stderr(const std::string& text) {
  std::fputs(text.c_str(), stderr);
}

}  // namespace

Console::Console(bool quiet) : quiet_(quiet), has_bar_(!quiet && isatty(STDERR_FILENO) != 0) {}

Console::~Console() {
  erase_bar();
}

void Console::print(std::string_view text) {
  erase_bar();
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
  }
}

void Console::warn(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) inform("warning: " + warning + '\n');
}

void Console::inform(const std::string& lines) {
  if (quiet_) return;
  erase_bar();
  write_to_stderr(lines);
}

void Console::show_progress(const std::string& stage, double share) {
  if (!has_bar_) return;
  constexpr int kCells = 24;
  constexpr std::chrono::milliseconds kPause{150};
  const std::scoped_lock lock(drawing_);
  const Clock::time_point now = Clock::now();
  if (std::exchange(stage_, stage) != stage) stage_began_ = now;
  if (now - last_drawn_ < kPause) return;
  last_drawn_ = now;
  share = std::clamp(share, 0.0, 1.0);
  const std::string line =
      fmt::format("[{:.<{}}] {:3.0f}% {}{}", std::string(static_cast<std::size_t>(share * kCells), '#'),
                  kCells, 100 * share, stage, time_left(now - stage_began_, share));
  write_to_stderr(fmt::format("\r{}\033[K", line.substr(0, terminal_columns() - 1)));
  bar_is_drawn_ = true;
}

void Console::erase_bar() {
  if (std::exchange(bar_is_drawn_, false)) write_to_stderr("\r\033[K");
}

}  // namespace fishbone
