#pragma once

#include "gui/widgets/common/table.hpp"

#include "thermarover/project/surveys.hpp"

namespace thermarover::gui {

Table* makeFindingsTable();

/// Lists a scan's findings, and after them those of its earlier survey that it does not have, without their numbers.
/// Returns the finding of each row.
std::vector<Finding> fillFindingsTable(Table& table, const Project& project, const Scan& scan,
                                       const Comparison* comparison);

/// Its measures, and what follows from the conditions.
QString describeFinding(const Project& project, const Scan& scan, const Finding& finding, const FindingChange* change);

} // namespace thermarover::gui
