#include "robots/mission/missions.hpp"

#include "thermarover/climate_jobs/ambient_data.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/record/record.hpp"
#include "thermarover/robot_jobs/retention.hpp"
#include "thermarover/simulated_fleet/simulated_fleet.hpp"

#include <sqlite3.h>

namespace thermarover::test {
namespace {

/// The first cell of the answer.
std::string ask(const std::filesystem::path& file, const char* sql) {
    sqlite3* database = nullptr;
    sqlite3_open(file.c_str(), &database);
    std::string answer;
    const auto take = [](void* into, int, char** cells, char**) {
        *static_cast<std::string*>(into) = cells[0];
        return 0;
    };
    EXPECT_EQ(sqlite3_exec(database, sql, take, &answer, nullptr), SQLITE_OK) << sqlite3_errmsg(database);
    sqlite3_close(database);
    return answer;
}

class Records : public testing::Test {
protected:
    void record(double seconds) {
        MissionRun run(project, {{"sim:?people=0&fault=bad-message@3"}, file});
        run.setSpeed(infinity);
        run.advance();
        run.start({});
        began = run.now();
        while (run.now() < began + seconds) {
            run.advance();
        }
        live = run.mission().state();
        ended = run.now();
        run.advance();
        messages = run.close();
    }

    const ScratchFolder folder;
    const std::filesystem::path file = folder / "round.sqlite";
    Project project = ringProject(1);
    FleetState live;
    double began = 0;
    double ended = 0;
    std::size_t messages = 0;
};

TEST_F(Records, TagReadingsAndReplayAsTheMissionWasWhetherPlayedOrSought) {
    record(60);
    EXPECT_EQ(Record(file).size(), messages);
    EXPECT_EQ(ask(file, "SELECT count(*) FROM readings"), std::to_string(31 * allQuantities.size()));
    EXPECT_EQ(ask(file, "SELECT count(*) FROM readings WHERE room IS NULL OR marker IS NULL OR time < 1e9"), "0");
    EXPECT_NEAR(
        std::stod(ask(file, "SELECT avg(value) FROM readings WHERE room_name = 'Dock' AND quantity = 'temperature'")),
        simulatedAir("Dock", Quantity::Temperature, began), 0.1);

    for (const bool sought : {false, true}) {
        MissionRun replay({}, {{"replay:" + file.string()}});
        replay.endAt(ended);
        replay.setSpeed(infinity);
        if (sought) {
            replay.seek(ended);
        }
        do {
            replay.advance();
        } while (!replay.isAtEndOfRecord());
        const FleetState& state = replay.mission().state();
        EXPECT_TRUE(replay.mission().traits().simulated);
        EXPECT_EQ(state.mission.phase, MissionPhase::Running);
        EXPECT_EQ(state.count(TaskState::Done), 1U);
        EXPECT_EQ(state.badMessages(), 2U);
        EXPECT_EQ(state.robots[0].place->body.pose, live.robots[0].place->body.pose);
        EXPECT_EQ(state.robots[0].trail, live.robots[0].trail);
        EXPECT_EQ(state.robots[0].readings, live.robots[0].readings);
        EXPECT_EQ(state.robots[0].status.arrivals, live.robots[0].status.arrivals);
        EXPECT_EQ(state.robots[0].picture->body.pixels->size(), 640U * 480);
        EXPECT_GT(state.robots[0].cloud->body.points->size(), 4000U);
    }
}

TEST_F(Records, GoWithTheProjectAndGiveItTheirReadingsOnce) {
    record(10);
    Warnings warnings;
    project.records = {file};
    project.links = {"ws://robot?name=Ada"};
    project.missionOptions = {0, 600, 0.3, {{Quantity::Light, {1, 2}}}};
    EXPECT_EQ(addRecordReadings(project, file, warnings), 6 * allQuantities.size());
    EXPECT_EQ(addRecordReadings(project, file, warnings), 0U);
    saveProject(project, folder / "saved");
    std::filesystem::remove(file);

    const Project loaded = loadProject(folder / "saved");
    EXPECT_EQ(Record(loaded.records.at(0)).size(), messages);
    EXPECT_EQ(loaded.links, project.links);
    EXPECT_EQ(loaded.missionOptions, project.missionOptions);
    EXPECT_EQ(ambientTable(loaded).csv(), ambientTable(project).csv());
    EXPECT_THAT(ambientTable(loaded).csv(), HasSubstr("Dock,Robot 1,robot,temperature"));
}

TEST_F(Records, AreCompressedAndLoseOnlyTheirRawStreamsWhenOld) {
    record(30);
    std::size_t raw = 0;
    for (const Message& each : Record(file).between(-infinity, infinity)) {
        if (const auto* cloud = each.as<message::Cloud>()) {
            raw += cloud->points->size() * sizeof(Offset3);
        }
    }
    EXPECT_LT(std::stod(ask(file, "SELECT sum(length(data)) FROM messages WHERE kind = 'cloud'")),
              0.5 * static_cast<double>(raw));

    const char* lasting = "SELECT count(*) FROM messages WHERE kind IN ('capture', 'reading', 'task', 'alert')";
    const std::string before = ask(file, lasting);
    project.records = {file, folder.write("broken.sqlite", "SQLite format 3")};
    Warnings warnings;
    EXPECT_EQ(thinOldRecords(project, ended + 1e9, warnings).records, 0U) << "by default they are kept for ever";
    project.streamDays = 7;
    EXPECT_EQ(thinOldRecords(project, ended + 6 * 86400, warnings).records, 0U);
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("broken.sqlite")));
    const std::uintmax_t size = std::filesystem::file_size(file);
    EXPECT_GT(thinOldRecords(project, ended + 8 * 86400, warnings).bytesFreed, size / 2);
    EXPECT_EQ(ask(file, lasting), before);
    EXPECT_EQ(ask(file, "SELECT count(*) FROM messages WHERE kind IN ('cloud', 'picture')"), "0");
    EXPECT_NEAR(std::stod(ask(file, "SELECT count(*) FROM messages WHERE kind = 'place'")), 31, 2);
    EXPECT_EQ(thinOldRecords(project, ended + 9 * 86400, warnings).records, 0U);
}

TEST_F(Records, AreNeverReplacedAndSayHowTheyAreDamaged) {
    record(1);
    EXPECT_THAT(errorOf([&] { record(1); }), HasSubstr("never replaces"));
    feedDamagedCopies(readBytes(file), "damaged.sqlite", [](const std::filesystem::path& copy) {
        const Record damaged(copy);
        damaged.between(-infinity, infinity);
        damaged.series();
    });
    ask(file, "UPDATE messages SET body = '{' WHERE id = 1");
    EXPECT_NE(Record(file).between(-infinity, infinity).front().as<message::Bad>(), nullptr);
    ask(file, "PRAGMA user_version = 7");
    EXPECT_THAT(errorOf([&] { Record{file}; }), HasSubstr("format 7"));
    ask(folder / "other.db", "CREATE TABLE messages (a)");
    EXPECT_THAT(errorOf([&] { Record{folder / "other.db"}; }), HasSubstr("not a mission record"));
}

} // namespace
} // namespace thermarover::test
