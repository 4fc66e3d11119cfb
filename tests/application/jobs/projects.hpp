#pragma once

#include "support/common/buildings.hpp"
#include "support/common/files.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/network_editing.hpp"

namespace thermarover::test {

inline Project builtProject(const PlanFile& file) {
    Project project;
    addFloors(project, file, "Test");
    buildProjectNetwork(project);
    return project;
}

inline Project officeProject() {
    return builtProject({.floors = {{.plan = officePlan()}}});
}

/// As the window and the command line do it.
inline void edit(Project& project, const std::function<void(Project&)>& change) {
    const Project before = project;
    change(project);
    settleEdit(before, project);
}

inline std::vector<std::string> roomNames(const Project& project) {
    std::vector<std::string> names;
    for (const Room& room : project.network.rooms) {
        names.push_back(room.name);
        if (room.node.empty()) {
            names.back() += " (closed)";
        }
    }
    return names;
}

inline const Node& nodeNear(const Project& project, Point2 point) {
    return *std::min_element(
        project.network.nodes.begin(), project.network.nodes.end(),
        [&](const Node& a, const Node& b) { return distance(a.position, point) < distance(b.position, point); });
}

} // namespace thermarover::test
