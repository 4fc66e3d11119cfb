#include "plan_model_json.hpp"

#include <nlohmann/json.hpp>

namespace thermarover::project {
namespace {

Json outlineToJson(const std::vector<Polyline>& outline) {
    return jsonList(outline, [](const Polyline& ring) { return toJson(ring); });
}

std::vector<Polyline> outlineFromJson(const JsonValue& json) {
    std::vector<Polyline> outline;
    for (const JsonValue& ring : json.items()) {
        outline.push_back(ring.polyline());
    }
    const auto isRing = [](const Polyline& ring) { return ring.size() >= 3; };
    if (outline.empty() || !std::ranges::all_of(outline, isRing)) {
        json.fail("an outline needs rings of three points or more", "Open the model again.");
    }
    return outline;
}

Json planRoomToJson(const PlanRoom& room) {
    return {{"global_id", room.globalId},
            {"number", room.number},
            {"name", room.name},
            {"outline", outlineToJson(room.outline)},
            {"height", room.height}};
}

PlanRoom planRoomFromJson(const JsonValue& json) {
    return {json.textOr("global_id"), json.textOr("number"), json.textOr("name"), outlineFromJson(json["outline"]),
            json["height"].number(0)};
}

Json equipmentToJson(const PlanEquipment& equipment) {
    return {{"global_id", equipment.globalId},
            {"kind", equipment.kind},
            {"name", equipment.name},
            {"position", toJson(equipment.position)},
            {"height", equipment.height}};
}

PlanEquipment equipmentFromJson(const JsonValue& json) {
    return {json.textOr("global_id"), json.textOr("kind"), json.textOr("name"), json["position"].point(),
            json["height"].number()};
}

Json solidToJson(const PlanSolid& solid) {
    return {{"kind", planSolidKindNames(solid.kind)},
            {"global_id", solid.globalId},
            {"outline", outlineToJson(solid.outline)},
            {"bottom", solid.bottom},
            {"top", solid.top}};
}

PlanSolid solidFromJson(const JsonValue& json) {
    return {json["kind"].choice(planSolidKindNames), json.textOr("global_id"), outlineFromJson(json["outline"]),
            json["bottom"].number(), json["top"].number()};
}

Json planDoorToJson(const PlanDoor& door) {
    Json json{
        {"global_id", door.globalId}, {"jambs", toJson(door.jambs)}, {"operation", doorOperationNames(door.operation)}};
    if (door.automatic) {
        json["automatic"] = *door.automatic;
    }
    return json;
}

PlanDoor planDoorFromJson(const JsonValue& json) {
    const Polyline jambs = json["jambs"].polyline();
    if (jambs.size() != 2) {
        json["jambs"].fail("a door has two jambs", "Open the model again.");
    }
    PlanDoor door{json.textOr("global_id"), {jambs[0], jambs[1]}, json["operation"].choice(doorOperationNames)};
    if (const auto automatic = json.find("automatic")) {
        door.automatic = automatic->boolean();
    }
    return door;
}

Json landingToJson(const PlanLanding& landing) {
    return {{"global_id", landing.globalId},
            {"order", landing.order},
            {"kind", edgeKindNames(landing.kind)},
            {"position", toJson(landing.position)}};
}

PlanLanding landingFromJson(const JsonValue& json) {
    return {json.textOr("global_id"), json["order"].integer(0, std::numeric_limits<int>::max()),
            json["kind"].choice(edgeKindNames), json["position"].point()};
}

} // namespace

Json planModelToJson(const PlanModel& model) {
    if (model == PlanModel{}) {
        return nullptr;
    }
    Json json{{"rooms", jsonList(model.rooms, planRoomToJson)},
              {"doors", jsonList(model.doors, planDoorToJson)},
              {"landings", jsonList(model.landings, landingToJson)},
              {"equipment", jsonList(model.equipment, equipmentToJson)},
              {"solids", jsonList(model.solids, solidToJson)}};
    if (model.placement) {
        json["placement"] = {{"x", model.placement->T_model_plan.position.x},
                             {"y", model.placement->T_model_plan.position.y},
                             {"yaw", model.placement->T_model_plan.yaw},
                             {"elevation", model.placement->elevation}};
    }
    return json;
}

PlanModel planModelFromJson(const JsonValue& json) {
    PlanModel model;
    std::ranges::transform(json.items("rooms"), std::back_inserter(model.rooms), planRoomFromJson);
    std::ranges::transform(json.items("doors"), std::back_inserter(model.doors), planDoorFromJson);
    std::ranges::transform(json.items("landings"), std::back_inserter(model.landings), landingFromJson);
    std::ranges::transform(json.items("equipment"), std::back_inserter(model.equipment), equipmentFromJson);
    std::ranges::transform(json.items("solids"), std::back_inserter(model.solids), solidFromJson);
    if (const auto placement = json.find("placement")) {
        model.placement = {{{(*placement)["x"].number(), (*placement)["y"].number()}, (*placement)["yaw"].number()},
                           (*placement)["elevation"].number()};
    }
    return model;
}

} // namespace thermarover::project
