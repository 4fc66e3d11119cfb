#pragma once

#include "gui/overview/overview_state.hpp"

class QWidget;

namespace thermarover::gui {

/// A card for each subject, which says how it stands and chooses it.
QWidget* makeSubjectCards(Session& session, OverviewState& state);
/// The items of the chosen subject. A click or Enter goes to one.
QWidget* makeItemTable(OverviewState& state);

} // namespace thermarover::gui
