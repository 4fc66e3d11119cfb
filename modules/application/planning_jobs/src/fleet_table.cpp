#include "thermarover/core/table.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/network/lane_filter.hpp"
#include "thermarover/planning_jobs/rounds.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace fleet_table {
namespace {

enum Column : std::size_t { Name, Dock, Speed, TurnTime, Width, Avoid, Range, ChargeTime, Slope, Threshold };

using Kind = TableColumn::Kind;

const std::vector<TableColumn> columns{
    {{"name", "robot", "robot name"}},
    {{"depot", "dock", "base"}},
    {{"speed", "velocity", "travel speed", "max speed", "maximum speed", "top speed", "max velocity"}, Kind::Speed},
    {{"turn time", "turning time", "quarter turn"}, Kind::Time},
    {{"width", "robot width"}, Kind::Length},
    {{"avoid", "avoids"}},
    {{"range", "battery", "battery range"}, Kind::Length},
    {{"charge time", "charging time", "recharge time", "recharging"}, Kind::Time},
    {{"slope in per cent", "slope", "steepest slope", "max slope"}},
    {{"threshold", "highest threshold", "max threshold", "step height"}, Kind::Length}};

std::optional<double> checked(std::optional<double> value, double least, double most, std::string_view what) {
    if (value && (*value < least || *value > most)) {
        throw InputError(fmt::format("the {} is {}", what, *value),
                         fmt::format("Give one from {} to {}.", least, most));
    }
    return value;
}

Robot robotOf(const Network& network, const TextTable& table, std::size_t row, Robot robot) {
    const auto take = [](double& member, std::optional<double> value, std::string_view what) {
        member = checked(value, 0, largestSetting, what).value_or(member);
    };
    robot.name = table.text(row, Name);
    if (const std::string dock = table.text(row, Dock); !dock.empty()) {
        robot.depot = nodeCalled(network, dock).id;
    }
    robot.speed = checked(table.metresASecond(row, Speed), slowestSpeed, fastestSpeed, "speed").value_or(robot.speed);
    take(robot.turnTime, table.seconds(row, TurnTime), "turning time");
    take(robot.width, table.metres(row, Width), "width");
    take(robot.chargeTime, table.seconds(row, ChargeTime), "charge time");
    if (const auto range = checked(table.metres(row, Range), 0, largestSetting, "range")) {
        robot.range = range;
    }
    // A figure below the least is most likely rise over run.
    if (const auto slope = checked(table.number(row, Slope), 1, 100, "slope in per cent")) {
        robot.slope = *slope / 100;
    }
    if (const auto threshold = checked(table.metres(row, Threshold), 0, 1, "threshold in metres")) {
        robot.threshold = threshold;
    }
    if (const std::string avoid = table.text(row, Avoid); !avoid.empty()) {
        robot.avoid = avoidedWords(network, avoid);
    }
    return robot;
}

} // namespace
} // namespace fleet_table

std::vector<Robot> readFleet(const Network& network, const std::filesystem::path& file, const Robot& usual,
                             Account& account) {
    const TextTable table(file, fleet_table::columns, account);
    if (table.rowCount() == 0 || table.rowCount() > mostRobots) {
        throw InputError({file}, "the table has " + counted(table.rowCount(), "row"),
                         fmt::format("Give a row for each robot, up to {}.", mostRobots));
    }
    std::vector<Robot> robots;
    for (std::size_t row = 0; row < table.rowCount(); ++row) {
        try {
            robots.push_back(fleet_table::robotOf(network, table, row, usual));
        } catch (const InputError& error) {
            throw InputError(table.sourceOf(row), error.cause(), error.remedy());
        }
    }
    return robots;
}

} // namespace thermarover
