#include "thermarover/history/journal.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/core/json.hpp"
#include "thermarover/project/project_store.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <xxhash.h>

namespace thermarover {
namespace {

constexpr EnumNames<ScheduledRun::State, 4> runStateNames{{"waiting", "driving", "driven", "not-run"}};
constexpr const char* runFormat = "thermarover-run";
constexpr int mostCounted = 1'000'000;

void addRunsIn(const std::filesystem::path& folder, std::map<std::string, ScheduledRun>& runs) {
    std::error_code none;
    for (const auto& entry : std::filesystem::directory_iterator(folder, none)) {
        if (entry.path().extension() != ".json") {
            continue;
        }
        try {
            const JsonValue json = JsonValue::read(entry.path());
            json.requireFormat(runFormat, 1);
            const std::string id = entry.path().stem().string();
            runs[id] = {id,
                        json["round"].text(),
                        json["due"].number(0, 1e11),
                        json["state"].choice(runStateNames),
                        json.textOr("reason"),
                        json.texts("records"),
                        json["interruptions"].integer(0, mostCounted),
                        json["survey_tries"].integer(0, mostCounted),
                        json["reported"].boolean(),
                        json.textOr("survey")};
        } catch (const InputError&) {
            // Its records still show in the history.
            continue;
        }
    }
}

std::vector<ScheduledRun> runsIn(std::initializer_list<std::filesystem::path> folders) {
    std::map<std::string, ScheduledRun> byId;
    for (const std::filesystem::path& folder : folders) {
        addRunsIn(folder, byId);
    }
    std::vector<ScheduledRun> runs;
    for (auto& entry : byId) {
        runs.push_back(std::move(entry.second));
    }
    return runs;
}

} // namespace

ScheduledRun ScheduledRun::dueAt(double time, const std::string& round) {
    return {fmt::format("{:011.0f}-{:08x}", time, XXH32(round.data(), round.size(), 0)), round, time};
}

std::filesystem::path Journal::folder(bool open) const {
    return project_ / serviceFolderName / (open ? "open" : "done");
}

std::vector<ScheduledRun> Journal::open() const {
    return runsIn({folder(true)});
}

std::vector<ScheduledRun> Journal::all() const {
    // In this order, one that is closed meanwhile is not missed.
    return runsIn({folder(true), folder(false)});
}

bool Journal::has(const std::string& id) const {
    return std::filesystem::exists(folder(true) / (id + ".json")) ||
           std::filesystem::exists(folder(false) / (id + ".json"));
}

void Journal::write(const ScheduledRun& run) const {
    createFolder(folder(true));
    writeFile(folder(true) / (run.id + ".json"), formatJson({{"format", runFormat},
                                                             {"version", 1},
                                                             {"round", run.round},
                                                             {"due", run.due},
                                                             {"state", runStateNames(run.state)},
                                                             {"reason", run.reason},
                                                             {"records", run.records},
                                                             {"interruptions", run.interruptions},
                                                             {"survey_tries", run.surveyTries},
                                                             {"reported", run.reported},
                                                             {"survey", run.survey}}));
}

void Journal::close(const ScheduledRun& run) const {
    write(run);
    createFolder(folder(false));
    std::filesystem::rename(folder(true) / (run.id + ".json"), folder(false) / (run.id + ".json"));
}

std::vector<std::filesystem::path> Journal::recordsOf(const ScheduledRun& run) const {
    std::vector<std::filesystem::path> files;
    for (const std::filesystem::path name : run.records) {
        if (const auto file = project_ / recordFolderName / name.filename(); std::filesystem::exists(file)) {
            files.push_back(file);
        }
    }
    return files;
}

} // namespace thermarover
