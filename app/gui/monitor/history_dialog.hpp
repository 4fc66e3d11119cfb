#pragma once

#include "gui/session/session.hpp"

class QWidget;

namespace thermarover::gui {

/// Is given a record, and the time in it at which to begin.
using ReplayStarter = std::function<void(const std::filesystem::path& record, double time)>;

/// Reads the past rounds as a job, and then shows them with their outcomes, alerts and a picture for each task.
void showHistory(Session& session, QWidget* parent, const ReplayStarter& replay);

} // namespace thermarover::gui
