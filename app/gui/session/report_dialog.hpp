#pragma once

#include "gui/session/session.hpp"

class QWidget;

namespace thermarover::gui {

/// Asks for the particulars of a thermography report, and then where to save it. Without a scan's id, the report is
/// that of the current surveys.
void reportInteractively(Session& session, QWidget* parent, const std::string& scan = {});

/// An empty text is a condition that was not recorded. Throws InputError for one that is no possible value.
std::optional<double> typedCondition(const ConditionNumber& entry, const QString& typed, const ThermalDisplay& units);

} // namespace thermarover::gui
