#include "dispatcher.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/mission/mission_order.hpp"
#include "thermarover/network/graph.hpp"
#include "thermarover/network/lane_filter.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace thermarover::mission {

Dispatcher::Member& Dispatcher::memberCalled(const std::string& robot) {
    if (!memberNumbers_.contains(robot)) {
        throw InputError("there is no robot " + inQuotes(robot), "Connect it first.");
    }
    return members_[memberNumbers_.at(robot)];
}

Dispatcher::Member& Dispatcher::memberToOrder(const std::string& robot) {
    Member& member = memberCalled(robot);
    if (member.duty == Duty::TakenOver) {
        throw InputError(robot + " has been taken over by a person", "Hand it back first.");
    }
    return member;
}

void Dispatcher::takeOut(const std::string& robot) {
    if (Member& taken = memberCalled(robot); taken.duty == Duty::TakenOver) {
        taken.wasTakenOut = true;
        taken.reported = {};
        return;
    }
    Member& member = memberToOrder(robot);
    // It goes on to the next place, so that it does not stay in a doorway.
    member.driver.breakOff();
    member.errand = nullptr;
    member.leaving = false;
    member.fire(DutyEvent::TakeOut);
    outdated_ = true;
}

void Dispatcher::sendTo(const std::string& robot, const std::string& node) {
    Member& member = memberToOrder(robot);
    const Node* goal = node.empty() ? site_.dockOf(robot) : site_.network.findNode(node);
    if (goal == nullptr) {
        throw InputError(robot + " has no such place to go to", "Choose a dock in Plan, and connect again.");
    }
    if (isPaused(phase_) || phase_ == MissionPhase::Cancelling) {
        throw InputError("the robots have been told to stand still", "Resume or cancel the round first.");
    }
    if (member.driver.isIdle()) {
        if (const auto obstacle = obstacleTo(member, false)) {
            throw InputError(robot + " " + obstacle->cause, obstacle->remedy);
        }
    }
    if (!isUnderWay(phase_)) {
        found_.clear();
    }
    takeOut(robot);
    member.errand = goal;
    member.filled = nullptr;
    member.pausedAlone = false;
    member.driver.resume();
    planErrand(member);
}

/// Adds the way from the end of the leg in hand, or says that there is none.
void Dispatcher::planErrand(Member& member) {
    const Robot& robot = member.driver.robot();
    const std::string from = member.driver.commit().end->id;
    auto tour = wayBetween(lanes_, robot, from, member.errand->id, blockedAndClosedLanes());
    if (!tour && member.errand == site_.dockOf(robot.name)) {
        tour = wayBetween(lanes_, robot, from, member.errand->id, blockedLanes());
    }
    if (tour) {
        member.driver.extend(legsOf(site_, traffic_, robot, *tour, blockedLanes()));
    } else {
        raise(robot.name, AlertKind::Lost,
              fmt::format("{} has no open way to {}", robot.name, nameOfTask(member.errand->id)));
        member.errand = nullptr;
    }
}

void Dispatcher::runErrand(Member& member, const RobotState& robot) {
    if (robot.localisation.lost && member.errand != nullptr && member.driver.activity() != Activity::Waiting) {
        actOn(member, {.gaveUp = "it no longer knows where it is"});
    }
    if (robot.place && !robot.isSilent(now_)) {
        actOn(member, member.driver.step(robot));
    }
    if (!member.driver.isIdle()) {
        return;
    }
    traffic_.release(robot.name);
    if (member.errand != nullptr && member.driver.commit().end == member.errand) {
        member.errand = nullptr;
    } else if (member.errand != nullptr) {
        // A lane on its way has been blocked.
        planErrand(member);
    }
}

void Dispatcher::handBack(const std::string& robot) {
    Member& member = memberCalled(robot);
    if (const message::Control& control = state_.find(robot)->control; control.byPerson && control.endsByItself) {
        throw InputError(fmt::format("{} cannot be handed back from here: {}", robot, control.text),
                         "Hand it back at the robot itself.");
    }
    member.wasTakenOut = false;
    if (member.duty == Duty::TakenOver) {
        reports_.push_back({robot, now_, message::Control{}});
        hearControl(member, {});
    } else if (!takesPart(member.duty)) {
        member.errand = nullptr;
        member.driver.leave();
        member.fire(DutyEvent::HandBack);
    }
}

void Dispatcher::hearControl(Member& member, const message::Control& control) {
    const std::string& name = member.driver.robot().name;
    if (control.byPerson && member.duty != Duty::TakenOver) {
        member.wasTakenOut = member.duty == Duty::TakenOut;
        member.fire(DutyEvent::TakeOver);
        member.errand = nullptr;
        member.leaving = false;
        member.filled = nullptr;
        member.driver.letGo();
        outdated_ = true;
        raise(name, AlertKind::TakenOver,
              fmt::format("{} has been taken over by a person: {}. It gets no orders until it is handed back", name,
                          control.text),
              "taken over");
    } else if (!control.byPerson && member.duty == Duty::TakenOver) {
        member.fire(DutyEvent::HandBack);
        if (std::exchange(member.wasTakenOut, false)) {
            member.fire(DutyEvent::TakeOut);
        }
        member.driver.reclaim();
        endAlert(name, "taken over");
    }
}

void Dispatcher::reclaim() {
    for (Member& member : members_) {
        if (member.duty != Duty::TakenOver && member.driver.traits().takesOrders) {
            member.driver.reclaim();
        }
    }
}

void Dispatcher::setPaused(const std::string& robot, bool paused) {
    Member& member = memberToOrder(robot);
    member.pausedAlone = paused;
    member.reported = {};
    if (paused) {
        member.driver.pause();
    } else if (!isPaused(phase_) && phase_ != MissionPhase::Cancelling) {
        member.driver.resume();
    }
}

void Dispatcher::locate(const std::string& robot, const message::Place& place) {
    Member& member = memberCalled(robot);
    if (std::ranges::count(site_.network.nodes, place.floor, &Node::floor) == 0) {
        throw InputError("there are no lanes on a floor " + inQuotes(place.floor), "Give the id of the robot's floor.");
    }
    if (!member.driver.isIdle()) {
        throw InputError(robot + " is on its way", "Take it out of the round first.");
    }
    if (!member.driver.setPose(place)) {
        throw InputError(robot + " cannot be told that it is there",
                         "Check that it is connected, and that its link has a map for that floor.");
    }
}

void Dispatcher::requireRoundTask(const std::string& task) const {
    if (!isUnderWay(phase_) || errand_ != MissionEvent::Work) {
        throw InputError("no round is being driven", "Start the round first.");
    }
    if (!tasks_.contains(task)) {
        throw InputError(inQuotes(task) + " is not a task of this round", "Choose one of its tasks.");
    }
}

void Dispatcher::skip(const std::string& task) {
    requireRoundTask(task);
    if (tasks_.at(task) == TaskState::Done) {
        throw InputError(nameOfTask(task) + " is done already", "Choose a task that is still to do.");
    }
    skipped_.insert(task);
    setTask(task, TaskState::Missed, {}, skippedByOperator);
    for (Member& member : members_) {
        if (member.driver.taskInHand() == task) {
            member.driver.breakOff();
        }
    }
    outdated_ = true;
}

void Dispatcher::retry(const std::string& task) {
    requireRoundTask(task);
    skipped_.erase(task);
    setTask(task, TaskState::Open);
    found_.clear();
    outdated_ = true;
    reportMission();
}

Warnings Dispatcher::describeUnreachable() const {
    // The robots that miss the same tasks are named together.
    std::map<std::vector<std::string>, std::vector<std::string>> robotsByTasks;
    for (const Member& member : members_) {
        const Robot& robot = member.driver.robot();
        const Node* dock = site_.dockOf(robot.name);
        if (dock == nullptr) {
            continue;
        }
        const LaneFilter filter = robot.filter(closed_);
        const Graph graph(lanes_, [&](const Edge& lane) { return filter.allows(lane) ? lane.length : infinity; });
        const PathTree ways = graph.pathsFrom(*graph.findNode(dock->id));
        std::vector<std::string> tasks;
        std::ranges::copy_if(site_.round.tasks, std::back_inserter(tasks),
                             [&](const std::string& task) { return std::isinf(ways.cost[*graph.findNode(task)]); });
        robotsByTasks[tasks].push_back(robot.name);
    }
    robotsByTasks.erase(std::vector<std::string>());
    Warnings sentences;
    for (const auto& [tasks, robots] : robotsByTasks) {
        constexpr std::size_t mostNamed = 20;
        std::vector<std::string> names;
        for (const std::string& task : tasks) {
            names.push_back(nameOfTask(task));
        }
        sentences.push_back(fmt::format("{} cannot reach {}: {}.", listed(robots), counted(tasks.size(), "task"),
                                        listed(names, mostNamed)));
    }
    return sentences;
}

} // namespace thermarover::mission
