#pragma once

#include "gui/session/session.hpp"

#include "thermarover/extension/formats.hpp"

class QWidget;

namespace thermarover::gui {

/// Adds a thermogram to the project and selects it, asking for its scale or its frame where that is needed.
void openThermogram(Session& session, QWidget* parent, const std::filesystem::path& file,
                    const std::function<void()>& done = {});

/// Adds all thermograms in a folder, after showing what is left out.
void openThermogramFolder(Session& session, QWidget* parent, const std::filesystem::path& folder,
                          const std::function<void()>& done = {});

void openPhotograph(Session& session, const std::filesystem::path& file);

} // namespace thermarover::gui
