#pragma once

#include "gui/session/session.hpp"
#include "gui/widgets/common/map_view.hpp"

namespace thermarover::gui {

/// The table of the project's equipment with its last readings, and the buttons that change it.
QWidget* makeEquipmentList(Session& session);

/// A click adds equipment, or changes the one that is there. A drag moves one.
std::shared_ptr<MapTool> makeEquipmentTool(Session& session, QWidget* parent);

void paintEquipment(Canvas& canvas, const Project& project, const Floor& floor);

} // namespace thermarover::gui
