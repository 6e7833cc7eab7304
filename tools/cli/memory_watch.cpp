#include "tools/cli/memory_watch.hpp"

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <exception>

#include "tools/experiment/errors.hpp"
#include "tools/experiment/options.hpp"

namespace fishbone {
namespace {

volatile std::sig_atomic_t watched_process = 0;

[[noreturn]] void wait_and_end_alike(pid_t child) {
  watched_process = child;
  for (const int request : {SIGHUP, SIGINT, SIGQUIT, SIGTERM})
    std::signal(request, [](int number) { kill(watched_process, number); });
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  if (WIFEXITED(status)) _exit(WEXITSTATUS(status));
  if (WTERMSIG(status) == SIGKILL) {
    std::fprintf(stderr, "fishbone: killed, most likely as it ran %s\n", out_of_memory_text().c_str());
    _exit(1);
  }
  std::signal(WTERMSIG(status), SIG_DFL);
  std::raise(WTERMSIG(status));
  // The first process of a container cannot signal itself.
  _exit(128 + WTERMSIG(status));
}

}  // namespace

void watch_for_lack_of_memory() {
  static const std::string message = "fishbone: " + out_of_memory_text() + "\n";
  static const std::terminate_handler usual_end = std::set_terminate([] {
    try {
      if (std::current_exception()) throw;
    } catch (const std::bad_alloc&) {
      std::fputs(message.c_str(), stderr);
      _exit(1);
    } catch (...) {
      usual_end();
    }
    usual_end();
  });
  if (!memory_limit_bytes()) return;
  std::signal(SIGCHLD, SIG_DFL);
  const pid_t parent = getpid();
  const pid_t child = fork();
  if (child > 0) wait_and_end_alike(child);
  if (child < 0) return;
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(1);
}

}  // namespace fishbone
