#include "tools/experiment/workers/workers.hpp"

#include <gmock/gmock.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "sim/warehouse/error.hpp"

namespace fishbone {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

/// Replications `work` beside a job that would never end.
void run_beside_an_endless_job(const std::function<void()>& work) {
  const auto job_of = [](const char* name, const std::function<void()>& action) {
    return WorkerJob{name, [action](const Progress&) {
                       action();
                       return std::string();
                     }};
  };
  run_in_workers(std::vector{job_of("endless", pause), job_of("second", work)}, 2);
}

TEST(Workers, AnswersLargerThanAPipeComeBackWholeAndInOrder) {
  std::vector<WorkerJob> jobs;
  std::vector<std::string> expected;
  for (const int size : {900'000, 0, 3, 70'000}) {
    expected.emplace_back(size, static_cast<char>(size));
    jobs.push_back({"job", [answer = expected.back()](const Progress&) { return answer; }});
  }
  EXPECT_TRUE(run_in_workers(jobs, 3) == expected);
}

TEST(Workers, ACrashNamesItsJobAndLeavesNoWorkerBehind) {
  EXPECT_THAT([] { run_beside_an_endless_job([] { std::raise(SIGTERM); }); },
              ThrowsMessage<std::runtime_error>(HasSubstr("second: the worker process died of signal 15")));
  EXPECT_EQ(waitpid(-1, nullptr, WNOHANG), -1);
}

TEST(Workers, AnExitWithoutAnAnswerIsAFailure) {
  EXPECT_THAT([] { run_beside_an_endless_job([] { _exit(0); }); },
              ThrowsMessage<std::runtime_error>(HasSubstr("no result")));
}

TEST(Workers, BadInputStaysBadInput) {
  EXPECT_THAT([] { run_beside_an_endless_job([] { throw InputError("no such SKU"); }); },
              ThrowsMessage<InputError>("no such SKU"));
}

}  // namespace
}  // namespace fishbone
