#pragma once

#include <chrono>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

namespace fishbone {

/// Results go to standard output; warnings and, at a terminal, a progress bar go to standard error.
class Console {
 public:
  explicit Console(bool quiet);
  ~Console();

  /// Throws std::system_error if the text cannot be written.
  void print(std::string_view text);
  void warn(const std::vector<std::string>& warnings);
  /// Whole lines on how the work is going.
  void inform(const std::string& lines);
  /// Each stage has the bar until the next begins. It shows only once the work has taken a moment.
  void show_progress(const std::string& stage, double share);

 private:
  using Clock = std::chrono::steady_clock;

  void erase_bar();

  bool quiet_;
  bool has_bar_;
  bool bar_is_drawn_ = false;
  /// An optimizer may report from any of its threads.
  std::mutex drawing_;
  std::string stage_;
  Clock::time_point stage_began_;
  Clock::time_point last_drawn_ = Clock::now();
};

}  // namespace fishbone
