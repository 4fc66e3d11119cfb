#pragma once

#include "thermarover/link/link.hpp"
#include "thermarover/link/site.hpp"

namespace thermarover {

/// Makes robots that take velocities into ones that take goals and know where they are, from their wheels, their laser
/// and the markers in their pictures (docs/navigation.md). A robot that has not said where it starts must see a marker
/// before it moves.
std::unique_ptr<Link> steeredByMarkers(std::unique_ptr<Link> link, std::shared_ptr<const Site> site);

} // namespace thermarover
