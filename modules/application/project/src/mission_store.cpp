#include "mission_store.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/project/project_store.hpp"

#include <nlohmann/json.hpp>

namespace thermarover::project {
namespace {

/// Copies a record with the write-ahead log that a killed recorder leaves beside it. The log goes first, so that no
/// copy lacks it.
void copyRecord(const std::filesystem::path& record, const std::filesystem::path& folder) {
    const std::filesystem::path copy = folder / record.filename();
    if (std::filesystem::exists(copy) || !std::filesystem::exists(record)) {
        return;
    }
    createFolder(folder);
    const std::string draft = copy.string() + ".part";
    for (const char* ending : {"-wal", ""}) {
        std::error_code error;
        if (const std::string source = record.string() + ending;
            std::filesystem::exists(source) &&
            std::filesystem::copy_file(source, draft, std::filesystem::copy_options::overwrite_existing, error)) {
            std::filesystem::rename(draft, copy.string() + ending, error);
        }
        if (error) {
            throw InputError({copy}, "the mission's record cannot be copied here: " + error.message(),
                             "Make room, or save elsewhere.");
        }
    }
}

} // namespace

void writeMissions(const Project& project, const std::filesystem::path& folder, Json& json, AssetWriter& assets) {
    const MissionOptions& options = project.missionOptions;
    json["mission"] = {{"links", project.links},
                       {"rounds", options.rounds},
                       {"period", options.period},
                       {"low_battery", options.lowBattery},
                       {"retry_wait", options.retryWait},
                       {"later_try_wait", options.laterTryWait},
                       {"longest_wait", options.longestWait},
                       {"limits", Json::object()}};
    if (project.streamDays) {
        json["mission"]["stream_days"] = *project.streamDays;
    }
    for (const auto& [quantity, limits] : options.limits) {
        json["mission"]["limits"][quantityNames(quantity)] = limits;
    }
    json["ambient"] = jsonList(project.ambient, [&](const Series& series) {
        return Json{{"sensor", series.sensor},
                    {"kind", sensorKindNames(series.kind)},
                    {"quantity", quantityNames(series.quantity)},
                    {"room", series.room},
                    {"simulated", series.simulated},
                    {"file", write(series.samples, assets)}};
    });
    for (const std::filesystem::path& record : project.records) {
        copyRecord(record, folder / recordFolderName);
    }
}

void readMissions(const JsonValue& json, const AssetReader& assets, Project& project) {
    if (const auto mission = json.find("mission")) {
        project.links = mission->texts("links");
        project.missionOptions = {(*mission)["rounds"].integer(0, 1'000'000),
                                  (*mission)["period"].number(0),
                                  (*mission)["low_battery"].number(0, 1),
                                  {}};
        MissionOptions& options = project.missionOptions;
        options.retryWait = mission->numberOr("retry_wait", options.retryWait, 0);
        options.laterTryWait = mission->numberOr("later_try_wait", options.laterTryWait, 0);
        options.longestWait = mission->numberOr("longest_wait", options.longestWait, 0);
        if (const auto days = mission->find("stream_days")) {
            project.streamDays = days->integer(0, 1'000'000);
        }
        for (const Quantity quantity : allQuantities) {
            if (const auto limits = (*mission)["limits"].find(quantityNames(quantity))) {
                options.limits[quantity] = {limits->point().x, limits->point().y};
            }
        }
    }
    for (const JsonValue& series : json.items("ambient")) {
        project.ambient.push_back({series["sensor"].text(), series["kind"].choice(sensorKindNames),
                                   series["quantity"].choice(quantityNames), series["room"].text(),
                                   series["simulated"].boolean(), openSamplesAsset(series["file"], assets)});
    }
    std::error_code none;
    for (const auto& entry : std::filesystem::directory_iterator(assets.folder() / recordFolderName, none)) {
        if (entry.path().extension() == ".sqlite") {
            project.records.push_back(std::filesystem::absolute(entry.path()));
        }
    }
    std::sort(project.records.begin(), project.records.end());
}

} // namespace thermarover::project
