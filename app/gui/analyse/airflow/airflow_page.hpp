#pragma once

#include "gui/session/session.hpp"
#include "gui/session/workspace.hpp"

namespace thermarover::gui {

/// The Airflow tab of Analyse.
Workspace::Parts makeAirflowPage(Session& session);

} // namespace thermarover::gui
