#include "register_store.hpp"

#include "thermarover/cloud/pose_json.hpp"
#include "thermarover/findings/findings_json.hpp"

#include <nlohmann/json.hpp>

namespace thermarover::project {
namespace {

Json coverageToJson(const RoomCoverage& coverage) {
    return {{"room", coverage.room},
            {"walls", coverage.walls},
            {"floor", coverage.floor},
            {"ceiling", coverage.ceiling},
            {"unseen_walls", jsonList(coverage.unseenWalls, [](const auto& ends) { return toJson(ends); })}};
}

RoomCoverage coverageFromJson(const JsonValue& json) {
    RoomCoverage coverage{json["room"].text(), json["walls"].number(0, 1), json["floor"].number(0, 1),
                          json["ceiling"].number(0, 1)};
    for (const JsonValue& wall : json.items("unseen_walls")) {
        const Polyline ends = wall.polyline();
        if (ends.size() != 2) {
            wall.fail("a piece of wall has two ends", "Restore the project from a copy.");
        }
        coverage.unseenWalls.push_back({ends[0], ends[1]});
    }
    return coverage;
}

Json enteredToJson(const std::pair<const std::string, EnteredSurvey>& entry) {
    const auto& [scan, entered] = entry;
    return {{"scan", scan},
            {"model", entered.basis.model},
            {"T_map_scan", toJson(entered.basis.T_map_scan)},
            {"floor", entered.basis.floor},
            {"frame", entered.basis.frame},
            {"earlier", entered.basis.earlier},
            {"stated_time", entered.basis.statedTime},
            {"time", entered.time},
            {"gone", jsonList(entered.gone, [](const Finding& finding) { return toJson(finding); })},
            {"difference", entered.basis.difference},
            {"too_mild", entered.tooMild},
            {"unseen", entered.unseen},
            {"coverage", jsonList(entered.coverage, coverageToJson)}};
}

EnteredSurvey enteredFromJson(const JsonValue& json) {
    EnteredSurvey entered{{json["model"].text(), poseFromJson(json["T_map_scan"]), json["floor"].text(),
                           json["frame"].text(), json["earlier"].text(), json["stated_time"].number(-1e12, 1e12),
                           json.numberOr("difference", 0)},
                          json["time"].number(-1e12, 1e12)};
    for (const JsonValue& finding : json.items("gone")) {
        entered.gone.push_back(findingFromJson(finding));
    }
    for (const JsonValue& number : json.items("too_mild")) {
        entered.tooMild.push_back(number.integer(1, greatestFindingNumber));
    }
    for (const JsonValue& number : json.items("unseen")) {
        entered.unseen.push_back(number.integer(1, greatestFindingNumber));
    }
    for (const JsonValue& room : json.items("coverage")) {
        entered.coverage.push_back(coverageFromJson(room));
    }
    return entered;
}

} // namespace

Json registerToJson(const Register& findingRegister) {
    const auto reviewToJson = [](const std::pair<const int, Review>& entry) {
        const auto& [number, review] = entry;
        Json json{{"number", number}};
        json.update(toJson(review));
        return json;
    };
    return {{"last_number", findingRegister.lastNumber},
            {"reviews", jsonList(findingRegister.reviews, reviewToJson)},
            {"surveys", jsonList(findingRegister.surveys, enteredToJson)}};
}

Register registerFromJson(const JsonValue& json) {
    Register findingRegister{json["last_number"].integer(0, greatestFindingNumber)};
    for (const JsonValue& entry : json.items("reviews")) {
        const int number = entry["number"].integer(1, greatestFindingNumber);
        findingRegister.reviews[number] = reviewFromJson(entry);
    }
    for (const JsonValue& entry : json.items("surveys")) {
        findingRegister.surveys[entry["scan"].text()] = enteredFromJson(entry);
    }
    return findingRegister;
}

} // namespace thermarover::project
