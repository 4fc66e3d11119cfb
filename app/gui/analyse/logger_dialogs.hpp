#pragma once

#include "gui/session/session.hpp"

class QWidget;

namespace thermarover::gui {

/// In the order of SensorKind.
QStringList sensorKindTitles();

/// Adds a mission record's readings, or a logger's after asking where it was. `done` is called if that succeeds.
void importReadings(Session& session, QWidget* parent, const std::filesystem::path& file,
                    const std::function<void()>& done);

/// Changes or removes all that a sensor read in one room.
void editSensor(Session& session, QWidget* parent, const Series& series);

} // namespace thermarover::gui
