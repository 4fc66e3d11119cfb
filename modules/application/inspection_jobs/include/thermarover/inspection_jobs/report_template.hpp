#pragma once

#include "thermarover/core/account.hpp"
#include "thermarover/project/project.hpp"

/// What a thermographer carries from one job's report to the next, as a table (docs/reports.md).
namespace thermarover {

/// Any picture. It is kept in the project, at the size that a letterhead needs.
void setReportLogo(Project& project, const std::filesystem::path& picture);

/// A row for each lasting particular, and for each text of the project's report. The logo goes into a PNG beside it.
void writeReportTemplate(const Project& project, const std::filesystem::path& file);

/// Throws InputError for a text that has lost one of its placeholders, such as %1.
void readReportTemplate(Project& project, const std::filesystem::path& file, Account& account);

} // namespace thermarover
