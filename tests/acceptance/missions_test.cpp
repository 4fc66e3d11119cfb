#include "running.hpp"
#include "support/common/buildings.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/imaging/image_file.hpp"

#include <QProcess>
#include <QThread>

namespace thermarover::test {
namespace {

std::string officeWithRound(const ScratchFolder& folder) {
    std::string project = folder / "office";
    writePng(officePlan().shades, folder / "office.png");
    resultOf({"network", folder / "office.png", "--resolution", "0.05", "--project", project});
    resultOf({"allocate", project, "--robots", "2", "--all-rooms"});
    return project;
}

TEST(CommandLine, RunsReplaysAndAnalysesAMission) {
    const ScratchFolder folder;
    const std::string project = officeWithRound(folder);
    const JsonValue mission = resultOf({"mission", project});
    EXPECT_EQ(mission["phase"].text(), "finished");
    EXPECT_EQ(mission["done"].number(), mission["tasks"].items().size());
    const std::string record = mission["record"].text();
    EXPECT_EQ(resultOf({"info", record})["messages"].number(), mission["messages"].number());
    EXPECT_EQ(resultOf({"replay", record})["done"].number(), mission["done"].number());
    EXPECT_EQ(resultOf({"replay", record, "--from", "2", "--until", "3"})["phase"].text(), "running");

    const std::string room = mission["tasks"].items().at(0)["name"].text();
    resultOf({"ambient", project, "--add", record});
    folder.write("wall.csv", "Time,Temp °F\n2026-01-01 10:00,212\n");
    const JsonValue ambient = resultOf({"ambient", project, "--add", folder / "wall.csv", "--room", room, "--sensor",
                                        "=1+1", "--until", "2026-01-01", "--csv", folder / "all.csv"});
    EXPECT_EQ(ambient["rooms"].items().at(0)["name"].text(), room);
    EXPECT_THAT(readText(folder / "all.csv"), HasSubstr("'=1+1\",logger,temperature,100,°C,no"));

    const Finished failed =
        runCli({"mission", project, "--link", "sim:?fault=flat-battery@1:1&fault=flat-battery@1:2"});
    EXPECT_EQ(failed.status, 3);
    EXPECT_THAT(runCli({"mission", project, "--link", "ws://127.0.0.1:1"}).errors, HasSubstr("add --yes"));
}

TEST(CommandLine, AKilledRecorderKeepsWhatItHadCommitted) {
    const ScratchFolder folder;
    const std::string file = folder / "killed.sqlite";
    QProcess recorder;
    recorder.start(BUILD_FOLDER "/bin/thermarover-cli",
                   {"record", "sim:", "--project", QString::fromStdString(officeWithRound(folder)), "-o",
                    QString::fromStdString(file), "--seconds", "200"});
    double seen = 0;
    while (seen < 100 && !recorder.waitForFinished(200)) {
        const Finished info = runCli({"info", file, "--json"});
        if (info.status == 0) {
            seen = info.json()["messages"].number();
        }
    }
    ASSERT_EQ(recorder.state(), QProcess::Running);
    recorder.kill();
    recorder.waitForFinished();
    EXPECT_GE(resultOf({"info", file})["messages"].number(), seen);
    EXPECT_EQ(resultOf({"replay", file})["phase"].text(), "running");
}

} // namespace
} // namespace thermarover::test
