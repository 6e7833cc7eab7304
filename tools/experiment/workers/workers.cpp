#include "tools/experiment/workers/workers.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstring>
#include <ctime>
#include <iostream>
#include <list>
#include <memory>
#include <optional>

#include "tools/experiment/errors.hpp"
#include "tools/experiment/options.hpp"
#include "tools/experiment/workers/files.hpp"

namespace fishbone {
namespace {

// The last byte that a worker sends.
constexpr char kAnswered = 'A';
constexpr char kBadInput = 'I';
constexpr char kFailed = 'F';

[[noreturn]] void fail_to_start_worker() {
  throw RunError(fmt::format("cannot start a worker process: {}", std::strerror(errno)));
}

std::string message_of(const WorkerJob& job, const Progress& progress) {
  try {
    return job.work(progress) + kAnswered;
  } catch (const InputError& error) {
    return std::string(error.what()) + kBadInput;
  } catch (const std::bad_alloc&) {
    return std::string("out of memory") + kFailed;
  } catch (const std::exception& error) {
    return std::string(error.what()) + kFailed;
  } catch (...) {
    return std::string(kForeignException) + kFailed;
  }
}

/// Never unwinds, as the stack is a copy of the parent's.
[[noreturn]] void live_as_worker(const WorkerJob& job, pid_t parent, int pipe_end,
                                 std::atomic<double>& share) noexcept {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(1);
  // Ctrl-C is for the parent to act on: it may want to cancel in good order, and its death ends us too.
  sigset_t interrupt;
  sigemptyset(&interrupt);
  sigaddset(&interrupt, SIGINT);
  sigprocmask(SIG_BLOCK, &interrupt, nullptr);

  const std::string message = message_of(job, [&share](double done) { share = done; });
  // _exit would drop what a user's policy has printed.
  std::cout.flush();
  std::fflush(nullptr);
  for (std::string_view left = message; !left.empty();) {
    const ssize_t count = write(pipe_end, left.data(), left.size());
    if (count < 0 && errno != EINTR) _exit(1);
    left.remove_prefix(std::max<ssize_t>(count, 0));
  }
  _exit(0);
}

using SharedShare = std::unique_ptr<std::atomic<double>, void (*)(std::atomic<double>*)>;

SharedShare make_shared_share() {
  void* memory =
      mmap(nullptr, sizeof(std::atomic<double>), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) fail_to_start_worker();
  return {new (memory) std::atomic<double>(0),
          [](std::atomic<double>* share) { munmap(share, sizeof *share); }};
}

class Worker {
 public:
  Worker(const WorkerJob& job, std::string& answer) : job_(job), answer_(answer) {
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) fail_to_start_worker();
    pipe_.emplace(ends[0]);
    const OpenFile write_end(ends[1]);
    std::cout.flush();
    std::fflush(nullptr);  // or the worker could write the same buffered text again
    const pid_t parent = getpid();
    process_ = fork();
    if (process_ < 0) fail_to_start_worker();
    if (process_ == 0) live_as_worker(job, parent, ends[1], *share_);
  }

  ~Worker() {
    if (process_ <= 0) return;
    kill(process_, SIGKILL);
    reap();
  }

  int descriptor() const { return pipe_->descriptor(); }
  double share_done() const { return *share_; }

  /// Reads what has been sent, and returns whether the job is done.
  bool listen() {
    std::array<char, 1 << 16> chunk;
    const ssize_t count = read(descriptor(), chunk.data(), chunk.size());
    if (count > 0) answer_.append(chunk.data(), count);
    if (count > 0 || (count < 0 && errno == EINTR)) return false;
    conclude(reap());
    return true;
  }

 private:
  int reap() {
    int status = 0;
    while (waitpid(process_, &status, 0) < 0 && errno == EINTR) continue;
    process_ = 0;
    return status;
  }

  void conclude(int status) {
    if (WIFSIGNALED(status)) {
      const int signal = WTERMSIG(status);
      throw RunError(fmt::format("{}: the worker process died of signal {} ({}){}", job_.name, signal,
                                 strsignal(signal),
                                 signal == SIGKILL ? "; if memory ran out, try fewer --jobs" : ""));
    }
    if (WEXITSTATUS(status) != 0 || answer_.empty()) {
      throw RunError(fmt::format("{}: the worker process ended with code {} and no result", job_.name,
                                 WEXITSTATUS(status)));
    }
    const char outcome = answer_.back();
    answer_.pop_back();
    if (outcome == kBadInput) throw InputError(answer_);
    if (outcome != kAnswered) throw RunError(fmt::format("{}: {}", job_.name, answer_));
  }

  const WorkerJob& job_;
  std::string& answer_;
  SharedShare share_ = make_shared_share();
  std::optional<OpenFile> pipe_;
  pid_t process_ = 0;
};

/// Waits a moment for news, and drops the workers that are done.
void attend_to(std::list<Worker>& workers) {
  constexpr int kMomentMs = 100;
  std::vector<pollfd> pipes;
  pipes.reserve(workers.size());
  for (const Worker& worker : workers) pipes.push_back({worker.descriptor(), POLLIN, 0});
  if (poll(pipes.data(), pipes.size(), kMomentMs) <= 0) return;
  auto worker = workers.begin();
  for (const pollfd& each : pipes) {
    worker = each.revents != 0 && worker->listen() ? workers.erase(worker) : std::next(worker);
  }
}

}  // namespace

std::vector<std::string> run_in_workers(std::span<const WorkerJob> jobs, int at_once,
                                        const Progress& progress) {
  std::vector<std::string> answers(jobs.size());
  std::list<Worker> workers;
  for (std::size_t started = 0; started < jobs.size() || !workers.empty();) {
    for (; started < jobs.size() && std::ssize(workers) < std::max(at_once, 1); ++started) {
      workers.emplace_back(jobs[started], answers[started]);
    }
    attend_to(workers);
    auto done = static_cast<double>(started - workers.size());
    for (const Worker& worker : workers) done += worker.share_done();
    if (progress) progress(done / static_cast<double>(jobs.size()));
  }
  return answers;
}

int available_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores)
                                                         : static_cast<int>(sysconf(_SC_NPROCESSORS_ONLN));
}

double process_cpu_seconds() {
  return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

double children_cpu_seconds() {
  rusage usage{};
  getrusage(RUSAGE_CHILDREN, &usage);
  const auto seconds = [](timeval time) {
    return static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_usec);
  };
  return seconds(usage.ru_utime) + seconds(usage.ru_stime);
}

}  // namespace fishbone
