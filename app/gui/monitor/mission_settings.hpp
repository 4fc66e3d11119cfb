#pragma once

#include "gui/widgets/common/form.hpp"

#include "thermarover/project/project.hpp"

namespace thermarover::gui {

using MissionOptionsChange = std::function<void(MissionOptions&)>;

/// Adds the rows for the number of rounds, their interval and the alert limits. Each of the user's changes is handed to
/// `apply`.
void addMissionSettings(Form& form, const Project& project, bool editable,
                        const std::function<void(const MissionOptionsChange&)>& apply);

} // namespace thermarover::gui
