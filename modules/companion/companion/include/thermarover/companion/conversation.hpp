#pragma once

#include "thermarover/companion/packet.hpp"
#include "thermarover/core/progress.hpp"
#include "thermarover/odometry/live_map.hpp"
#include "thermarover/project/project.hpp"

namespace thermarover {

enum class Role { Visitor, Inspector };

/// Everything that pages can see. It is constant, so no page can change a project or reach a robot.
struct Shared {
    std::shared_ptr<const Project> project;
    std::shared_ptr<const LiveMap::View> live; ///< Null while no map is being made.
    bool liveIsSimulated = false;
};

/// The program's side of one page's socket. One thread may use it at a time.
class Conversation {
public:
    virtual ~Conversation() = default;

    /// Returns the updates that the page has not received yet. It is called first, after each change and after each
    /// answer.
    virtual Packets follow(const Shared& shared) = 0;
    /// Throws InputError or NoSolution, whose text is for the page to show.
    virtual Packets answer(const Packet& request, const Progress& progress) = 0;
};

/// The building, and guidance through it.
std::unique_ptr<Conversation> makeWayfinding(Role role);
/// Scans, findings, airflow and the live map, and their alignment with a headset's world.
std::unique_ptr<Conversation> makeSurveying();

} // namespace thermarover
