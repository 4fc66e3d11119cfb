#pragma once

#include "gui/widgets/common/table.hpp"

#include "thermarover/project/surveys.hpp"

namespace thermarover::gui {

Table* makeFindingsTable();

/// Lists a scan's findings, and after them those of its earlier survey that it does not have, without their numbers.
/// Returns the finding of each row.
std::vector<Finding> fillFindingsTable(Table& table, const Project& project, const Scan& scan,
                                       const Comparison* comparison);

/// A finding's temperatures, its change, and for a cold one its dew-point margin and temperature factor.
QString describeFinding(const Project& project, const Scan& scan, const Finding& finding, const FindingChange* change);

} // namespace thermarover::gui
