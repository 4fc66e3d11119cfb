#pragma once

#include "thermarover/link/facilities.hpp"
#include "thermarover/link/link.hpp"
#include "thermarover/link/site.hpp"

/// Robots that drive in a site's building. They take velocities and give what their sensors see, and so are steered
/// like a real robot without navigation of its own (docs/links.md).
namespace thermarover {

struct SimulationOptions {
    struct PlannedFault {
        Fault fault = Fault::LinkDrop;
        double time = 0; ///< Seconds after its robot first moves.
        int robot = 0;
    };

    int people = 3;
    std::vector<PlannedFault> faults;
    std::uint64_t seed = 1;
    bool lidar = true;
};

/// One for each robot of the site's round, at its dock. Throws InputError if there is no dock.
std::unique_ptr<Link> simulateFleet(std::shared_ptr<const Site> site, const SimulationOptions& options = {});

/// Lifts and doors of any name. A lift takes half of `liftTime` seconds to come, and the other half to carry.
/// Those named in `broken` are out of service.
std::unique_ptr<Facilities> simulateFacilities(double liftTime, std::vector<std::string> broken = {});

/// A rectangle of a wall that is warmer or colder than it should be.
struct SimulatedDefect {
    std::string floor;
    std::string room; ///< Its name.
    Point3 centre{};  ///< The floor is at z = 0.
    Point2 inward;
    double halfWidth = 0;
    double halfHeight = 0;
    double kelvin = 0;
};

/// The made-up defects of a building. Each room's follows from its name, and changes from month to month: damp spreads
/// until it is dried out, a socket overheats until it is mended, and faults of the insulation stay as they are.
std::vector<SimulatedDefect> simulatedDefects(const Site& site, double time);

/// The made-up air of a room: each has a level of its own and follows the day.
double simulatedAir(std::string_view room, Quantity quantity, double time);

} // namespace thermarover
