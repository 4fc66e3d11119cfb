#pragma once

#include "thermarover/project/project.hpp"

#include <set>

namespace thermarover::gui {

/// A lane by the ids of its nodes, which outlast the lanes' order.
using LaneKey = std::pair<std::string, std::string>;

inline LaneKey keyOf(const Edge& edge) {
    return {edge.from, edge.to};
}

/// What the user has picked. All workspaces share it.
struct Selection {
    std::set<std::string> nodes;
    std::set<LaneKey> lanes;
    std::string room;
    std::string floor;
    std::string scan; ///< The id of its cloud.
    int tour = -1;

    /// The same without what `project` does not have.
    Selection within(const Project& project) const;

    friend bool operator==(const Selection&, const Selection&) = default;
};

} // namespace thermarover::gui
