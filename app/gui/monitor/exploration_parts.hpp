#pragma once

#include "gui/monitor/exploration_run.hpp"
#include "gui/widgets/common/form.hpp"

#include "thermarover/painting/canvas.hpp"

/// How an exploration appears in the Monitor workspace.
namespace thermarover::gui {

/// Its settings and buttons, for whether it is running now.
void addExplorationRows(Form& form, ExplorationRun& run, const std::vector<std::string>& links);
/// Its figures, and what the marks on the map mean.
QWidget* makeExplorationDetails(ExplorationRun& run);
void paintExploration(Canvas& canvas, const ExplorationState& state);

} // namespace thermarover::gui
