#pragma once

#include "levels.hpp"

namespace thermarover::bim {

/// A way through a wall, with a door or without. All is in the model's frame.
struct Doorway {
    std::size_t level = 0;
    std::optional<PlanDoor> door;
    Shape passage; ///< The floor that joins its two sides; empty if it does not lead from room to room.
    bool fireExit = false;

    /// Of a door with a room on one side only: the middle of the wall's face in that room, and the way out.
    struct OuterSide {
        Point2 innerFace;
        Point2 outwards;
        double wallThickness = 0;
    };
    std::optional<OuterSide> outer;
};

std::vector<Doorway> doorwaysOf(const Model& model, const std::vector<Level>& levels, Warnings& warnings);

} // namespace thermarover::bim
