#pragma once

#include "gui/session/session.hpp"

namespace thermarover::gui {

class Form;

/// Adds the report of a solution, and the comparing of two layouts of the vents.
void addLayoutRows(Form& form, Session& session);

} // namespace thermarover::gui
