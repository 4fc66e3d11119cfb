#include "thermarover/robot_jobs/aligning.hpp"

#include "thermarover/wall_matching/wall_matching.hpp"

#include <fmt/format.h>

namespace thermarover {

Pose2 alignmentOf(const Project& project, const std::string& robot, const std::string& floor) {
    if (const auto own = project.alignments.find(robot);
        own != project.alignments.end() && own->second.contains(floor)) {
        return own->second.at(floor);
    }
    return {};
}

std::string alignByLaser(Project& project, const RobotState& robot, std::optional<Point2> near,
                         const Progress& progress) {
    if (!robot.laser || !robot.laserPlace || robot.localisation.lost) {
        throw InputError(robot.name + " has not sent both a laser scan and its position",
                         "Localise it in its own map, or align it by points.");
    }
    const message::Place& believed = robot.laserPlace->body;
    const Floor* floor = project.findFloor(believed.floor);
    if (floor == nullptr || !floor->plan) {
        throw InputError("the robot's floor has no plan to match its laser to", "Align it by points.");
    }
    const ScanMatch match = locateScan(*mendedPlan(*floor), robot.laser->body.points, near, progress);
    project.alignments[robot.name][floor->id] =
        match.pose * believed.pose.inverse() * alignmentOf(project, robot.name, floor->id);
    std::string where = fmt::format("at {:.2f}, {:.2f}", match.pose.position.x, match.pose.position.y);
    if (const Room* room = roomAt(project.network, floor->id, match.pose.position)) {
        where += " in " + room->name;
    }
    return fmt::format("{} stands {}, where {:.0f}% of its laser's points lie on the plan's walls.", robot.name, where,
                       100 * match.onWalls);
}

std::string alignByPoints(Project& project, const std::string& robot, const std::string& floor,
                          std::span<const std::pair<Point2, Point2>> pairs) {
    // Metres. Nearer together, a click's error would turn the far end of a floor by more than a door is wide.
    constexpr double leastSpread = 3;
    constexpr double greatestMisfit = 0.5;
    Box2 spread;
    for (const auto& pair : pairs) {
        spread.include(pair.first);
    }
    const auto fit = fitSimilarity(pairs, true);
    if (!fit || norm(spread.size()) < leastSpread) {
        throw InputError(
            "the points lie too close together",
            fmt::format("Give two or more that are at least {:g} m apart, and better much more.", leastSpread));
    }
    double misfit = 0;
    for (const auto& [inMap, onPlan] : pairs) {
        misfit = std::max(misfit, distance(fit->pose * inMap, onPlan));
    }
    if (misfit > greatestMisfit) {
        throw NoSolution(fmt::format("the points do not fit: one stays {:.2f} m off", misfit),
                         "Check each point, and the plan's scale.");
    }
    project.alignments[robot][floor] = fit->pose;
    return fmt::format("The map of {} fits the plan to within {:.2f} m at these points.", robot, misfit);
}

} // namespace thermarover
