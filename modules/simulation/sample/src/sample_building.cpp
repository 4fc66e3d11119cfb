#include "thermarover/sample/sample_building.hpp"

#include "thermarover/core/installation.hpp"
#include "thermarover/core/json.hpp"

namespace thermarover {
namespace {

std::vector<Box2> boxesOf(const JsonValue& parent, std::string_view key) {
    std::vector<Box2> boxes;
    for (const JsonValue& item : parent.items(key)) {
        const auto edges = item.items();
        boxes.push_back({{edges.at(0).number(), edges.at(1).number()}, {edges.at(2).number(), edges.at(3).number()}});
    }
    return boxes;
}

SampleBuilding::Room sampleRoomOf(const JsonValue& json) {
    SampleBuilding::Room room{.name = json["name"].text(),
                              .rectangles = boxesOf(json, "rectangles"),
                              .furniture = boxesOf(json, "furniture"),
                              .tags = json.texts("tags"),
                              .slope = json.numberOr("slope", 0)};
    if (const auto link = json.find("link")) {
        room.link = link->choice(edgeKindNames);
    }
    for (const JsonValue& door : json.items("doors")) {
        const auto values = door.items();
        room.doors.push_back({{values.at(0).number(), values.at(1).number()},
                              values.at(2).number(),
                              values.size() > 3 && values[3].text() == "automatic"});
    }
    return room;
}

} // namespace

SampleBuilding loadSampleBuilding() {
    const JsonValue json = JsonValue::read(resourceFolder() / "sample" / "building.json");
    SampleBuilding building{.name = json["name"].text(), .depot = json["depot"].text()};
    for (const JsonValue& time : json["past_rounds"].items()) {
        building.pastRounds.push_back(time.text());
    }
    for (const JsonValue& room : json["inspected_rooms"].items()) {
        building.inspectedRooms.push_back(room.text());
    }
    for (const JsonValue& item : json["floors"].items()) {
        SampleBuilding::Floor floor{.id = item["id"].text(),
                                    .name = item["name"].text(),
                                    .elevation = item["elevation"].number(),
                                    .exits = item["exits"].polyline()};
        for (const JsonValue& room : item["rooms"].items()) {
            floor.rooms.push_back(sampleRoomOf(room));
        }
        building.floors.push_back(std::move(floor));
    }
    return building;
}

} // namespace thermarover
