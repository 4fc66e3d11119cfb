#pragma once

#include "thermarover/ambient/series.hpp"
#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/core/error.hpp"

/// The tables that data loggers and building systems export (docs/formats.md).
namespace thermarover {

struct LoggerFile {
    struct Column {
        std::string heading;
        std::string room; ///< As the file's own column of rooms has it.
        Quantity quantity = Quantity::Temperature;
        Samples samples; ///< Tidy, and in the quantity's unit.
    };

    std::vector<Column> columns;
    std::size_t rows = 0; ///< Those with a reading.
    std::size_t duplicates = 0;
    std::string firstTime; ///< These two are as written, without a zone.
    std::string lastTime;
    bool orderInDoubt = false; ///< Its dates can be read with the day or the month first.
    Warnings warnings;
};

/// Whether the start of a file is a table of times and readings.
bool isLoggerFile(const std::filesystem::path& file);

/// Throws InputError.
LoggerFile readLoggerFile(const std::filesystem::path& file, std::optional<DateOrder> order = {});

} // namespace thermarover
