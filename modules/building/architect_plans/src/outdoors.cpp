#include "thermarover/architect_plans/outdoors.hpp"

#include "masks.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/floorplan/room_words.hpp"

#include <fmt/format.h>

#include <map>

namespace thermarover {

void leaveOutdoorsOut(FloorPlan& plan, Warnings& warnings) {
    using namespace drawing;
    constexpr double besideDoor = 0.3; // metres
    constexpr double exitDistance = 0.6;
    constexpr double mostOutdoorShare = 0.3; // of all floor; a larger area has run together with the rooms
    if (std::ranges::none_of(plan.labels, namesOutdoors, &PlanLabel::text)) {
        return;
    }
    const auto pixelAt = [&](Point2 point) { return plan.toPixel(plan.T_map_plan * point); };
    cv::Mat shades = viewOf(plan.shades).clone();
    cv::Mat floor = (shades > shade::unknown) | (shades == shade::object);
    cv::Mat shut = blankLike(floor);
    for (const PlanDoor& door : plan.model.doors) {
        const Point2 frame = unit(door.jambs[1] - door.jambs[0]) * (besideDoor / 3);
        drawLine(shut, {{pixelAt(door.jambs[0] - frame), pixelAt(door.jambs[1] + frame)}}, 255, 3);
    }
    const Parts areas(floor & ~shut, Parts::Sides);
    std::map<int, std::string> outdoors;
    for (const PlanLabel& label : plan.labels) {
        const int area = areas.at(pixelAt(label.position));
        if (area != 0 && namesOutdoors(label.text) && areas[area].area < mostOutdoorShare * cv::countNonZero(floor)) {
            outdoors.emplace(area, label.text);
        }
    }
    for (const PlanLabel& label : plan.labels) {
        if (namesRoom(label.text) && !namesOutdoors(label.text) && label.kind != PlanLabel::Kind::Guess) {
            outdoors.erase(areas.at(pixelAt(label.position)));
        }
    }
    if (outdoors.empty()) {
        return;
    }
    const cv::Mat left = areas.where([&](int area) { return outdoors.contains(area); });
    std::erase_if(plan.exits, [&](Point2 exit) { return isSet(left, pixelAt(exit)); });
    for (const PlanDoor& door : plan.model.doors) {
        const Point2 middle = (door.jambs[0] + door.jambs[1]) / 2;
        for (const double side : {-1.0, 1.0}) {
            const Point2 outwards = perpendicular(unit(door.jambs[1] - door.jambs[0])) * side;
            const auto area = outdoors.find(areas.at(pixelAt(middle + outwards * besideDoor)));
            if (area != outdoors.end() && foldedCase(area->second).find("porch") != std::string::npos) {
                plan.exits.push_back(roundedToMillimetre(middle - outwards * exitDistance));
            }
        }
    }
    shades.setTo(shade::unknown, left);
    shades.setTo(shade::wall, shut & dilated(left, 3));
    constexpr double thickestOuterWall = 0.6; // metres
    shades.setTo(shade::unknown, distanceFrom(floor & ~left) > thickestOuterWall / plan.resolution);
    plan.shades = gridOf(shades);
    std::vector<std::string> names;
    for (const auto& [area, name] : outdoors) {
        names.push_back(name);
    }
    warnings.push_back(fmt::format("Taken as outdoors, and so as no room: {}.", listed(names)));
}

} // namespace thermarover
