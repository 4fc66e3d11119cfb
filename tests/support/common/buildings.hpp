#pragma once

#include "thermarover/floorplan/floor_plan.hpp"
#include "thermarover/network/network.hpp"

#include <random>

/// Plans and networks whose right answers are known by construction.
namespace thermarover::test {

/// A plan of solid wall with its lower-left corner at the origin.
FloorPlan solidPlan(Point2 size, double resolution = 0.05);
void fill(FloorPlan& plan, const Box2& box, std::uint8_t grey = shade::floor);

/// A corridor along y = 2, from x = 1 to 21 and 2 m wide, with four rooms of 4.8 by 4 m above it.
/// Their doors are 0.9 m wide, at x = 3.5, 8.5, 13.5 and 18.5.
FloorPlan officePlan(double resolution = 0.05);

/// The least distance from any lane to the centre of a pixel that is not free, by brute force; at most 1 m.
double leastClearance(const FloorPlan& plan, const Network& network);

/// Nodes with the given ids and positions, and straight lanes between the given pairs.
Network networkOf(const std::vector<std::pair<std::string, Point2>>& nodes,
                  const std::vector<std::pair<std::string, std::string>>& lanes);

/// A square grid of corridors with uneven spacing, some of them missing and some one-way. The ids are "0" onward.
Network randomCorridors(int side, std::mt19937& random);

/// The length of a path of nodes along the network's lanes; infinite if a step has no lane in its direction.
double lengthAlong(const Network& network, const std::vector<std::string>& path);

} // namespace thermarover::test
