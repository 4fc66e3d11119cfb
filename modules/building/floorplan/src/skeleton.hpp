#pragma once

#include "space.hpp"

namespace thermarover::floorplan {

/// Every way that a robot can take, as lines of cells midway between obstacles: the medial axis.
/// It is connected wherever the robot can drive, and has far more branches and loops than a network should.
struct Skeleton {
    struct Vertex {
        int cell = 0;
        Point2 position;
        int part = 0; ///< Connected parts are numbered from 0 by the area that the robot can reach, largest first.
        bool cramped = false; ///< Only reached by squeezing between furniture, as under a table.
    };

    std::vector<Vertex> vertices;
    std::vector<double> partAreas;

    std::span<const int> neighboursOf(int vertex) const {
        return std::span(neighbours)
            .subspan(firstNeighbour[vertex], firstNeighbour[vertex + 1] - firstNeighbour[vertex]);
    }

    std::vector<int> neighbours;
    std::vector<int> firstNeighbour;
};

Skeleton findSkeleton(const Space& space, double robotRadius);

/// Sets `cramped` on the vertices from which no comfortable way leads out of their region of `regions`.
void markCrampedVertices(Skeleton& skeleton, const Space& space, const Grid<int>& regions);

} // namespace thermarover::floorplan
