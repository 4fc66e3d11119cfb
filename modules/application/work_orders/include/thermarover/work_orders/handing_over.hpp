#pragma once

#include "thermarover/core/account.hpp"
#include "thermarover/core/json.hpp"
#include "thermarover/csv_tables/spreadsheet.hpp"
#include "thermarover/notifications/notice.hpp"

/// Jobs for other systems: as BCF 2.1, as a table, and as a notice (docs/jobs.md).
namespace thermarover {

/// All of the project's jobs.
std::vector<const WorkOrder*> allWorkOrders(const Project& project);

/// A topic for each job, with a viewpoint, a snapshot and the IFC element. Needs a QGuiApplication for its fonts.
void writeBcf(const Project& project, std::span<const WorkOrder* const> jobs, const std::filesystem::path& file,
              const Progress& progress = {});

/// Takes states, owners, due dates and comments from the topics of a BCF file that are this project's jobs. Returns
/// how many jobs have changed. Throws InputError, and then has changed nothing.
int takeReturnedBcf(Project& project, const std::filesystem::path& file, Account& account);

Spreadsheet workTable(const Project& project, std::span<const WorkOrder* const> jobs);
Json workToJson(const Project& project, std::span<const WorkOrder* const> jobs);
Notice noticeOfWork(const Project& project, std::span<const WorkOrder* const> jobs);

} // namespace thermarover
