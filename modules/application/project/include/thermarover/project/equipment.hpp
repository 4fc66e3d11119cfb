#pragma once

#include "thermarover/allocation/round.hpp"
#include "thermarover/cloud/pose3.hpp"

/// Things that rounds are to look at, such as boards, pumps and radiators (docs/equipment.md).
namespace thermarover {

/// For the temperature of its surface. Absent members are not limited.
struct EquipmentLimits {
    std::optional<double> highest;
    std::optional<double> lowest;
    std::optional<double> greatestRise; ///< Kelvin above the room's air.

    friend bool operator==(const EquipmentLimits&, const EquipmentLimits&) = default;
};

struct Equipment {
    std::string name; ///< No other has it.
    std::string kind;
    std::string floor;
    CaptureTarget place;
    double size = 0.5; ///< Metres across what is measured.
    EquipmentLimits limits;
    std::string globalId;                                     ///< In an IFC model, or empty.
    std::vector<std::pair<std::string, std::string>> columns; ///< The user's own headings and texts.
    std::string id;

    friend bool operator==(const Equipment&, const Equipment&) = default;
};

/// What one survey measured of a piece of equipment.
struct EquipmentReading {
    std::string equipment; ///< Its id.
    double highest = 0;
    double lowest = 0;
    double surroundings = 0; ///< The median of the thermogram.
    std::optional<double> air;
    Point3 centre{}; ///< Where it lies on the survey's model.
    Point3 normal{};

    double rise() const { return highest - air.value_or(surroundings); }
    friend bool operator==(const EquipmentReading&, const EquipmentReading&) = default;
};

struct Finding;
struct Project;
struct Scan;
struct ThermalDisplay;

/// Such as "68.0 °C, over its limit of 60.0 °C". Empty if the reading is within the limits.
std::string describeBreach(const EquipmentLimits& limits, const EquipmentReading& reading,
                           const ThermalDisplay& display);

/// Makes a finding of each of the scan's readings that is outside its limits. One that was detected there is that.
void addLimitFindings(std::vector<Finding>& findings, const Project& project, const Scan& scan);

/// The newest reading of a piece of equipment, with its survey; nulls if there is none. Real surveys come first.
std::pair<const Scan*, const EquipmentReading*> lastReadingOf(const Project& project, const Equipment& equipment);

/// The task of the project's round that takes a picture of it. Empty if there is none.
std::string taskOf(const Project& project, const Equipment& equipment);

/// The names of the round's tasks that are there for equipment.
std::map<std::string, std::string> equipmentTaskNames(const Project& project);

} // namespace thermarover
