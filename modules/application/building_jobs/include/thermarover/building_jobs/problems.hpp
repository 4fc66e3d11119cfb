#pragma once

#include "thermarover/network/editing.hpp"
#include "thermarover/project/project.hpp"

namespace thermarover {

/// Something about the network that the user should look at.
struct Problem {
    enum class Kind {
        UnreachableRoom,
        LaneThroughWall,
        FloorNotJoined,
        SeparatePart,
        NoExit,
        NarrowDoor,
        LaneAcrossObject,
        FloorWithoutRoom,
        LetteringWithoutRoom,
        SeveralNames
    };

    Kind kind;
    std::string text;
    std::string floor;
    Point2 position;
    /// What to select for it; at most one is set.
    std::string room;
    std::string node;
    std::optional<LaneKey> lane;
};

inline constexpr EnumNames<Problem::Kind, 10> problemKindNames{
    {"unreachable-room", "lane-through-wall", "floor-not-joined", "separate-part", "no-exit", "narrow-door",
     "lane-across-object", "floor-without-room", "lettering-without-room", "several-names"}};

std::vector<Problem> findProblems(const Project& project);

} // namespace thermarover
