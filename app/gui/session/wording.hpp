#pragma once

#include "gui/session/live_fleet.hpp"

/// A mission in the user's words.
namespace thermarover::gui {

/// Seconds for which a scan or an image counts as current. A robot at rest, and a record, give one only every five.
inline constexpr double sensorFreshFor = 6;

QString clockTime(double unixTime);

/// Such as "12 s ago". Empty while the time is recent enough to count as now.
QString describeAge(double time, double now, double fresh);

QString describeActivity(const RobotState& robot, double now);
QString describePhase(const LiveFleet& fleet);

} // namespace thermarover::gui
