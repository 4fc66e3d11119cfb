#include "dispatcher.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/network/lane_filter.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace thermarover::mission {
namespace {

/// Seconds of silence after which a robot's tasks go to the others.
constexpr double lostAfter = 30;
constexpr double flat = 0.02;
constexpr double recharged = 0.8;

} // namespace

/// Takes on the robots that can start, and says why if none can.
void Dispatcher::enlist() {
    std::vector<std::string> reasons;
    for (Member& member : members_) {
        const RobotState& robot = *state_.find(member.driver.robot().name);
        const char* reason = site_.dockOf(robot.name) == nullptr                     ? " has no dock"
                             : robot.isSilent(now_)                                  ? " is not connected"
                             : !robot.place                                          ? " has not said where it is"
                             : !member.driver.join(site_.network, robot.place->body) ? " is over 3 m from every lane"
                                                                                     : nullptr;
        member.duty = reason == nullptr ? Duty::Working : Duty::Silent;
        member.filled = nullptr;
        member.reported = -1;
        if (reason != nullptr) {
            reasons.push_back(robot.name + reason);
        } else {
            endAlert(robot.name, "out");
        }
    }
    if (reasons.size() == members_.size()) {
        throw InputError("no robot can start: " + listed(reasons),
                         "Connect them, and localise them in the map that this project was made from.");
    }
    for (const std::string& reason : reasons) {
        raise({}, AlertKind::Lost, reason + ", so the others start without it");
    }
    std::for_each(members_.begin(), members_.end(), [](Member& member) { member.driver.resume(); });
}

/// Takes a robot off its tasks, or back on, as its link and its battery allow.
void Dispatcher::review(Member& member, const RobotState& robot) {
    const double charge = robot.battery ? robot.battery->body.charge : 1;
    const bool charging = robot.battery && robot.battery->body.charging;
    if (member.duty == Duty::Silent) {
        if (!robot.isSilent(now_) && robot.place && charge > flat && site_.dockOf(robot.name) != nullptr &&
            member.driver.join(site_.network, robot.place->body)) {
            std::tie(member.duty, member.filled, outdated_) = std::tuple(Duty::Working, nullptr, true);
            endAlert(robot.name, "out");
            setPhase(phase_);
        }
    } else if (member.duty == Duty::Failed) {
        return;
    } else if (now_ - *robot.heard > robot.longestSilence + lostAfter) {
        dropOut(member, Duty::Silent, "nothing has been heard of it for " + formatDuration(now_ - *robot.heard));
    } else if (charge <= flat && !charging) {
        dropOut(member, Duty::Silent, "its battery is flat");
    } else if (member.duty == Duty::Working && charge < options_.lowBattery &&
               member.driver.activity() != Activity::Charging) {
        member.duty = Duty::Recharging;
        member.driver.breakOff();
        outdated_ = true;
    } else if (member.duty == Duty::Recharging && charge >= std::max(recharged, options_.lowBattery)) {
        member.duty = Duty::Working;
        outdated_ = true;
    }
    lastAtWork_ =
        member.duty == Duty::Working || (member.duty == Duty::Recharging && (charging || !member.driver.isIdle()))
            ? now_
            : lastAtWork_;
}

void Dispatcher::dropOut(Member& member, Duty duty, const std::string& reason) {
    const std::string& name = member.driver.robot().name;
    member.duty = duty;
    member.filled = member.driver.leave();
    if (member.filled != nullptr) {
        close(*member.filled);
    }
    outdated_ = true;
    raise(name, AlertKind::Lost, fmt::format("{} is out of the round: {}", name, reason), "out");
    setPhase(phase_);
}

void Dispatcher::heed(Member& member, const Driver::News& news) {
    const std::string& name = member.driver.robot().name;
    if (news.taskDone != nullptr) {
        setTask(news.taskDone->id, TaskState::Done, name);
        endMissed(news.taskDone->id);
    }
    if (news.blocked != nullptr) {
        if (!isBlocked(*news.blocked, blockedLanes())) {
            found_.push_back(keyOf(*news.blocked));
            raise(name, AlertKind::Blocked,
                  fmt::format("{} cannot get through {}", name, describeLane(site_.network, *news.blocked)));
        }
        close(*news.blocked);
        setPhase(phase_);
    }
    if (news.gaveUp) {
        dropOut(member, Duty::Failed, *news.gaveUp);
    }
}

void Dispatcher::reportStatus(Member& member) {
    constexpr double refreshAfter = 10;
    const Driver& driver = member.driver;
    const int revision = 4 * driver.revision() + static_cast<int>(member.duty);
    if (phase_ == MissionPhase::Ready ||
        (revision == member.reported && (driver.isIdle() || now_ - member.reportedAt < refreshAfter))) {
        return;
    }
    std::tie(member.reported, member.reportedAt) = std::tie(revision, now_);
    message::Status status = driver.status(now_);
    status.activity = member.duty >= Duty::Silent                          ? Activity::Out
                      : member.duty == Duty::Recharging && driver.isIdle() ? Activity::Charging
                                                                           : status.activity;
    reports_.push_back({driver.robot().name, now_, std::move(status)});
}

} // namespace thermarover::mission
