#pragma once

#include "gui/session/session.hpp"

namespace thermarover::gui {

enum class PlanTarget { NewFloor, ShownFloor, NewProject };

/// Reads a plan in the background, asks what must be asked, and puts it into the project. Lanes without a plan go onto
/// the floor that is shown. `done` is called if it gets that far.
void importPlan(Session& session, QWidget* parent, const std::filesystem::path& file, PlanTarget target,
                const std::function<void()>& done = {});

/// Imports a CSV of places, or of tasks.
void importPlaceTable(Session& session, QWidget* parent, const std::filesystem::path& file, bool asTasks,
                      const std::function<void()>& done = {});

/// The patterns of the files that importPlan takes.
QStringList planPatterns();
QStringList tablePatterns();

} // namespace thermarover::gui
