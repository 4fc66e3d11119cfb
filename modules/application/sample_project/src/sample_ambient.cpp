#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/sample_project/sample_project.hpp"
#include "thermarover/simulated_fleet/simulated_fleet.hpp"

#include <random>

namespace thermarover {

namespace {

/// Seconds between two readings in a room.
constexpr double robotReadingInterval = 1800;
constexpr double thermostatInterval = 900;
constexpr int sampleThermostats = 6;

double readExactly(double value) {
    return value;
}

/// What the thermostat with this number, from 1, reads. The first reads high, and the second is stuck.
double readByThermostat(int number, double value) {
    if (number == 1) {
        return value + 2.4;
    }
    if (number == 2) {
        return 21.0;
    }
    return value;
}

} // namespace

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
        series.room = room.id;
        series.simulated = true;
        series.samples = std::make_shared<const Samples>(samples);
        project.ambient.push_back(series);
    };

    int thermostats = 0;
    for (std::size_t robot = 0; robot < project.allocation->tours.size(); ++robot) {
        const Tour& tour = project.allocation->tours[robot];
        for (const Halt& halt : tour.halts) {
            if (halt.kind != HaltKind::Task) {
                continue;
            }
            const Node& node = *project.network.findNode(tour.path[halt.step]);
            const Room* room = roomAt(project.network, node.floor, node.position);
            if (room == nullptr) {
                continue;
            }
            for (const Quantity quantity : {Quantity::Temperature, Quantity::Humidity, Quantity::CarbonDioxide}) {
                add({project.round.robotName(robot), SensorKind::Robot, quantity}, *room, std::round(halt.from),
                    robotReadingInterval, readExactly);
            }
            if (node.floor == project.floors.front().id && thermostats < sampleThermostats) {
                ++thermostats;
                add({"Thermostat " + std::to_string(thermostats), SensorKind::Building}, *room, 0, thermostatInterval,
                    [&](double value) { return readByThermostat(thermostats, value); });
            }
        }
    }
}

} // namespace thermarover
