#pragma once

#include "gui/monitor/exploration_run.hpp"
#include "gui/widgets/common/form.hpp"

#include "thermarover/painting/canvas.hpp"

/// How an exploration appears in the Monitor workspace.
namespace thermarover::gui {

/// Adds its settings and buttons. They must be added again when it starts or ends.
void addExplorationRows(Form& form, ExplorationRun& run, const std::vector<std::string>& links);
/// Makes a panel with its figures and the legend of its marks on the map.
QWidget* makeExplorationDetails(ExplorationRun& run);
void paintExploration(Canvas& canvas, const ExplorationState& state);

} // namespace thermarover::gui
