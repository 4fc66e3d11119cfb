#include "support/common/files.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/record/record.hpp"
#include "thermarover/record/recorder.hpp"
#include "thermarover/robot_jobs/missions.hpp"

#include <linux/capability.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <random>
#include <thread>

namespace thermarover::test {
namespace {

/// Runs `work` in a process of its own, and kills that a while after it has called the function that it is given.
void killDuring(const std::function<void(const std::function<void()>&)>& work, std::chrono::microseconds delay) {
    std::array<int, 2> ends{};
    ASSERT_EQ(pipe(ends.data()), 0);
    const pid_t child = fork();
    if (child == 0) {
        work([&] { close(ends[1]); });
        _exit(1);
    }
    close(ends[1]);
    char none = 0;
    EXPECT_EQ(read(ends[0], &none, 1), 0);
    close(ends[0]);
    std::this_thread::sleep_for(delay);
    kill(child, SIGKILL);
    int status = 0;
    waitpid(child, &status, 0);
    EXPECT_TRUE(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
}

/// Its number is in its name and in each point of three new assets.
Project numberedProject(int number, std::size_t points = 2000) {
    Project project{.name = std::to_string(number)};
    for (const char* name : {"a", "b", "c"}) {
        project.scans.push_back(
            {name, Asset<PointCloud>::of({.offsets = std::vector(points, Offset3{static_cast<float>(number), 1, 1})})});
    }
    return project;
}

/// The number of a saved project, which must be the same in all of its parts.
int numberIn(const std::filesystem::path& folder) {
    const Project project = loadProject(folder);
    EXPECT_EQ(project.scans.size(), 3U);
    for (const Scan& scan : project.scans) {
        EXPECT_EQ(scan.cloud->size(), 2000U);
        EXPECT_EQ(scan.cloud->position(1999)[0], std::stoi(project.name));
    }
    return std::stoi(project.name);
}

TEST(Interruptions, EachOf200KilledSavesLeavesAWholeProject) {
    const ScratchFolder folder;
    saveProject(numberedProject(0), folder.path());
    std::mt19937 random(5);
    int saved = 0;
    for (int trial = 0; trial < 200; ++trial) {
        killDuring(
            [&](const auto& begun) {
                saveProject(numberedProject(++saved), folder.path());
                begun();
                while (true) {
                    saveProject(numberedProject(++saved), folder.path());
                }
            },
            std::chrono::microseconds(random() % 15'000));
        const int before = std::exchange(saved, numberIn(folder.path()));
        ASSERT_GT(saved, before);
    }
    saveProject(numberedProject(0), folder.path());
    EXPECT_EQ(std::ranges::count_if(std::filesystem::directory_iterator(folder / "assets"),
                                    [](const auto& entry) { return entry.path().extension() == ".ply"; }),
              3);
}

TEST(Interruptions, EachOf200KilledRecordingsOpensWithoutAGap) {
    const auto site = siteOf({});
    std::mt19937 random(6);
    std::size_t all = 0;
    for (int trial = 0; trial < 200; ++trial) {
        const ScratchFolder folder;
        const int longestDelay = trial % 10 == 0 ? 600'000 : 60'000;
        killDuring(
            [&](const auto& begun) {
                Recorder recorder(folder / "round.sqlite", site, {.robots = {"A"}});
                begun();
                for (double count = 0;; ++count) {
                    recorder.write({{"A", 1e9 + count, message::Reading{Quantity::Light, count}}}, 1e9 + count);
                }
            },
            std::chrono::microseconds(random() % longestDelay));
        const Messages kept = Record(folder / "round.sqlite").between(-infinity, infinity);
        ASSERT_TRUE(kept.empty() || kept.back().as<message::Reading>()->value + 1 == static_cast<double>(kept.size()));
        all += kept.size();
    }
    EXPECT_GT(all, 0U);
}

/// Saves in a process of its own, after `hinder`, and prints the error before it exits.
[[noreturn]] void saveHindered(const std::filesystem::path& folder, const std::function<bool()>& hinder) {
    if (hinder()) {
        std::fputs(errorOf([&] { saveProject(numberedProject(2, 100'000), folder); }).c_str(), stderr);
    }
    _exit(0);
}

TEST(Interruptions, AFullDiskOrAReadOnlyFolderLeavesTheLastSave) {
    const ScratchFolder folder;
    saveProject(numberedProject(1), folder.path());
    const auto fillDisk = [] {
        const rlimit room{100'000, 100'000};
        return std::signal(SIGXFSZ, SIG_IGN) != SIG_ERR && setrlimit(RLIMIT_FSIZE, &room) == 0;
    };
    EXPECT_EXIT(saveHindered(folder.path(), fillDisk), testing::ExitedWithCode(0), "cannot be written.*has room");
    EXPECT_EQ(numberIn(folder.path()), 1);

    // Root gives up writing anywhere. As another user it could not read the plugins of a build in its home.
    const auto loseRights = [] {
        __user_cap_header_struct header{_LINUX_CAPABILITY_VERSION_3, 0};
        std::array<__user_cap_data_struct, _LINUX_CAPABILITY_U32S_3> rights{};
        const bool known = syscall(SYS_capget, &header, rights.data()) == 0;
        rights[0].effective &= ~(1U << CAP_DAC_OVERRIDE);
        return known && syscall(SYS_capset, &header, rights.data()) == 0;
    };
    std::filesystem::permissions(folder / "assets", static_cast<std::filesystem::perms>(0555));
    EXPECT_EXIT(saveHindered(folder.path(), loseRights), testing::ExitedWithCode(0),
                "cannot be written: permission denied");
    std::filesystem::permissions(folder / "assets", std::filesystem::perms::owner_all);
    EXPECT_EQ(numberIn(folder.path()), 1);
}

} // namespace
} // namespace thermarover::test
