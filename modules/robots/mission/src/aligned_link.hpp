#pragma once

#include "thermarover/link/link.hpp"
#include "thermarover/mission/briefing.hpp"

namespace thermarover::mission {

/// Makes robots that have maps of their own speak and listen in the plan's frame. `alignments` must outlast the link.
std::unique_ptr<Link> alignedToPlan(std::unique_ptr<Link> link, const Alignments& alignments);

} // namespace thermarover::mission
