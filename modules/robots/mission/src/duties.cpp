#include "dispatcher.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/network/lane_filter.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace thermarover::mission {
namespace {

/// Seconds of silence after which a robot's tasks go to the others.
constexpr double lostAfter = 30;
/// Shares of a full charge: at the first a robot drops out, and at the second one that was charging works again.
constexpr double flatCharge = 0.02;
constexpr double sufficientCharge = 0.8;

} // namespace

std::optional<Dispatcher::Obstacle> Dispatcher::obstacleTo(Member& member, bool forTasks) {
    constexpr const char* localise = "Connect them, and localise them in the map that this project was made from.";
    const RobotState& robot = *state_.find(member.driver.robot().name);
    if (site_.dockOf(robot.name) == nullptr) {
        return Obstacle{"has no dock", localise};
    }
    if (robot.isSilent(now_)) {
        return Obstacle{"is not connected", localise};
    }
    if (member.duty == Duty::TakenOver) {
        return Obstacle{"has been taken over by a person", "Hand it back first."};
    }
    if (!robot.place || robot.localisation.lost) {
        return Obstacle{"has not said where it is", localise};
    }
    if (forTasks) {
        const LinkTraits traits = member.driver.traits();
        for (const std::string& task : site_.round.tasks) {
            if (const auto obstacle = obstacleToCapture(site_.round.captureAt(task).action, robot, traits)) {
                return Obstacle{obstacle->cause, obstacle->remedy};
            }
        }
    }
    if (!member.driver.join(site_, robot.place->body)) {
        return Obstacle{"is over 3 m from every lane", localise};
    }
    return std::nullopt;
}

/// Takes on the robots that can start, and says why if none can.
void Dispatcher::enlist(bool forTasks) {
    std::vector<std::string> reasons;
    std::string remedy;
    for (Member& member : members_) {
        const std::string& name = member.driver.robot().name;
        member.driver.setTime(now_);
        member.filled = nullptr;
        if (member.duty == Duty::TakenOut) {
            reasons.push_back(name + " has been taken out of the round");
            remedy = "Hand it back first.";
        } else if (const auto obstacle = obstacleTo(member, forTasks)) {
            member.fire(DutyEvent::WentAway);
            reasons.push_back(name + " " + obstacle->cause);
            remedy = obstacle->remedy;
        } else {
            member.fire(DutyEvent::Joined);
            endAlert(name, "out");
        }
    }
    if (reasons.size() == members_.size()) {
        throw InputError("no robot can start: " + listed(reasons), remedy);
    }
    for (const std::string& reason : reasons) {
        raise({}, AlertKind::Lost, reason + ", so the others start without it");
    }
    for (Member& member : members_) {
        member.reported = {};
        if (member.duty != Duty::TakenOut) {
            member.pausedAlone = false;
            member.driver.resume();
        }
    }
}

/// Takes a robot off its tasks, or back on, as its link and its battery allow.
void Dispatcher::review(Member& member, const RobotState& robot) {
    // A robot that reports no battery counts as full.
    message::Battery battery;
    if (robot.battery) {
        battery = robot.battery->body;
    }
    const auto [charge, charging] = battery;
    if (member.duty == Duty::Away) {
        if (charge > flatCharge && !isPaused(phase_) && !obstacleTo(member, errand_ != MissionEvent::Dock)) {
            member.fire(DutyEvent::Joined);
            member.filled = nullptr;
            outdated_ = true;
            endAlert(robot.name, "out");
            reportMission();
        }
    } else if (!takesPart(member.duty)) {
        return;
    } else if (robot.localisation.lost && member.driver.activity() != Activity::Waiting) {
        dropOut(member, DutyEvent::WentAway, "it no longer knows where it is");
    } else if (now_ - *robot.heard > robot.longestSilence + lostAfter) {
        dropOut(member, DutyEvent::WentAway, "nothing has been heard of it for " + formatDuration(now_ - *robot.heard));
    } else if (charge <= flatCharge && !charging) {
        dropOut(member, DutyEvent::WentAway, "its battery is flat");
    } else if (member.duty == Duty::Working && charge < options_.lowBattery &&
               member.driver.activity() != Activity::Charging) {
        member.fire(DutyEvent::RanLow);
        member.driver.breakOff();
        outdated_ = true;
    } else if (member.duty == Duty::Recharging && charge >= std::max(sufficientCharge, options_.lowBattery)) {
        member.fire(DutyEvent::Charged);
        outdated_ = true;
    }
    if (member.duty == Duty::Working || (member.duty == Duty::Recharging && (charging || !member.driver.isIdle()))) {
        lastAtWork_ = now_;
    }
}

void Dispatcher::dropOut(Member& member, DutyEvent event, const std::string& reason) {
    const std::string& name = member.driver.robot().name;
    member.fire(event);
    member.filled = member.driver.leave();
    if (member.filled != nullptr) {
        close(*member.filled);
    }
    outdated_ = true;
    raise(name, AlertKind::Lost, fmt::format("{} is out of the round: {}", name, reason), "out");
    reportMission();
}

void Dispatcher::actOn(Member& member, const Driver::News& news) {
    const std::string& name = member.driver.robot().name;
    if (news.moved) {
        raise(name, AlertKind::Moving, name + " has moved although it should stand. It is told again to stop",
              "moving");
    }
    if (news.captured) {
        message::Capture capture = *news.captured;
        capture.name = nameOfTask(capture.node);
        capture.round = round_;
        reports_.push_back({name, now_, std::move(capture)});
    }
    if (news.taskDone != nullptr) {
        setTask(news.taskDone->id, TaskState::Done, name);
        endMissed(news.taskDone->id);
    }
    if (news.taskFailed != nullptr) {
        setTask(news.taskFailed->id, TaskState::Missed, name, news.failure);
        raiseMissed({news.taskFailed->id},
                    fmt::format("{} has no capture of {}: {}", name, nameOfTask(news.taskFailed->id), news.failure));
    }
    if (news.blocked != nullptr) {
        if (!isBlocked(*news.blocked, blockedLanes())) {
            found_.push_back(keyOf(*news.blocked));
            lastBlockedAt_ = now_;
            std::string text =
                fmt::format("{} cannot get through {}", name, describeLane(site_.network, *news.blocked));
            if (!news.blockedBecause.empty()) {
                text += ": " + news.blockedBecause;
            }
            raise(name, AlertKind::Blocked, text);
        }
        close(*news.blocked);
        reportMission();
    }
    if (news.gaveUp && isUnderWay(phase_) && takesPart(member.duty)) {
        dropOut(member, DutyEvent::GaveUp, *news.gaveUp);
    } else if (news.gaveUp && member.errand != nullptr) {
        raise(name, AlertKind::Lost,
              fmt::format("{} cannot get to {}: {}", name, nameOfTask(member.errand->id), *news.gaveUp));
        member.errand = nullptr;
        member.driver.leave();
    }
    if (!news.trouble.empty()) {
        raise(name, AlertKind::Trouble, name + " " + news.trouble);
    }
}

void Dispatcher::watchStop(const Member& member) {
    const std::string& name = member.driver.robot().name;
    if (member.driver.isStopOverdue()) {
        raise(name, AlertKind::Unconfirmed, name + " has not confirmed that it has stopped, and may still be moving",
              "unconfirmed");
    } else if (member.driver.stopState() != StopState::Unconfirmed) {
        endAlert(name, "unconfirmed");
    }
    if (!member.driver.isHeld()) {
        endAlert(name, "moving");
    }
}

void Dispatcher::reportStatus(Member& member) {
    constexpr double refreshAfter = 10; // Seconds.
    const Driver& driver = member.driver;
    const Reported present{driver.revision(), member.duty};
    if (present == member.reported && (driver.isIdle() || now_ - member.reportedAt < refreshAfter)) {
        return;
    }
    member.reported = present;
    member.reportedAt = now_;
    message::Status status = driver.status();
    status.takenOut = member.duty == Duty::TakenOut || member.wasTakenOut;
    if (status.activity == Activity::Idle) {
        if (member.duty == Duty::TakenOver) {
            status.activity = Activity::TakenOver;
        } else if (member.pausedAlone) {
            status.activity = Activity::Paused;
        } else if (member.duty == Duty::Recharging && !status.takenOut) {
            status.activity = Activity::Charging;
        } else if (status.takenOut || (!takesPart(member.duty) && phase_ != MissionPhase::Ready)) {
            status.activity = Activity::Out;
        }
    }
    reports_.push_back({driver.robot().name, now_, std::move(status)});
}

} // namespace thermarover::mission
