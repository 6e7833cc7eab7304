#include "tools/experiment/workers/cgroup.hpp"

#include <gtest/gtest.h>

#include <cstdlib>
#include <map>

#include "tools/experiment/workers/claim.hpp"
#include "tools/experiment/workers/files.hpp"
#include "tools/experiment/workers/workers.hpp"

namespace fishbone {
namespace {

class InAFolder : public testing::Test {
 protected:
  InAFolder() {
    std::string name = (std::filesystem::temp_directory_path() / "fishbone-XXXXXX").string();
    folder_ = mkdtemp(name.data());
  }
  ~InAFolder() override {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  CgroupLimits limits_with(const std::map<std::string, std::string>& files) const {
    for (const auto& [name, text] : files) {
      std::filesystem::create_directories((folder_ / name).parent_path());
      save_text(folder_ / name, text);
    }
    return cgroup_limits(folder_);
  }

  std::filesystem::path folder_;
};

using Cgroups = InAFolder;
using Claims = InAFolder;

TEST_F(Cgroups, TheTightestLimitOnTheWayUpCounts) {
  const CgroupLimits limits = limits_with({{"proc/self/cgroup", "0::/pod/app\n"},
                                           {"sys/fs/cgroup/pod/cpu.max", "250000 100000\n"},
                                           {"sys/fs/cgroup/pod/memory.max", "max\n"},
                                           {"sys/fs/cgroup/pod/app/cpu.max", "max 100000\n"},
                                           {"sys/fs/cgroup/pod/app/memory.max", "2147483648\n"}});
  EXPECT_EQ(limits.cores, 2.5);
  EXPECT_EQ(limits.memory_bytes, 2147483648);
  EXPECT_EQ(limits.workers(64), 3);
  EXPECT_EQ(limits.workers(2), 2);
}

TEST_F(Cgroups, AContainerOfVersion1SeesItsGroupAtTheTop) {
  const CgroupLimits limits =
      limits_with({{"proc/self/cgroup", "5:cpuset:/\n4:cpu,cpuacct:/docker/a\n3:memory:/docker/a\n"},
                   {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "800000\n"},
                   {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n"},
                   {"sys/fs/cgroup/memory/memory.limit_in_bytes", "1073741824\n"}});
  EXPECT_EQ(limits.cores, 8);
  EXPECT_EQ(limits.workers(64), 4);
}

TEST_F(Cgroups, NoLimitIsNoLimit) {
  EXPECT_EQ(limits_with({{"proc/self/cgroup", "4:cpu:/\n3:memory:/\n"},
                         {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n"},
                         {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n"},
                         {"sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n"}})
                .workers(64),
            64);
  EXPECT_EQ((CgroupLimits{0.1, 1000}).workers(64), 1);
}

TEST_F(Claims, TheDisksClockIsReadByWritingToIt) {
  save_text(folder_ / "claim", "elsewhere 1 1\n");
  save_text(folder_ / "clock", "");
  EXPECT_FALSE(Claim(folder_ / "claim", Hours(1)).try_to_take());
  EXPECT_GT(std::filesystem::file_size(folder_ / "clock"), 0);
}

TEST_F(Claims, WhoeverHasToWaitIsToldForWhat) {
  save_text(folder_ / "claim", "elsewhere 1 1\n");
  std::vector<std::string> told;
  Claim(folder_ / "claim", Hours(1)).take([&](const std::string& reason) {
    told.push_back(reason);
    std::filesystem::remove(folder_ / "claim");
  });
  ASSERT_EQ(told.size(), 1);
  EXPECT_NE(told[0].find((folder_ / "claim").string() + ". If it has died, that takes up to 3600 s"),
            std::string::npos);
}

TEST_F(Claims, OneFromAnotherMachineHoldsUntilItsLeaseIsOver) {
  const std::filesystem::path file = folder_ / "claim";
  save_text(file, "elsewhere 999999999 1\n");
  Claim claim(file, Hours(1));
  EXPECT_FALSE(claim.try_to_take());
  std::filesystem::last_write_time(file, std::filesystem::last_write_time(file) - std::chrono::hours(2));
  EXPECT_TRUE(claim.try_to_take());
  EXPECT_FALSE(Claim(file, Hours(1)).try_to_take());
  EXPECT_TRUE(std::filesystem::exists(file));
}

TEST_F(Claims, NoUpdateIsLostThoughEveryHolderDiesWithItsClaim) {
  const std::filesystem::path counter = folder_ / "counter";
  save_text(counter, "0");
  const WorkerJob count_once{"count", [&](const Progress&) {
                               // A worker never unwinds past its job, so a static claim is never given up.
                               static Claim claim(folder_ / "claim", Hours(1));
                               claim.take();
                               save_text(counter,
                                         std::to_string(std::stoi(saved_text(counter).value_or("")) + 1));
                               return std::string();
                             }};
  run_in_workers(std::vector(60, count_once), 8);
  EXPECT_EQ(saved_text(counter), "60");
}

}  // namespace
}  // namespace fishbone
