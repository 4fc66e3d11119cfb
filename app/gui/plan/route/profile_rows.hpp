#pragma once

#include "gui/session/session.hpp"
#include "gui/widgets/common/form.hpp"

#include "thermarover/painting/canvas.hpp"

/// Whom routes and audits are for.
namespace thermarover::gui {

/// The chooser with the limits of what is chosen, and the button that edits the profiles.
void addProfileRows(Form& form, Session& session);

void addUnitsRow(Form& form, Session& session);

/// A line of text on a coloured ground, `top` pixels down at the left of the plan. Returns where it ends.
double paintNotice(Canvas& canvas, const QString& text, const QColor& colour, double top, double textScale = 1);

/// Says on the plan itself whom it is for, or that no one is chosen.
double paintProfileNotice(Canvas& canvas, const Project& project, bool emergency = false);

} // namespace thermarover::gui
