#include "operations_store.hpp"

#include "thermarover/allocation/allocation_json.hpp"
#include "thermarover/cloud/pose_json.hpp"

#include <nlohmann/json.hpp>

namespace thermarover::project {
namespace {

void putIfGiven(Json& json, const char* key, const std::optional<double>& value) {
    if (value) {
        json[key] = *value;
    }
}

std::optional<double> numberIfGiven(const JsonValue& json, std::string_view key) {
    if (const auto value = json.find(key)) {
        return value->number();
    }
    return std::nullopt;
}

Json listedEquipmentToJson(const Equipment& equipment) {
    Json json{{"id", equipment.id},
              {"name", equipment.name},
              {"kind", equipment.kind},
              {"floor", equipment.floor},
              {"position", Json::array({equipment.place.position.x, equipment.place.position.y})},
              {"height", equipment.place.height},
              {"size", equipment.size},
              {"global_id", equipment.globalId},
              {"columns", jsonList(equipment.columns, [](const auto& cell) {
                   return Json{{"heading", cell.first}, {"text", cell.second}};
               })}};
    putIfGiven(json, "highest_c", equipment.limits.highest);
    putIfGiven(json, "lowest_c", equipment.limits.lowest);
    putIfGiven(json, "greatest_rise_k", equipment.limits.greatestRise);
    return json;
}

Equipment listedEquipmentFromJson(const JsonValue& json) {
    Equipment equipment{.name = json["name"].text(),
                        .kind = json.textOr("kind"),
                        .floor = json["floor"].text(),
                        .place = {json["position"].point(), json["height"].number()},
                        .size = json["size"].number(0),
                        .limits = {numberIfGiven(json, "highest_c"), numberIfGiven(json, "lowest_c"),
                                   numberIfGiven(json, "greatest_rise_k")},
                        .globalId = json.textOr("global_id"),
                        .id = json["id"].text()};
    for (const JsonValue& cell : json.items("columns")) {
        equipment.columns.emplace_back(cell["heading"].text(), cell["text"].text());
    }
    return equipment;
}

/// Gives an error of `parse` the place of the text in the file.
template <typename Parse>
auto parsedText(const JsonValue& text, Parse parse) {
    try {
        return parse(text.text());
    } catch (const InputError& error) {
        text.fail(error.cause(), error.remedy());
    }
}

Json timesToJson(const RoundTimes& times) {
    Json json{{"name", times.name},
              {"starts", jsonList(times.starts, [](const WeeklyStart& start) { return describe(start); })},
              {"task_hours", Json::object()}};
    for (const auto& [task, hours] : times.taskHours) {
        json["task_hours"][task] = describe(hours);
    }
    return json;
}

RoundTimes timesFromJson(const JsonValue& json) {
    RoundTimes times{json["name"].text()};
    for (const JsonValue& start : json.items("starts")) {
        times.starts.push_back(parsedText(start, parseStart));
    }
    for (const auto& [task, hours] : json["task_hours"].members()) {
        times.taskHours[task] = parsedText(hours, parseHours);
    }
    return times;
}

Json timetableToJson(const Timetable& timetable) {
    const auto shelvedToJson = [](const ShelvedRound& other) {
        Json json = timesToJson(other.times);
        json["round"] = toJson(other.round);
        return json;
    };
    const auto closureToJson = [](const Closure& closure) {
        return Json{{"name", closure.name},
                    {"room", closure.room},
                    {"from", closure.lane.first},
                    {"to", closure.lane.second},
                    {"hours", describe(closure.hours)}};
    };
    return {{"zone", timetable.zoneName},
            {"latest_start", timetable.latestStart},
            {"current", timesToJson(timetable.current)},
            {"others", jsonList(timetable.others, shelvedToJson)},
            {"closures", jsonList(timetable.closures, closureToJson)}};
}

Timetable timetableFromJson(const JsonValue& json, const Network& network) {
    Timetable timetable{.current = timesFromJson(json["current"]),
                        .zoneName = json.textOr("zone"),
                        .latestStart = json["latest_start"].number(0)};
    for (const JsonValue& other : json.items("others")) {
        timetable.others.push_back({timesFromJson(other), roundFromJson(other["round"], network)});
    }
    for (const JsonValue& closure : json.items("closures")) {
        timetable.closures.push_back({closure.textOr("room"),
                                      {closure.textOr("from"), closure.textOr("to")},
                                      parsedText(closure["hours"], parseHours),
                                      closure["name"].text()});
    }
    return timetable;
}

} // namespace

void writeOperations(const Project& project, Json& json) {
    json["equipment"] = jsonList(project.equipment, listedEquipmentToJson);
    json["timetable"] = timetableToJson(project.timetable);
    json["facilities"] = project.facilities;
    json["alignments"] = Json::array();
    for (const auto& [robot, floors] : project.alignments) {
        for (const auto& [floor, T_plan_map] : floors) {
            json["alignments"].push_back({{"robot", robot},
                                          {"floor", floor},
                                          {"x", T_plan_map.position.x},
                                          {"y", T_plan_map.position.y},
                                          {"yaw", T_plan_map.yaw}});
        }
    }
    json["recipients"] = jsonList(project.recipients, [](const Recipient& recipient) {
        return Json{{"id", recipient.id},
                    {"name", recipient.name},
                    {"address", recipient.address},
                    {"problems_only", recipient.problemsOnly}};
    });
}

void readOperations(const JsonValue& json, Project& project) {
    std::ranges::transform(json.items("equipment"), std::back_inserter(project.equipment), listedEquipmentFromJson);
    if (const auto timetable = json.find("timetable")) {
        project.timetable = timetableFromJson(*timetable, project.network);
    }
    project.facilities = json.textOr("facilities");
    for (const JsonValue& each : json.items("alignments")) {
        project.alignments[each["robot"].text()][each["floor"].text()] = {{each["x"].number(), each["y"].number()},
                                                                          each["yaw"].number()};
    }
    for (const JsonValue& each : json.items("recipients")) {
        project.recipients.push_back(
            {each["name"].text(), each["address"].text(), each.booleanOr("problems_only", false), each["id"].text()});
    }
}

Json readingToJson(const EquipmentReading& reading) {
    Json json{{"equipment", reading.equipment},         {"highest_c", reading.highest}, {"lowest_c", reading.lowest},
              {"surroundings_c", reading.surroundings}, {"centre", reading.centre},     {"normal", reading.normal}};
    putIfGiven(json, "air_c", reading.air);
    return json;
}

EquipmentReading readingFromJson(const JsonValue& json) {
    return {json["equipment"].text(),        json["highest_c"].number(),   json["lowest_c"].number(),
            json["surroundings_c"].number(), numberIfGiven(json, "air_c"), point3FromJson(json["centre"]),
            point3FromJson(json["normal"])};
}

} // namespace thermarover::project
