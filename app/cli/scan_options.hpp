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

/// Reads a scan and converts its temperatures to °C. If their unit is unclear, it warns and leaves them as they are.
PointCloud readScan(const std::string& file, const std::string& unit, Context& context);

/// Adds a scan or a survey file to the project, and returns the new scan's id.
std::string addScanOrSurvey(Project& project, const std::string& file, const std::string& unit, Context& context);

/// Throws InputError unless a scan can be written under this name, so that no work is done in vain.
void requireScanEnding(const std::string& file);

/// "X,Y,Z:X,Y,Z:…"
std::vector<Point3> pointListArgument(const std::string& text);

/// The options that choose a part of a scan.
class CutArguments {
public:
    void declare(CLI::App& command);
    /// Changes what the options give, and leaves the rest. Without a box, a turn is about `middle`.
    void applyTo(Cut& cut, const Point3& middle = {}) const;

private:
    std::string box_;
    std::optional<double> turn_;
    std::string values_;
};

/// The options of the command "clean".
class CleaningArguments {
public:
    void declare(CLI::App& command);
    CleaningOptions options() const;

private:
    CleaningOptions options_;
    CutArguments cut_;
    std::string erase_;
};

std::string summaryOf(const Registration& registration);

} // namespace thermarover::cli
