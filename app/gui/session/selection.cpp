#include "gui/session/selection.hpp"

namespace thermarover::gui {

Selection Selection::of(const Barrier& barrier) {
    Selection selection{.nodes = {barrier.node}};
    for (const LaneKey& lane : barrier.lanes) {
        selection.lanes.insert({lane, {lane.second, lane.first}});
    }
    return selection;
}

Selection Selection::within(const Project& project) const {
    Selection kept;
    if (project.network.findRoom(room) != nullptr) {
        kept.room = room;
    }
    if (project.findFloor(floor) != nullptr) {
        kept.floor = floor;
        kept.spot = spot;
    }
    if (project.findScan(scan) != nullptr) {
        kept.scan = scan;
    }
    if (project.findShot(shot) != nullptr) {
        kept.shot = shot;
    }
    if (project.allocation && tour < std::ssize(project.allocation->tours)) {
        kept.tour = tour;
    }

    for (const Node& node : project.network.nodes) {
        if (nodes.contains(node.id)) {
            kept.nodes.insert(node.id);
        }
    }
    for (const Edge& edge : project.network.edges) {
        if (lanes.contains(keyOf(edge))) {
            kept.lanes.insert(keyOf(edge));
        }
    }
    return kept;
}

} // namespace thermarover::gui
