#pragma once

#include "gui/session/session.hpp"
#include "gui/session/workspace.hpp"

namespace thermarover::gui {

/// The Retrofit tab of Analyse.
Workspace::Parts makeRetrofitPage(Session& session);

/// Takes an EPW file's weather or an IDF's constructions into the project.
void openEnergyFile(Session& session, QWidget* parent, const std::filesystem::path& file,
                    const std::function<void()>& done = {});

} // namespace thermarover::gui
