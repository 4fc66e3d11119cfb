#pragma once

#include "thermarover/ambient/series.hpp"
#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/core/account.hpp"

/// The tables that data loggers and building systems export (docs/formats.md).
namespace thermarover {

struct LoggerFile {
    struct Column {
        std::string heading;
        std::string room; ///< The name in the file's column of rooms, if it has one.
        Quantity quantity = Quantity::Temperature;
        Samples samples; ///< In order, one for each time, and in the quantity's unit.
        /// These too are from columns of their own, where the file has them.
        std::string sensor;
        std::string floor;
        std::optional<SensorKind> kind;
        bool simulated = false;
    };

    std::vector<Column> columns;
    std::size_t rows = 0;       ///< The number of rows that have a reading.
    std::size_t duplicates = 0; ///< The number of readings that repeat a time.
    std::string firstTime;      ///< This and `lastTime` are on the logger's clock, without a zone.
    std::string lastTime;
};

/// Whether the start of a file is a table of times and readings.
bool isLoggerFile(const std::filesystem::path& file);

/// Throws InputError if the file has no readings, and a Question if the order of its dates, its zone or its unit of
/// temperature is in doubt.
LoggerFile readLoggerFile(const std::filesystem::path& file, Account& account);

} // namespace thermarover
