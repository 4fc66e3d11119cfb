#pragma once

#include "thermarover/core/account.hpp"
#include "thermarover/csv_tables/spreadsheet.hpp"
#include "thermarover/project/project.hpp"

/// The list of equipment, and its tasks (docs/equipment.md). These throw InputError.
namespace thermarover {

/// The tag of the places from which robots look at equipment.
inline constexpr const char* equipmentTag = "equipment";

/// By its name in any letter case.
const Equipment& equipmentCalled(const Project& project, std::string_view name);

/// Null if it stands in no room. One that hangs on a wall counts for the room that it is nearest to.
const Room* roomOf(const Project& project, const Equipment& equipment);

/// Adds it, or replaces the one with its id. A task that looks at it follows it. Returns its id.
std::string putEquipment(Project& project, Equipment equipment);
/// With its pictures in all rounds. Its findings stay.
void removeEquipment(Project& project, const std::string& id);

/// Adds the radiators, boards and plant of the building's model that the list lacks, and returns how many.
std::size_t addModelEquipment(Project& project);
/// Adds a table's rows. A row with the name of one in the list changes that, as far as the table has the columns.
std::size_t importEquipment(Project& project, const std::filesystem::path& file, Account& account);
/// The list with each one's last reading, as a table that can be imported again.
Spreadsheet equipmentTable(const Project& project);

/// Has the project's round take a picture of it, or no longer. Returns the task, or nothing if there is none now.
std::string setInspected(Project& project, const Equipment& equipment, bool inspected);
/// Has the round take a picture of all equipment, that of the model included, and says which it cannot reach.
Warnings addEquipmentTasks(Project& project);

} // namespace thermarover
