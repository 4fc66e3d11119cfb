#pragma once

#include "thermarover/extension/formats.hpp"

class QWidget;

namespace thermarover::gui {

/// Whether there is anything to ask about a plan: its scale, its layers or its page.
bool needsImportChoices(const PlanFile& plan);

/// Shows what was made of a file, and lets the user set its scale, layers, page and clean-up while seeing the result.
/// Nothing if they cancel.
std::optional<PlanFile> askForImportChoices(QWidget* parent, const std::filesystem::path& file, PlanFile plan);

} // namespace thermarover::gui
