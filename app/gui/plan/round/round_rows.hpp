#pragma once

#include "gui/session/session.hpp"
#include "gui/widgets/common/form.hpp"

namespace thermarover::gui {

/// The choice among the project's named rounds, and the way to their schedule. The rows follow the project.
void addNamedRoundRows(Form& form, Session& session);

/// The priority and the hours of a task of the project's round.
void addTaskTermRows(Form& form, Session& session, const std::string& task);

} // namespace thermarover::gui
