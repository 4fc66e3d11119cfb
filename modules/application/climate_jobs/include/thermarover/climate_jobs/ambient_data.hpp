#pragma once

#include "thermarover/ambient/logger_file.hpp"
#include "thermarover/core/json.hpp"
#include "thermarover/csv_tables/climate_tables.hpp"
#include "thermarover/network/lookup.hpp"
#include "thermarover/project/project.hpp"

namespace thermarover {

struct LoggerPlacing {
    std::string sensor;
    SensorKind kind = SensorKind::Logger;
    std::string room; ///< The id for the columns that name none of the project's rooms themselves.
};

/// The id of the room that a column's rows or heading name; empty if there is none or more than one.
std::string roomOfColumn(const Network& network, const LoggerFile::Column& column);

/// These two return how many readings were new, so adding a file twice changes nothing.
std::size_t addLoggerFile(Project& project, const LoggerFile& log, const LoggerPlacing& placing, Account& account);
std::size_t addRecordReadings(Project& project, const std::filesystem::path& record, Warnings& warnings);

/// From the first to the last reading.
Period periodOf(std::span<const Series> all);

/// A heat map of each floor, and the tables of rooms and of the building's sensors.
void writeAmbientReport(const Project& project, std::optional<Quantity> quantity, const Period& period,
                        const std::filesystem::path& file);

/// What `info` says of a logger's file or a mission record; nothing for another file.
std::optional<Json> describeReadings(const std::filesystem::path& file, Account& account);

} // namespace thermarover
