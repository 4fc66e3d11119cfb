#include "acceptance/running.hpp"
#include "support/stand_ins/stand_in_bridge.hpp"
#include "support/stand_ins/stand_in_servers.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/project/project_lock.hpp"
#include "thermarover/project/project_store.hpp"

#include <nlohmann/json.hpp>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <QCoreApplication>
#include <QProcess>
#include <fstream>

namespace thermarover::test {
namespace {

class ServiceCommands : public testing::Test {
protected:
    void SetUp() override {
        qputenv("XDG_CONFIG_HOME", (folder / "settings").c_str());
        constexpr double firstNight = 1806111000;
        Project ring = faultyRing(1, firstNight);
        ring.round.tasks.resize(2);
        saveProject(ring, project);
        resultOf({"rounds", project, "--rename", "Night", "--start", "02:30", "--zone", "Europe/Berlin"});
        resultOf({"notify", project, "--add", "Desk", "--to", hook.origin() + "/s3cret"});
    }

    void TearDown() override {
        kill();
        EXPECT_THAT(log, testing::Not(HasSubstr("s3cret")));
    }

    void start(const QStringList& options, const std::string& awaited) {
        service.start(BUILD_FOLDER "/bin/thermarover-cli", QStringList{"service", project.c_str()} + options);
        await(awaited);
    }

    void rehearse(const QString& days, const std::string& awaited = "(its end)") {
        start({"--link", "sim:?people=1", "--rehearse-from", "2027-03-27T00:00Z", "--days", days}, awaited);
    }

    void await(const std::string& line) {
        const std::size_t from = log.size();
        pumpUntil([&] {
            log += service.readAllStandardError().toStdString();
            return log.find(line, from) != std::string::npos || service.state() == QProcess::NotRunning;
        });
    }

    void kill() {
        service.kill();
        service.waitForFinished();
    }

    std::vector<std::string> kindsTold() const {
        std::vector<std::string> kinds;
        for (const auto& request : hook.taken) {
            kinds.push_back(JsonValue::parse(request.second)["kind"].text());
        }
        return kinds;
    }

    std::vector<JsonValue> history() const { return resultOf({"history", project})["rounds"].items(); }

    int argumentCount = 0;
    const QCoreApplication application{argumentCount, nullptr};
    const ScratchFolder folder;
    const std::string project = folder / "ring";
    StandInWebhook hook;
    QProcess service;
    std::string log;
};

TEST_F(ServiceCommands, ARoundThatIsKilledIsResumedAndBecomesOneSurvey) {
    rehearse("2", "has done");
    kill();
    rehearse("2");
    ASSERT_EQ(service.exitCode(), 0) << log;
    const auto rounds = history();
    ASSERT_EQ(rounds.size(), 2U) << log;
    EXPECT_EQ(rounds[0]["outcome"].text(), "complete");
    EXPECT_EQ(rounds[1]["outcome"].text(), "complete");
    EXPECT_EQ(rounds[1]["interruptions"].number(), 1);
    EXPECT_THAT(kindsTold(), ElementsAre("interruption", "round-complete", "round-complete"));
    EXPECT_THAT(hook.taken.at(0).second, HasSubstr("Robot 1 is in Dock"));
    EXPECT_THAT(hook.taken.at(2).second, HasSubstr("due at Sun 2027-03-28 03:30"))
        << "the night without a half past two";
    const Project saved = loadProject(project);
    ASSERT_EQ(saved.scans.size(), 2U);
    EXPECT_EQ(saved.scans[0].air.size(), 2U) << "both rooms, from two records";
}

TEST_F(ServiceCommands, ResultsAreToldAtOnceAndSavedWhenTheProjectIsFree) {
    {
        const ProjectLock window = lockProject(project);
        rehearse("1");
        EXPECT_THAT(hook.taken.at(0).second, HasSubstr("findings to look at"));
        EXPECT_THAT(loadProject(project).scans, IsEmpty());
    }
    rehearse("1");
    EXPECT_EQ(loadProject(project).scans.size(), 1U);
    EXPECT_EQ(hook.taken.size(), 1U);
}

TEST_F(ServiceCommands, RoundsThatFellDueWhileItWasDownAreReported) {
    createFolder(folder / "ring/service");
    const double threeDaysAgo = static_cast<double>(std::time(nullptr)) - 3 * 86400;
    writeFile(folder / "ring/service/state.json",
              Json{{"checked_until", threeDaysAgo}, {"hold", "none"}, {"robots", Json::object()}}.dump());
    start({"--link", "sim:"}, "was not run");
    ASSERT_TRUE(pumpUntil([&] { return hook.taken.size() >= 2; }));
    EXPECT_EQ(kindsTold().at(1), "round-not-run");
    EXPECT_THAT(history().back()["reason"].text(), HasSubstr("was not running"));
}

TEST_F(ServiceCommands, AStopOutlastsARestartAndNothingIsResumedBehindIt) {
    resultOf({"rounds", project, "--start", "never"});
    EXPECT_THAT(runCli({"order", project, "stop"}).errors, HasSubstr("no service of yours"));
    start({"--link", "sim:?people=0"}, "No round is scheduled");
    EXPECT_THAT(runCli({"service", project, "--link", "sim:"}).errors, HasSubstr("already"));
    resultOf({"order", project, "start", "night"});
    ASSERT_TRUE(pumpUntil([&] { return resultOf({"order", project})["phase"].text() == "running"; }));
    EXPECT_EQ(history().at(0)["outcome"].text(), "under-way");
    EXPECT_EQ(resultOf({"order", project, "stop"})["phase"].text(), "paused");
    kill();
    start({"--link", "sim:?people=0"}, "Interrupted with");
    EXPECT_THAT(history().at(0)["reason"].text(), HasSubstr("stand still"));
    EXPECT_TRUE(resultOf({"order", project})["service"]["held"].boolean());
    EXPECT_FALSE(resultOf({"order", project, "resume"})["service"]["held"].boolean());
    EXPECT_THAT(runCli({"order", project, "go", "Ada", "Dock"}).errors, HasSubstr("There is no robot"));
    resultOf({"order", project, "end"});
    EXPECT_TRUE(service.waitForFinished() && service.exitCode() == 0);
}

TEST_F(ServiceCommands, RealRobotsNeedAYes) {
    const StandInBridge robot({});
    EXPECT_THAT(runCli({"service", project, "--link", robot.address()}).errors, HasSubstr("--yes"));
}

TEST_F(ServiceCommands, AnotherUserGetsNoAnswer) {
    if (geteuid() != 0) {
        GTEST_SKIP() << "Only root can be another user for a while";
    }
    start({"--link", "sim:"}, "Next is");
    // Other tests may have services too, so its own is told by its descriptors.
    std::string own;
    std::ifstream table("/proc/net/unix");
    for (std::string line; std::getline(table, line);) {
        const std::vector<std::string_view> words = splitWords(line);
        for (const auto& descriptor :
             std::filesystem::directory_iterator("/proc/" + std::to_string(service.processId()) + "/fd")) {
            std::error_code gone;
            if (words.size() == 8 && words[7].starts_with("@thermarover-") &&
                read_symlink(descriptor, gone) == "socket:[" + std::string(words[6]) + "]") {
                own = words[7].substr(1);
            }
        }
    }
    ASSERT_FALSE(own.empty());
    const auto isAnswered = [&](uid_t user) {
        EXPECT_EQ(seteuid(user), 0);
        const int connection = socket(AF_UNIX, SOCK_STREAM, 0);
        sockaddr_un address{.sun_family = AF_UNIX};
        std::ranges::copy(own, std::begin(address.sun_path) + 1);
        EXPECT_EQ(connect(connection, reinterpret_cast<const sockaddr*>(&address),
                          offsetof(sockaddr_un, sun_path) + 1 + own.size()),
                  0);
        EXPECT_EQ(seteuid(0), 0);
        const std::string request = std::string("\x10\0\0\0", 4) + R"({"ask":"status"})";
        send(connection, request.data(), request.size(), MSG_NOSIGNAL);
        char first = 0;
        const bool answered = recv(connection, &first, 1, 0) == 1;
        close(connection);
        return answered;
    };
    constexpr uid_t nobody = 65534;
    EXPECT_TRUE(isAnswered(0));
    EXPECT_FALSE(isAnswered(nobody));
}

} // namespace
} // namespace thermarover::test
