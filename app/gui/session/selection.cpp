#include "gui/session/selection.hpp"

namespace thermarover::gui {

Selection Selection::within(const Project& project) const {
    Selection kept{.room = project.network.findRoom(room) != nullptr ? room : "",
                   .floor = project.findFloor(floor) != nullptr ? floor : "",
                   .scan = project.findScan(scan) != nullptr ? scan : "",
                   .shot = project.findShot(shot) != nullptr ? shot : "",
                   .tour = project.allocation && tour < std::ssize(project.allocation->tours) ? tour : -1,
                   .spot = project.findFloor(floor) != nullptr ? spot : std::nullopt};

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
