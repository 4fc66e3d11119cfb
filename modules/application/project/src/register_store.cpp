#include "register_store.hpp"

#include "thermarover/cloud/pose_json.hpp"
#include "thermarover/findings/findings_json.hpp"

#include <nlohmann/json.hpp>

namespace thermarover::project {
namespace {

constexpr int greatestNumber = 1'000'000'000;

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
            {"unseen", entered.unseen},
            {"coverage", jsonList(entered.coverage, coverageToJson)}};
}

EnteredSurvey enteredFromJson(const JsonValue& json) {
    EnteredSurvey entered{{json["model"].text(), poseFromJson(json["T_map_scan"]), json["floor"].text(),
                           json["frame"].text(), json["earlier"].text(), json["stated_time"].number(-1e12, 1e12)},
                          json["time"].number(-1e12, 1e12)};
    for (const JsonValue& finding : json.items("gone")) {
        entered.gone.push_back(findingFromJson(finding));
    }
    for (const JsonValue& number : json.items("unseen")) {
        entered.unseen.push_back(number.integer(1, greatestNumber));
    }
    for (const JsonValue& room : json.items("coverage")) {
        entered.coverage.push_back(coverageFromJson(room));
    }
    return entered;
}

} // namespace

Json registerToJson(const Register& book) {
    const auto reviewToJson = [](const std::pair<const int, Review>& entry) {
        const auto& [number, review] = entry;
        return Json{{"number", number},
                    {"status", findingStatusNames(review.status)},
                    {"chosen_severity", review.severity ? Json(findingSeverityNames(*review.severity)) : Json()},
                    {"title", review.title},
                    {"note", review.note}};
    };
    return {{"last_number", book.lastNumber},
            {"reviews", jsonList(book.reviews, reviewToJson)},
            {"surveys", jsonList(book.surveys, enteredToJson)}};
}

Register registerFromJson(const JsonValue& json) {
    Register book{json["last_number"].integer(0, greatestNumber)};
    for (const JsonValue& entry : json.items("reviews")) {
        Review& review = book.reviews[entry["number"].integer(1, greatestNumber)];
        review = {entry["status"].choice(findingStatusNames), {}, entry.textOr("title"), entry.textOr("note")};
        if (const auto severity = entry.find("chosen_severity")) {
            review.severity = severity->choice(findingSeverityNames);
        }
    }
    for (const JsonValue& entry : json.items("surveys")) {
        book.surveys[entry["scan"].text()] = enteredFromJson(entry);
    }
    return book;
}

} // namespace thermarover::project
