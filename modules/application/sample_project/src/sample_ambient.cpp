#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/sample_project/sample_project.hpp"
#include "thermarover/simulated_fleet/simulated_fleet.hpp"

#include <random>

namespace thermarover {

void addSampleReadings(Project& project) {
    constexpr double day = 86400;
    const double began = parseTimestamp("2026-01-12")->unixTime();
    std::mt19937 random(1);
    std::normal_distribution<double> normal;
    const auto add = [&](Series series, const Room& room, double first, double step,
                         const std::function<double(double)>& distort) {
        Samples samples;
        for (int count = 0; first + count * step <= 2 * day; ++count) {
            const double time = began + first + count * step;
            samples.push_back({time, distort(simulatedAir(room.name, series.quantity, time) +
                                             factsOf(series.quantity).tolerance / 15 * normal(random))});
        }
        std::tie(series.room, series.simulated, series.samples) =
            std::tuple(room.id, true, std::make_shared<const Samples>(samples));
        project.ambient.push_back(series);
    };

    // Two thermostats are faulty: one reads high, and one is stuck.
    const std::array<std::function<double(double)>, 3> flaws{
        [](double value) { return value; }, [](double value) { return value + 2.4; }, [](double) { return 21.0; }};
    std::size_t thermostats = 0;
    for (std::size_t robot = 0; robot < project.allocation->tours.size(); ++robot) {
        const Tour& tour = project.allocation->tours[robot];
        for (const Halt& halt : tour.halts) {
            const Node& node = *project.network.findNode(tour.path[halt.step]);
            const Room* room =
                halt.kind == HaltKind::Task ? roomAt(project.network, node.floor, node.position) : nullptr;
            if (room == nullptr) {
                continue;
            }
            for (const Quantity quantity : {Quantity::Temperature, Quantity::Humidity, Quantity::CarbonDioxide}) {
                add({project.round.robotName(robot), SensorKind::Robot, quantity}, *room, std::round(halt.from), 1800,
                    flaws[0]);
            }
            if (node.floor == project.floors.front().id && ++thermostats <= 6) {
                add({"Thermostat " + std::to_string(thermostats), SensorKind::Building}, *room, 0, 900,
                    flaws[thermostats < flaws.size() ? thermostats : 0]);
            }
        }
    }
}

} // namespace thermarover
