#pragma once

#include "thermarover/project/project.hpp"

#include <QString>

/// What the Round page says about the round.
namespace thermarover::gui {

/// Whether there are tasks, and every robot has a dock.
bool canAllocate(const Round& round);

QString describeDock(const Project& project);
QString describeTaskCount(const Round& round);

/// What the user must do before tours can be allocated; empty if nothing.
QString nextStepTowardsTours(const Project& project);

/// The figures of `tours`, how near to the optimum they are, and the limits that they break.
QString summariseTours(const Project& project, const Allocation& tours);

} // namespace thermarover::gui
