#pragma once

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/core/account.hpp"

/// What a scan's file has that the building has not.
namespace thermarover {

/// Many laser scanners write a beam that met nothing as a point at their greatest range. This leaves those points out,
/// unless the user chooses to keep them, and adds them to `skipped`. Without a viewpoint, the scanner stood at 0, 0, 0.
void dropNoReturns(PointCloud& cloud, Account& account);

/// Offers the choice of the unit of length, for files that do not state one, and converts to metres. It asks if the
/// scan would be larger in every direction than any building. It also warns of points that lie far from all the others.
void settleLengthUnit(PointCloud& cloud, Account& account);

} // namespace thermarover
