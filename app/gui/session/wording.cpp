#include "gui/session/wording.hpp"

#include "gui/widgets/common/text.hpp"

#include <QDateTime>

namespace thermarover::gui {

QString clockTime(double unixTime) {
    return QDateTime::fromSecsSinceEpoch(static_cast<qint64>(unixTime)).toString("HH:mm:ss");
}

QString describeAge(double time, double now, double fresh) {
    return now - time > fresh ? LiveFleet::tr("%1 ago").arg(formatTime(std::round(now - time))) : QString();
}

QString describeActivity(const RobotState& robot, double now) {
    if (!robot.heard) {
        return robot.connection.up             ? LiveFleet::tr("Connected, nothing heard yet")
               : robot.connection.text.empty() ? LiveFleet::tr("Connecting…")
                                               : LiveFleet::tr("Not connected: %1").arg(toQt(robot.connection.text));
    }
    if (robot.isSilent(now)) {
        return (robot.status.stop == StopState::Unconfirmed ? LiveFleet::tr("Stop not confirmed, silent for %1")
                                                            : LiveFleet::tr("Silent for %1"))
            .arg(formatTime(std::round(now - *robot.heard)));
    }
    const std::array names{
        LiveFleet::tr("Standing by"), LiveFleet::tr("Driving"),          LiveFleet::tr("Waiting its turn"),
        LiveFleet::tr("Measuring"),   LiveFleet::tr("At the lift"),      LiveFleet::tr("Recharging"),
        LiveFleet::tr("Paused"),      LiveFleet::tr("Out of the round"), LiveFleet::tr("Stop not confirmed")};
    return names.at(static_cast<std::size_t>(robot.status.activity));
}

QString describePhase(const LiveFleet& fleet) {
    const FleetState& state = fleet.state();
    const std::size_t missed = state.count(TaskState::Missed);
    const QString tasks =
        LiveFleet::tr("%1 of %2 tasks done").arg(state.count(TaskState::Done)).arg(state.tasks.size()) +
        (missed > 0 ? LiveFleet::tr(", %1 missed").arg(missed) : QString());
    const bool alerted = state.newAlerts() > 0;
    double back = 0;
    for (const RobotState& robot : state.robots) {
        back = std::max(back, robot.status.back);
    }
    switch (state.mission.phase) {
    case MissionPhase::Ready:
        return fleet.isOpen() ? LiveFleet::tr("No round has been started.") : LiveFleet::tr("Not connected.");
    case MissionPhase::Running:
        return LiveFleet::tr("Round %1: %2.").arg(state.mission.round).arg(tasks) +
               (back > fleet.now() ? LiveFleet::tr(" All back at about %1.").arg(clockTime(back).left(5)) : QString());
    case MissionPhase::Paused:
        return LiveFleet::tr("Paused, with %1.").arg(tasks);
    case MissionPhase::Pausing:
        return LiveFleet::tr("Pausing: waiting for %1 to confirm the stop.").arg(joined(state.unconfirmedStops()));
    case MissionPhase::Cancelling:
        return LiveFleet::tr("Cancelling: waiting for %1 to confirm the stop.").arg(joined(state.unconfirmedStops()));
    case MissionPhase::Resting:
        return LiveFleet::tr("Round %1: %2. The next starts at %3.")
            .arg(state.mission.round)
            .arg(tasks, clockTime(state.mission.nextRound));
    case MissionPhase::Docking:
        return LiveFleet::tr("Returning to the docks.");
    case MissionPhase::Finished:
        return LiveFleet::tr("Finished, with %1.").arg(tasks) +
               (fleet.isSurveying() ? LiveFleet::tr(" The last stops are being surveyed.") : QString()) +
               (alerted ? LiveFleet::tr(" There are new alerts.") : QString());
    case MissionPhase::Cancelled:
        break;
    }
    return LiveFleet::tr("Cancelled, with %1.").arg(tasks);
}

} // namespace thermarover::gui
