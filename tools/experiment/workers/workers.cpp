#include "tools/experiment/workers/workers.hpp"

#include <fmt/format.h>
#include <poll.h>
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
#include <deque>
#include <fstream>
#include <iostream>
#include <list>
#include <memory>
#include <numeric>
#include <optional>

#include "tools/experiment/errors.hpp"
#include "tools/experiment/workers/cgroup.hpp"
#include "tools/experiment/workers/files.hpp"

namespace fishbone {
namespace {

// The last byte that a worker sends.
constexpr char kAnswered = 'A';
constexpr char kBadInput = 'I';
constexpr char kFailed = 'F';

/// A worker that lacks memory may be unable to send anything.
constexpr int kOutOfMemoryCode = 99;
/// A worker's own worker was killed for its memory, which fewer jobs at a time may mend.
constexpr int kKilledForMemoryCode = 98;

class KilledForMemory : public RunError {
 public:
  using RunError::RunError;
};

[[noreturn]] void fail_to_start_worker() {
  if (errno == ENOMEM) throw std::bad_alloc();
  throw RunError(fmt::format("cannot start a worker process: {}", std::strerror(errno)));
}

std::string message_of(const WorkerJob& job, const Progress& progress) {
  try {
    return job.work(progress) + kAnswered;
  } catch (const InputError& error) {
    return std::string(error.what()) + kBadInput;
  } catch (const KilledForMemory&) {
    _exit(kKilledForMemoryCode);
  } catch (const std::bad_alloc&) {
    _exit(kOutOfMemoryCode);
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

  // Thrown inside SimGrid, std::bad_alloc would abort with a backtrace.
  std::set_new_handler([] { _exit(kOutOfMemoryCode); });
  // If the kernel must kill a process for its memory, the parent should live to tell of it.
  std::ofstream("/proc/self/oom_score_adj") << 1000;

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
  /// One that has company may be killed for want of memory without that being an error.
  Worker(const WorkerJob& job, std::string& answer, bool has_company)
      : job_(job), answer_(answer), has_company_(has_company) {
    answer_.clear();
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
  const WorkerJob& job() const { return job_; }
  /// Whether its job must be done again, with fewer others.
  bool was_crowded_out() const { return was_crowded_out_; }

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
    const int code = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    const bool was_killed_for_memory =
        code == kKilledForMemoryCode ||
        (WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL && memory_kills() > memory_kills_before_);
    was_crowded_out_ = was_killed_for_memory && has_company_;
    if (was_crowded_out_) return;
    if (was_killed_for_memory) throw KilledForMemory(fmt::format("{}: {}", job_.name, out_of_memory_text()));
    if (code == kOutOfMemoryCode) throw RunError(fmt::format("{}: {}", job_.name, out_of_memory_text()));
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
  bool has_company_;
  bool was_crowded_out_ = false;
  std::size_t memory_kills_before_ = memory_kills();
  SharedShare share_ = make_shared_share();
  std::optional<OpenFile> pipe_;
  pid_t process_ = 0;
};

/// Waits a moment for news, and drops the workers that are done. Returns the jobs that were crowded out.
std::vector<const WorkerJob*> attend_to(std::list<Worker>& workers) {
  constexpr int kMomentMs = 100;
  std::vector<pollfd> pipes;
  pipes.reserve(workers.size());
  for (const Worker& worker : workers) pipes.push_back({worker.descriptor(), POLLIN, 0});
  std::vector<const WorkerJob*> crowded_out;
  if (poll(pipes.data(), pipes.size(), kMomentMs) <= 0) return crowded_out;
  auto worker = workers.begin();
  for (const pollfd& each : pipes) {
    const bool is_done = each.revents != 0 && worker->listen();
    if (worker->was_crowded_out()) crowded_out.push_back(&worker->job());
    worker = is_done ? workers.erase(worker) : std::next(worker);
  }
  return crowded_out;
}

}  // namespace

std::vector<std::string> run_in_workers(std::span<const WorkerJob> jobs, int at_once,
                                        const Progress& progress) {
  std::vector<std::string> answers(jobs.size());
  std::deque<std::size_t> waiting(jobs.size());
  std::iota(waiting.begin(), waiting.end(), 0);
  std::list<Worker> workers;
  std::size_t most = std::min<std::size_t>(std::max(at_once, 1), jobs.size());
  while (!waiting.empty() || !workers.empty()) {
    for (; !waiting.empty() && workers.size() < most; waiting.pop_front())
      workers.emplace_back(jobs[waiting.front()], answers[waiting.front()], most > 1);
    for (const WorkerJob* job : attend_to(workers)) {
      waiting.push_front(job - jobs.data());
      most = std::max<std::size_t>(1, std::min(most - 1, workers.size()));
    }
    auto done = static_cast<double>(jobs.size() - waiting.size() - workers.size());
    for (const Worker& worker : workers) done += worker.share_done();
    if (progress) progress(done / static_cast<double>(jobs.size()));
  }
  return answers;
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
