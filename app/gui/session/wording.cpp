#include "gui/session/wording.hpp"

#include "gui/widgets/common/text.hpp"

#include <QDateTime>

namespace thermarover::gui {
namespace {

QString describeConnection(const RobotState& robot) {
    if (robot.connection.up) {
        return LiveFleet::tr("Connected, nothing heard yet");
    }
    if (robot.connection.text.empty()) {
        return LiveFleet::tr("Connecting…");
    }
    return LiveFleet::tr("Not connected: %1").arg(toQt(robot.connection.text));
}

QString nameOfActivity(Activity activity) {
    switch (activity) {
    case Activity::Idle:
        return LiveFleet::tr("Standing by");
    case Activity::Driving:
        return LiveFleet::tr("Driving");
    case Activity::Queueing:
        return LiveFleet::tr("Waiting its turn");
    case Activity::Measuring:
        return LiveFleet::tr("Measuring");
    case Activity::Waiting:
        return LiveFleet::tr("At the lift");
    case Activity::Charging:
        return LiveFleet::tr("Recharging");
    case Activity::Paused:
        return LiveFleet::tr("Paused");
    case Activity::Out:
        return LiveFleet::tr("Out of the round");
    case Activity::Stopping:
        return LiveFleet::tr("Stop not confirmed");
    case Activity::Docking:
        return LiveFleet::tr("Docking or undocking");
    case Activity::AtDoor:
        return LiveFleet::tr("Waiting for a door");
    case Activity::TakenOver:
        return LiveFleet::tr("Taken over by a person");
    }
    return {};
}

QString describeTasks(const FleetState& state) {
    QString text = LiveFleet::tr("%1 of %2 tasks done").arg(state.count(TaskState::Done)).arg(state.tasks.size());
    if (const std::size_t missed = state.count(TaskState::Missed); missed > 0) {
        text += LiveFleet::tr(", %1 missed").arg(missed);
    }
    return text;
}

/// Such as "Round 2" or "Night".
QString nameOfRound(const message::Mission& mission) {
    if (mission.name.empty() || mission.name == RoundTimes().name) {
        return LiveFleet::tr("Round %1").arg(mission.round);
    }
    if (mission.round > 1) {
        return LiveFleet::tr("%1, round %2").arg(toQt(mission.name), QString::number(mission.round));
    }
    return toQt(mission.name);
}

QString describeRunningRound(const LiveFleet& fleet) {
    const FleetState& state = fleet.state();
    QString text = LiveFleet::tr("%1: %2.").arg(nameOfRound(state.mission), describeTasks(state));
    if (!state.isAnyOnItsWay() && state.count(TaskState::Open) + state.count(TaskState::Missed) > 0 &&
        state.mission.duration > 5) {
        text += LiveFleet::tr(" It is waiting for a robot, a lane or the hours of a task.");
    }
    double lastReturn = 0;
    for (const RobotState& robot : state.robots) {
        lastReturn = std::max(lastReturn, robot.status.back);
    }
    if (lastReturn > fleet.now()) {
        const QString hoursAndMinutes = clockTime(lastReturn).left(5);
        text += LiveFleet::tr(" All robots will be back at about %1.").arg(hoursAndMinutes);
    }
    return text;
}

QString describeFinishedRound(const LiveFleet& fleet) {
    QString text = LiveFleet::tr("Finished, with %1.").arg(describeTasks(fleet.state()));
    if (fleet.isSurveying()) {
        text += LiveFleet::tr(" The last captures are being added to the survey.");
    }
    if (fleet.state().newAlerts() > 0) {
        text += LiveFleet::tr(" There are new alerts.");
    }
    return text;
}

} // namespace

QString clockTime(double unixTime) {
    return QDateTime::fromSecsSinceEpoch(static_cast<qint64>(unixTime)).toString("HH:mm:ss");
}

QString describeAge(double time, double now, double fresh) {
    const double age = now - time;
    if (age > fresh) {
        return LiveFleet::tr("%1 ago").arg(formatTime(std::round(age)));
    }
    return {};
}

QString describeActivity(const RobotState& robot, double now) {
    if (!robot.heard) {
        return describeConnection(robot);
    }
    if (!robot.isSilent(now)) {
        return nameOfActivity(robot.status.activity);
    }
    const QString silence = formatTime(std::round(now - *robot.heard));
    if (robot.status.stop == StopState::Unconfirmed) {
        return LiveFleet::tr("Stop not confirmed, silent for %1").arg(silence);
    }
    return LiveFleet::tr("Silent for %1").arg(silence);
}

QString describePhase(const LiveFleet& fleet) {
    const FleetState& state = fleet.state();
    const QString tasks = describeTasks(state);
    switch (state.mission.phase) {
    case MissionPhase::Ready:
        if (!fleet.isOpen()) {
            return LiveFleet::tr("Not connected.");
        }
        return LiveFleet::tr("No round has been started.");
    case MissionPhase::Running:
        return describeRunningRound(fleet);
    case MissionPhase::Paused:
        return LiveFleet::tr("Paused, with %1.").arg(tasks);
    case MissionPhase::Pausing:
        return LiveFleet::tr("Pausing: waiting for %1 to confirm the stop.").arg(joined(state.unconfirmedStops()));
    case MissionPhase::Cancelling:
        return LiveFleet::tr("Cancelling: waiting for %1 to confirm the stop.").arg(joined(state.unconfirmedStops()));
    case MissionPhase::Resting:
        return LiveFleet::tr("%1: %2. The next starts at %3.")
            .arg(nameOfRound(state.mission), tasks, clockTime(state.mission.nextRound));
    case MissionPhase::Docking:
        return LiveFleet::tr("Returning to the docks.");
    case MissionPhase::Finished:
        return describeFinishedRound(fleet);
    case MissionPhase::Cancelled:
        break;
    }
    return LiveFleet::tr("Cancelled, with %1.").arg(tasks);
}

} // namespace thermarover::gui
