#pragma once

#include "missions.hpp"

namespace thermarover::test {

/// Robots that follow their goals exactly.
class PerfectFleet : public Link {
public:
    struct Unit {
        std::string name;
        Waypoint at;
        std::optional<order::Drive> drive;
        std::size_t next = 1;
        bool paused = false;
        bool reachable = true;
        double charge = 1;
        std::optional<GoalEnd> failsWith;
        int orders = 0;
        bool docked = false;
    };

    explicit PerfectFleet(const Site& site) {
        for (std::size_t robot = 0; robot < site.round.robots.size(); ++robot) {
            const Node& dock = *site.dockOf(site.round.robotName(robot));
            units.push_back({site.round.robotName(robot), {dock.floor, dock.position}});
        }
    }

    LinkTraits traits() const override {
        LinkTraits all{.simulated = true, .changesFloors = ridesByItself, .docks = docks, .switchesMaps = true};
        for (const Unit& unit : units) {
            all.robots.push_back(unit.name);
        }
        return all;
    }

    Messages receive(double now) override {
        Messages out = std::exchange(news, {});
        for (Unit& unit : units) {
            if (unit.drive && !unit.paused && unit.reachable) {
                const Waypoint& aim = unit.drive->way[unit.next];
                const bool there = distance(aim.position, unit.at.position) < 0.25;
                if (there) {
                    unit.at = aim;
                } else {
                    unit.at.position = unit.at.position + thermarover::unit(aim.position - unit.at.position) * 0.25;
                }
                if (unit.drive->manoeuvre != DockAction::None && !unit.failsWith) {
                    unit.docked = unit.drive->manoeuvre == DockAction::Dock;
                }
                if (unit.failsWith || (there && ++unit.next == unit.drive->way.size())) {
                    out.push_back({unit.name, now,
                                   message::GoalReport{std::exchange(unit.drive, std::nullopt)->goal,
                                                       unit.failsWith.value_or(GoalEnd::Reached)}});
                }
            }
            if (unit.reachable) {
                out.insert(out.end(), {{unit.name, now, message::Connection{true}},
                                       {unit.name, now, message::Place{unit.at.floor, {unit.at.position}}},
                                       {unit.name, now, message::Battery{unit.charge, unit.docked}}});
            }
        }
        return out;
    }

    bool send(const std::string& robot, const Order& order) override {
        Unit& unit = *std::find_if(units.begin(), units.end(), [&](const Unit& each) { return each.name == robot; });
        if (!unit.reachable) {
            return false;
        }
        ++unit.orders;
        if (const auto* drive = std::get_if<order::Drive>(&order)) {
            EXPECT_FALSE(unit.drive) << "a goal on top of another";
            EXPECT_TRUE(goals.insert(drive->goal).second) << "a goal sent twice";
            EXPECT_FALSE(unit.docked && drive->manoeuvre != DockAction::Undock) << "it drives off its dock";
            EXPECT_TRUE(ridesByItself || drive->way.back().floor == unit.at.floor);
            unit.drive = *drive;
            unit.next = 1;
        } else if (std::holds_alternative<order::Cancel>(order)) {
            unit.drive.reset();
        } else if (std::holds_alternative<order::Pause>(order)) {
            unit.paused = true;
        } else if (std::holds_alternative<order::Resume>(order)) {
            unit.paused = false;
        }
        return true;
    }

    bool setPose(const std::string& robot, const message::Place& place) override {
        std::ranges::find(units, robot, &Unit::name)->at = {place.floor, place.pose.position};
        return true;
    }

    bool ridesByItself = true;
    bool docks = false;
    Messages news; ///< They come with its next messages.
    std::vector<Unit> units;
    std::set<std::string> goals;
};

} // namespace thermarover::test
