#include "support/common/files.hpp"
#include "support/stand_ins/stand_in_bridge.hpp"

#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/core/clock.hpp"
#include "thermarover/history/history.hpp"
#include "thermarover/planning_jobs/timetables.hpp"
#include "thermarover/project/project_store.hpp"

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <QProcess>
#include <fstream>
#include <random>

namespace thermarover::test {
namespace {

constexpr int nights = 30;

/// The service of a ring of four rooms with two robots. Its nights include the one on which the clocks change.
class Rehearsal {
public:
    Rehearsal() {
        Project project = faultyRing(2, parseTimestamp(firstDay)->unixTime());
        setTimeZone(project, "Europe/Berlin");
        project.timetable.current.starts = {parseStart("02:30")};
        saveProject(project, folder_.path());
    }

    /// Runs it until it ends, or until `goesOn` is false, when it is killed. Returns whether it has ended by itself.
    bool run(const std::string& link, const std::function<bool(const QByteArray& log, qint64 process)>& goesOn) const {
        QProcess service;
        service.start(
            QString::fromStdString(std::filesystem::canonical("/proc/self/exe").replace_filename("thermarover-cli")),
            {"service", folder_.path().c_str(), "--link", link.c_str(), "--rehearse-from", firstDay, "--days",
             QString::number(nights)});
        while (!service.waitForFinished(20) && service.state() != QProcess::NotRunning) {
            if (!goesOn(service.readAllStandardError(), service.processId())) {
                service.kill();
                service.waitForFinished();
                return false;
            }
        }
        return true;
    }

    /// Counts from the saved project and the records alone.
    void count(benchmark::State& state) const {
        const Project project = loadProject(folder_.path());
        Warnings warnings;
        std::map<std::string, double> counts{{"complete rounds", 0},
                                             {"other rounds, reported", 0},
                                             {"rounds not accounted for", nights},
                                             {"captures lost", 0}};
        for (const PastRound& round : historyOf(project, folder_.path(), warnings)) {
            ++counts[round.outcome == RoundOutcome::Complete ? "complete rounds" : "other rounds, reported"];
            counts["interruptions"] += round.interruptions;
            const auto isItsOwn = [&](const Scan& scan) {
                return scan.time >= round.began && scan.time <= round.ended;
            };
            const auto survey = std::ranges::find_if(project.scans, isItsOwn);
            for (const PastTask& task : round.tasks) {
                const auto room = std::ranges::find(project.network.rooms, task.node, &Room::node);
                const auto isSeen = [&](const RoomCoverage& seen) { return seen.room == room->id && seen.walls > 0.5; };
                const bool isKept =
                    captureOf(task) && survey != project.scans.end() &&
                    std::ranges::any_of(project.findingRegister.surveys.at(survey->id).coverage, isSeen);
                counts["captures"] += task.state == TaskState::Done ? 1 : 0;
                counts["captures lost"] += task.state == TaskState::Done && !isKept ? 1 : 0;
            }
        }
        counts["rounds not accounted for"] -=
            static_cast<double>(std::ranges::count_if(Journal(folder_.path()).all(), &ScheduledRun::reported));
        state.counters.insert(counts.begin(), counts.end());
    }

private:
    static constexpr const char* firstDay = "2027-03-10T00:00Z";
    ScratchFolder folder_;
};

std::string faultyLink(std::mt19937& random) {
    return fmt::format("sim:?people=2&fault={}@{}:{}", faultNames.all().at(random() % faultNames.names.size()),
                       5 + random() % 40, 1 + random() % 2);
}

void surviveNights(benchmark::State& state) {
    state.SetLabel("30 simulated nights of two robots, with a fault in each, while the service is killed at random");
    const Rehearsal rehearsal;
    std::mt19937 random(1);
    double kills = 0;
    while (state.KeepRunning()) {
        const auto runForAWhile = [&] {
            const double deadline = steadySeconds() + std::uniform_real_distribution(0.5, 9.0)(random);
            return rehearsal.run(faultyLink(random),
                                 [&](const QByteArray&, qint64) { return steadySeconds() < deadline; });
        };
        while (!runForAWhile()) {
            ++kills;
        }
    }
    state.counters["kills"] = kills;
    rehearsal.count(state);
}

void endureNights(benchmark::State& state) {
    state.SetLabel("The same nights in one process, each with a link that drops");
    const Rehearsal rehearsal;
    int begun = 0;
    const auto noteMemory = [&](const QByteArray& log, qint64 process) {
        if (log.contains("is due") && ++begun % 10 == 0) {
            double size = 0;
            double resident = 0;
            std::ifstream(fmt::format("/proc/{}/statm", process)) >> size >> resident;
            state.counters[fmt::format("memory before night {} (MB)", begun)] = resident * 4096 / 1e6;
        }
        return true;
    };
    while (state.KeepRunning()) {
        rehearsal.run("sim:?people=2&fault=link-drop@20", noteMemory);
    }
    rehearsal.count(state);
}

} // namespace

BENCHMARK(surviveNights)->Iterations(1)->UseRealTime();
BENCHMARK(endureNights)->Iterations(1)->UseRealTime();

} // namespace thermarover::test
