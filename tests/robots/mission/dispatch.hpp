#pragma once

#include "perfect_fleet.hpp"

namespace thermarover::test {

/// A mission of perfect robots that has started.
struct Dispatch {
    explicit Dispatch(const Project& project, const MissionOptions& options = {},
                      std::unique_ptr<Facilities> facilities = {},
                      const std::function<void(PerfectFleet&)>& prepare = {})
        : site(siteOf(project)), fleet(new PerfectFleet(*site)) {
        std::vector<std::unique_ptr<Link>> links;
        links.emplace_back(fleet);
        if (prepare) {
            prepare(*fleet);
        }
        mission = std::make_unique<Mission>(site, std::move(links), options, Briefing{project.timetable},
                                            std::move(facilities));
        pass(1);
        mission->start(options, project.allocation);
    }

    void pass(double seconds) {
        const double end = now + seconds;
        while (now < end) {
            now += 0.5;
            std::ranges::copy_if(mission->step(now), std::back_inserter(events),
                                 &Message::isAnyOf<message::Task, message::Status>);
        }
    }

    void finish(const std::function<void()>& check = [] {}) {
        while (!hasEnded(state()) && now < 20000) {
            pass(0.5);
            check();
        }
        ASSERT_TRUE(hasEnded(state()));
    }

    void order(const std::string& typed) { mission->obey(parseOrder(typed, site->network, state())); }

    /// The names of the tasks in the order in which they were done, with the times.
    std::vector<std::pair<std::string, double>> done() const {
        std::vector<std::pair<std::string, double>> tasks;
        for (const Message& each : events) {
            if (const auto* task = each.as<message::Task>(); task != nullptr && task->state == TaskState::Done) {
                tasks.emplace_back(task->name, each.time);
            }
        }
        return tasks;
    }

    std::string roomOf(int robot) const {
        const Room* room = roomAt(site->network, fleet->units[robot].at.floor, fleet->units[robot].at.position);
        return room != nullptr ? room->name : "";
    }

    const FleetState& state() const { return mission->state(); }
    bool isDocked(int robot) const {
        return distance(fleet->units[robot].at.position, site->dockOf(fleet->units[robot].name)->position) < 0.35;
    }

    std::shared_ptr<const Site> site;
    PerfectFleet* fleet;
    std::unique_ptr<Mission> mission;
    Messages events;
    double now = 0; ///< It begins at midnight in UTC, on a Thursday.
};

} // namespace thermarover::test
