#pragma once

#include "thermarover/floorplan/floor_plan.hpp"

#include <optional>

class QWidget;

namespace thermarover::gui {

/// Asks for a plan's metres per pixel: measured along a known length, or typed. Nothing if the user cancels.
std::optional<double> askForScale(QWidget* parent, const FloorPlan& plan);

} // namespace thermarover::gui
