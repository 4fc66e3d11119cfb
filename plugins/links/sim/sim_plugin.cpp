#include "sim_plugin.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/simulated_fleet/simulated_fleet.hpp"

namespace thermarover {
namespace {

/// "link-drop", or "link-drop@20", or "link-drop@20:2" for the second robot.
SimulationOptions::PlannedFault plannedFault(const std::string& text, std::size_t robots) {
    const auto parts = splitAt(text, '@');
    constexpr std::string_view defaultSeconds = "10";
    const auto when = splitAt(parts.size() > 1 ? parts[1] : defaultSeconds, ':');
    const auto fault = faultNames.find(lowerCase(parts[0]));
    const double time = parseTypedNumber(when[0]).value_or(-1);
    double robot = 1;
    if (when.size() > 1) {
        robot = parseTypedNumber(when[1]).value_or(0);
    }
    if (!fault || time < 0 || robot < 1 || robot > static_cast<double>(robots) || parts.size() > 2 || when.size() > 2) {
        throw InputError(inQuotes(text) + " is not a fault of one of the " + counted(robots, "robot"),
                         "Write NAME@SECONDS:ROBOT, such as link-drop@20:1. The names are " + listed(faultNames.all()) +
                             ".");
    }
    return {*fault, time, static_cast<int>(robot) - 1};
}

} // namespace

std::unique_ptr<Link> SimPlugin::open(const LinkRequest& request) const {
    const Address& address = request.address;
    if (!address.path.empty() || !address.host.empty()) {
        throw InputError("a simulation's options follow a question mark", "Write it like sim:?fault=link-drop.");
    }
    address.requireOptionsAmong({"people", "fault", "lidar"});
    SimulationOptions options{.people = static_cast<int>(address.number("people", 3, 0, 500)),
                              .seed = request.seed,
                              .lidar = address.choice("lidar", {"yes", "no"}) == "yes"};
    for (const auto& [name, value] : address.options) {
        if (name == "fault") {
            options.faults.push_back(plannedFault(value, request.site->round.robots.size()));
        }
    }
    return simulateFleet(request.site, options);
}

std::unique_ptr<Facilities> SimPlugin::openFacilities(const LinkRequest& request) const {
    request.address.requireOptionsAmong({"broken"});
    std::vector<std::string> broken;
    for (const auto& option : request.address.options) {
        broken.push_back(option.second);
    }
    return simulateFacilities(request.site->round.liftWait, broken);
}

} // namespace thermarover
