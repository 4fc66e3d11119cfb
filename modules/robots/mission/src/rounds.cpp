#include "dispatcher.hpp"

#include "thermarover/core/text.hpp"

#include <algorithm>
#include <utility>

namespace thermarover::mission {
namespace {

/// Seconds for which tasks wait if no robot is there to take them.
constexpr double longestWaitForRobots = 300;
/// Seconds that the search for new tours may take while the robots wait.
constexpr double replanningTime = 1;

} // namespace

void Dispatcher::beginRound() {
    ++round_;
    roundBegan_ = now_;
    lastAtWork_ = now_;
    duration_ = 0;
    found_.clear();
    tasks_.clear();
    Round whole = site_.round;
    restartRound(whole);
    for (const std::string& task : whole.openTasks()) {
        setTask(task, TaskState::Open);
    }
    for (Member& member : members_) {
        member.fire(DutyEvent::NewRound);
    }
    outdated_ = !takeTours();
    fire(MissionEvent::Work);
}

bool Dispatcher::takeTours() {
    if (!tours_ || site_.round.isUnderWay() || members_.size() != tours_->tours.size() || planning_.valid()) {
        return false;
    }
    std::vector<Legs> all;
    for (std::size_t robot = 0; robot < members_.size(); ++robot) {
        Driver& driver = members_[robot].driver;
        const Tour& tour = tours_->tours[robot];
        if (members_[robot].duty != Duty::Working || driver.robot().name != site_.round.robotName(robot) ||
            driver.commit().end->id != tour.path.front()) {
            return false;
        }
        try {
            all.push_back(legsOf(site_, traffic_, driver.robot(), tour, blockedLanes()));
        } catch (const InputError&) {
            return false;
        }
    }
    for (std::size_t robot = 0; robot < members_.size(); ++robot) {
        members_[robot].driver.extend(all[robot]);
    }
    return true;
}

void Dispatcher::plan() {
    if (planning_.valid()) {
        if (planning_.wait_for(std::chrono::seconds(0)) == std::future_status::timeout) {
            return;
        }
        if (const NewPlan next = planning_.get(); !outdated_) {
            adopt(next);
        }
    }
    if (!std::exchange(outdated_, false)) {
        return;
    }

    Round rest = site_.round;
    rest.robots.clear();
    rest.tasks.clear();
    rest.done.clear();
    rest.blocked = blockedLanes();
    std::vector<Robot> homing;
    std::set<std::string> inHand;
    for (Member& member : members_) {
        if (takesPart(member.duty)) {
            const Leg& leg = member.driver.commit();
            Robot robot = member.driver.robot();
            double used = 0; // The share of its range.
            if (const auto& battery = state_.find(robot.name)->battery) {
                used = (1 - battery->body.charge) / (1 - options_.lowBattery);
            }
            robot.at = {leg.end->id, 0, robot.range.value_or(0) * std::min(used, 1.0)};
            if (member.duty == Duty::Working) {
                rest.robots.push_back(std::move(robot));
            } else {
                homing.push_back(std::move(robot));
            }
            if (leg.halt == HaltKind::Task) {
                inHand.insert(leg.end->id);
            }
        }
    }
    const bool atWork = errand_ == MissionEvent::Work;
    for (const auto& [task, state] : tasks_) {
        if (atWork && state != TaskState::Done && !inHand.contains(task)) {
            rest.tasks.push_back(task);
        }
    }
    const auto launch = waitForPlans_ ? std::launch::deferred : std::launch::async;
    planning_ = std::async(
        launch, [this, rest, homing] { return replan(site_.network, rest, homing, {.timeLimit = replanningTime}); });
}

void Dispatcher::adopt(const NewPlan& next) {
    for (Member& member : members_) {
        const std::string& name = member.driver.robot().name;
        if (const auto tour = next.tours.find(name); tour != next.tours.end()) {
            member.driver.extend(legsOf(site_, traffic_, member.driver.robot(), tour->second, blockedLanes()));
            for (const std::string& task : tour->second.tasks) {
                setTask(task, TaskState::Open);
            }
        }
        if (has(next.cutOff, name)) {
            raise(name, AlertKind::Lost, name + " has no way back to its dock", "cut off");
        } else {
            endAlert(name, "cut off");
        }
    }
    std::set<std::string> missed;
    std::vector<std::string> names;
    for (const auto& [task, reason] : next.missed) {
        if (tasks_.at(task) == TaskState::Open) {
            setTask(task, TaskState::Missed, {}, reason);
            missed.insert(task);
            names.push_back(describePlace(site_.network, *site_.network.findNode(task)));
        }
    }
    if (!names.empty()) {
        raiseMissed(missed, listed(names) + " cannot be visited");
    }
}

void Dispatcher::raiseMissed(std::set<std::string> tasks, std::string text) {
    raise({}, AlertKind::Missed, std::move(text), "missed " + std::to_string(unvisited_.size()));
    unvisited_.push_back(std::move(tasks));
}

void Dispatcher::endMissed(const std::string& doneTask) {
    for (std::size_t alert = 0; alert < unvisited_.size(); ++alert) {
        if (unvisited_[alert].erase(doneTask) > 0 && unvisited_[alert].empty()) {
            endAlert({}, "missed " + std::to_string(alert));
        }
    }
}

/// Ends a round whose robots are all back, and begins the next when it is due.
void Dispatcher::conclude() {
    if (planning_.valid() || isPaused(phase_)) {
        return;
    }
    bool busy = false;
    bool staffed = false;
    for (const Member& member : members_) {
        busy = busy || !member.driver.isIdle();
        staffed = staffed || member.duty == Duty::Working;
        if (member.driver.isIdle()) {
            traffic_.release(member.driver.robot().name);
        }
    }
    std::set<std::string> open;
    for (const auto& [task, state] : tasks_) {
        if (!busy && state == TaskState::Open) {
            open.insert(task);
        }
    }
    const bool hopeless =
        std::all_of(members_.begin(), members_.end(), [](const Member& member) { return member.duty == Duty::Failed; });
    if (phase_ == MissionPhase::Resting) {
        if (now_ >= roundBegan_ + options_.period) {
            beginRound();
        }
    } else if (!busy && (open.empty() || staffed || hopeless || now_ - lastAtWork_ > longestWaitForRobots)) {
        if (!open.empty()) {
            raiseMissed(open, "No robot is left to do the remaining tasks");
        }
        missOpenTasks("no robot was left to do it");
        if (phase_ == MissionPhase::Running && round_ != options_.rounds) {
            fire(MissionEvent::Rest);
        } else {
            fire(MissionEvent::Finish);
        }
    }
}

void Dispatcher::missOpenTasks(const std::string& reason) {
    for (const auto& [task, state] : tasks_) {
        if (state == TaskState::Open) {
            setTask(task, TaskState::Missed, {}, reason);
        }
    }
}

} // namespace thermarover::mission
