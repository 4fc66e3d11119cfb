#include "lifts.hpp"

#include "thermarover/core/text.hpp"

#include <algorithm>

namespace thermarover::bim {
namespace {

/// Square metres. A bed lift's shaft is smaller, and most lobbies are larger.
constexpr double largestShaft = 12;

bool isNamedAsLift(const PlanRoom& room) {
    const std::string name = foldedCase(room.number + " " + room.name);
    const auto mentions = [&](std::string_view word) { return name.find(word) != std::string::npos; };
    constexpr std::array lifts{"lift", "elevator", "aufzug", "fahrstuhl", "ascens", "лифт"};
    constexpr std::array besideLifts{"lobby", "hall", "vorraum", "machine", "motor", "maschine", "technik", "холл"};
    return std::ranges::any_of(lifts, mentions) && std::ranges::none_of(besideLifts, mentions);
}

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
            if (room.area < largestShaft && isNamedAsLift(room.room)) {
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
