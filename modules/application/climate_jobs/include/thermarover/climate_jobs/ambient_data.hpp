#pragma once

#include "thermarover/ambient/logger_file.hpp"
#include "thermarover/core/json.hpp"
#include "thermarover/project/project.hpp"

namespace thermarover {

/// The room that people mean by `name`: its name in any letter case, or its id. Throws InputError.
const Room& roomCalled(const Network& network, std::string_view name);

/// "No room" for readings that have none, or whose room is gone.
std::string nameOfRoom(const Network& network, const std::string& id);

struct LoggerPlacing {
    std::string sensor;
    SensorKind kind = SensorKind::Logger;
    std::string room; ///< The id for the columns that name none of the project's rooms themselves.
};

/// The id of the room that a column's rows or heading name; empty if there is none or more than one.
std::string roomOfColumn(const Network& network, const LoggerFile::Column& column);

/// These two return how many readings were new, so adding a file twice changes nothing.
std::size_t addLoggerFile(Project& project, const LoggerFile& log, const LoggerPlacing& placing, Warnings& warnings);
std::size_t addRecordReadings(Project& project, const std::filesystem::path& record, Warnings& warnings);

/// From the first to the last reading.
Period periodOf(std::span<const Series> all);

/// A row for each reading.
std::string ambientCsv(const Project& project, std::optional<Quantity> quantity = {}, const Period& period = {});

/// A heat map of each floor, and the tables of rooms and of the building's sensors.
void writeAmbientReport(const Project& project, std::optional<Quantity> quantity, const Period& period,
                        const std::filesystem::path& file);

/// What `info` says of a logger's file or a mission record; nothing for another file.
std::optional<Json> describeReadings(const std::filesystem::path& file, Warnings& warnings);

} // namespace thermarover
