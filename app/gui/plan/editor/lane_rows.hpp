#pragma once

#include "gui/session/session.hpp"
#include "gui/widgets/common/form.hpp"

namespace thermarover::gui {

/// Adds the rows by which the selected lanes are changed, all at once. `lanes` must not be empty.
void addLaneRows(Form& form, Session& session, const std::vector<const Edge*>& lanes);

} // namespace thermarover::gui
