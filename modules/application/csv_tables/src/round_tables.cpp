#include "cells.hpp"

#include "thermarover/csv_tables/tables.hpp"

namespace thermarover {

Spreadsheet fleetTable(const Project& project) {
    Spreadsheet table({"name", "depot", "speed (m/s)", "turn time (s)", "width (m)", "avoid", "range (m)",
                       "charge time (s)", "slope in per cent", "threshold (m)"});
    for (std::size_t index = 0; index < project.round.robots.size(); ++index) {
        const Robot& robot = project.round.robots[index];
        // An empty cell would be imported as the usual flags.
        std::string avoid = "nothing";
        if (!robot.avoid.empty()) {
            avoid = cells::list(robot.avoid);
        }
        std::optional<double> slope;
        if (robot.slope) {
            slope = 100 * *robot.slope;
        }
        table.addRow({project.round.robotName(index), robot.depot, robot.speed, robot.turnTime, robot.width, avoid,
                      cells::number(robot.range), robot.chargeTime, cells::number(slope),
                      cells::number(robot.threshold)});
    }
    return table;
}

Spreadsheet toursTable(const Project& project) {
    Spreadsheet table({"robot", "stop", "action", "node", "name", "floor", "x (m)", "y (m)", "arrive (s)", "leave (s)",
                       "driven (m)"});
    const auto tenths = [](double seconds) { return std::round(10 * seconds) / 10; };
    for (std::size_t robot = 0; robot < project.allocation->tours.size(); ++robot) {
        const Tour& tour = project.allocation->tours[robot];
        double stop = 0;
        const auto addStop = [&](const std::string& action, std::size_t step, double from, double until) {
            const Node& node = *project.network.findNode(tour.path[step]);
            table.addRow({project.round.robotName(robot), stop++, action, node.id, node.name, node.floor,
                          node.position.x, node.position.y, tenths(from), tenths(until),
                          roundedToMillimetre(tour.distances[step])});
        };
        addStop("start", 0, 0, 0);
        for (const Halt& halt : tour.halts) {
            addStop(haltKindNames(halt.kind), halt.step, halt.from, halt.until);
        }
        addStop("end", tour.path.size() - 1, tour.duration, tour.duration);
    }
    return table;
}

} // namespace thermarover
