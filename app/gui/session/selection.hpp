#pragma once

#include "thermarover/network/editing.hpp"
#include "thermarover/project/project.hpp"

#include <set>

namespace thermarover::gui {

/// What the user has picked. All workspaces share it.
struct Selection {
    std::set<std::string> nodes;
    std::set<LaneKey> lanes;
    std::string room;
    std::string floor;
    std::string scan;
    std::string shot;
    int tour = -1;

    std::optional<Point2> spot; ///< A point of `floor` to draw the eye to.

    static Selection of(const Barrier& barrier);

    /// The same without what `project` does not have.
    Selection within(const Project& project) const;

    friend bool operator==(const Selection&, const Selection&) = default;
};

} // namespace thermarover::gui
