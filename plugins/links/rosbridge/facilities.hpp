#pragma once

#include "thermarover/link/provider.hpp"

namespace thermarover::ros {

/// Open-RMF's lifts and doors, through a bridge on the building's ROS 2 network. Throws InputError.
std::unique_ptr<Facilities> facilitiesAt(const Address& address);

} // namespace thermarover::ros
