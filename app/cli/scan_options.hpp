#pragma once

#include "command.hpp"

#include "thermarover/scan_jobs/scans.hpp"

/// What the commands for scans share.
namespace thermarover::cli {

/// "X,Y,Z:X,Y,Z"
std::pair<Point3, Point3> pointPairArgument(const std::string& text);
/// "X,Y,Z"
Point3 point3Argument(const std::string& text);

void declareTemperatureUnit(CLI::App& command, std::string& unit);

/// With its temperatures in degrees Celsius. If their unit is in doubt they are left as they are, with a warning.
PointCloud readScan(const std::string& file, const std::string& unit, Context& context);

/// Throws InputError unless a scan can be written under this name, so that no work is done in vain.
void requireScanEnding(const std::string& file);

class CleaningArguments {
public:
    void declare(CLI::App& command);
    CleaningOptions options() const;

private:
    CleaningOptions options_;
    std::string crop_;
};

std::string summaryOf(const Registration& registration);

} // namespace thermarover::cli
