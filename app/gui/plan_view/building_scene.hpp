#pragma once

#include "gui/widgets/viewport/scene_content.hpp"

#include "thermarover/project/project.hpp"

namespace thermarover::gui {

/// How the floors of a building are shown in 3D.
struct FloorStack {
    double gap = 0;        ///< Metres by which each floor is lifted off the one below.
    bool lowWalls = false; ///< They are cut off at a table's height, so that one sees into the rooms.

    /// Where a floor is drawn.
    double heightOf(const Project& project, const Floor& floor) const;
};

/// The floors with their walls, windows, columns and lanes, and the lifts and stairs between them.
SceneContent sceneOfBuilding(const Project& project, const FloorStack& stack);

/// The floors' names, and the outstanding findings.
std::vector<Annotation> annotationsOfBuilding(const Project& project, const FloorStack& stack);

} // namespace thermarover::gui
