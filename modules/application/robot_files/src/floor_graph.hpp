#pragma once

#include "thermarover/network/network.hpp"

namespace thermarover::robot_files {

/// One floor as robots' graphs hold it: numbered vertices, with one at each bend, and straight one-way lanes.
/// Stairs and escalators are left out, because those formats would let a wheeled robot take them.
struct FloorGraph {
    struct Vertex {
        Point2 position;
        const Node* node = nullptr; ///< Null at a bend.
    };

    struct Lane {
        std::size_t from;
        std::size_t to;
        const Edge* edge;
        bool isReturn = false; ///< It runs against the direction of its edge.
    };

    FloorGraph(const Network& network, const std::string& floor);

    std::vector<Vertex> vertices;
    std::vector<Lane> lanes;
    std::size_t stairsLeftOut = 0;
};

} // namespace thermarover::robot_files
