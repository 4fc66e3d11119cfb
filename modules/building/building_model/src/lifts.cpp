#include "lifts.hpp"

#include "thermarover/floorplan/room_words.hpp"

#include <algorithm>

namespace thermarover::bim {
namespace {

/// Square metres. A bed lift's shaft is smaller, and most lobbies are larger.
constexpr double largestShaft = 12;

/// The spaces and elements of one lift.
struct Shaft {
    LevelRoom room; ///< The first that was found. Its heights are those of them all.
    Point2 centre;
};

void addToShafts(const LevelRoom& room, std::vector<Shaft>& shafts) {
    for (Shaft& shaft : shafts) {
        if (insideRings(shaft.centre, room.room.outline)) {
            shaft.room.heights.include(room.heights.low);
            shaft.room.heights.include(room.heights.high);
            return;
        }
    }
    shafts.push_back({room, boundsOfShape(room.room.outline).centre()});
}

std::vector<Shaft> shaftsOf(const Model& model, const std::vector<Level>& levels) {
    std::vector<Shaft> shafts;
    for (const Level& level : levels) {
        for (const LevelRoom& room : level.rooms) {
            if (room.area < largestShaft && namesLift(room.room.number + " " + room.room.name)) {
                addToShafts(room, shafts);
            }
        }
    }
    for (const Element& lift : model.elements) {
        if (lift.kind == ElementKind::Lift && !lift.faces.empty()) {
            const Shape outline =
                rectangleOf(lift.axis, extentOf(lift, lift.axis), extentOf(lift, perpendicular(lift.axis)));
            addToShafts(
                {{.globalId = lift.globalId, .name = "Lift", .outline = outline}, heightsOf(lift), areaInside(outline)},
                shafts);
        }
    }
    return shafts;
}

} // namespace

void addLifts(const Model& model, std::vector<Level>& levels) {
    for (Shaft& shaft : shaftsOf(model, levels)) {
        shaft.room.lift = true;
        int order = 0;
        for (Level& level : levels) {
            const double cabinMiddle = level.surface + headroom / 2;
            if (cabinMiddle < shaft.room.heights.low || cabinMiddle > shaft.room.heights.high) {
                continue;
            }
            const LevelRoom* room = level.roomAt(shaft.centre);
            if (room != nullptr && room->area < largestShaft) {
                level.rooms[room - level.rooms.data()].lift = true;
            } else {
                level.addRoom(shaft.room);
            }
            level.landings.push_back({shaft.room.room.globalId, order++, EdgeKind::Elevator, shaft.centre});
        }
    }
}

} // namespace thermarover::bim
