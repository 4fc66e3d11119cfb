#pragma once

#include "thermarover/project/equipment.hpp"
#include "thermarover/robot_jobs/robot_surveys.hpp"

namespace thermarover {

/// Measures each piece of equipment of that room in the thermogram that shows it best. One that none shows has no
/// reading. `air` is the room's temperature, if that was read.
std::vector<EquipmentReading> readEquipment(std::span<const Equipment> equipment, const Network& network,
                                            const SurveyPlace& place, const ThermalModel& model,
                                            std::optional<double> air);

/// The mean of what the survey's stops in a room have read of its air.
std::optional<double> airTemperatureIn(const RobotSurvey& survey, const Network& network, const SurveyPlace& place);

} // namespace thermarover
