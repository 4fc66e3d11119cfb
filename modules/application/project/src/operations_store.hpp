#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/project/project.hpp"

/// What unattended rounds need: equipment, the timetable, alignments, lifts and recipients.
namespace thermarover::project {

void writeOperations(const Project& project, Json& json);
/// The project must have its network.
void readOperations(const JsonValue& json, Project& project);

Json readingToJson(const EquipmentReading& reading);
EquipmentReading readingFromJson(const JsonValue& json);

} // namespace thermarover::project
