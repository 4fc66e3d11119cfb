#pragma once

#include "thermarover/calibration/calibration.hpp"
#include "thermarover/csv_tables/thermal_tables.hpp"
#include "thermarover/extension/formats.hpp"
#include "thermarover/project/project.hpp"

/// A project's thermograms and photographs: reading, calibrating, posing, and projecting them onto scans.
namespace thermarover {

/// These two return the shot's id. The first throws ScaleInDoubt if the file's scale must be given.
std::string addThermogram(Project& project, const std::filesystem::path& file, const ThermogramOptions& options,
                          Account& account);
std::string addPhotograph(Project& project, const std::filesystem::path& file);

/// The files in a folder and below it that are named as thermograms may be, in the order of their names.
std::vector<std::filesystem::path> thermogramCandidatesIn(const std::filesystem::path& folder);
/// Adds those that are thermograms and new, and returns their ids. One that cannot be read is named in the account.
std::vector<std::string> addThermograms(Project& project, const std::filesystem::path& folder,
                                        ThermogramOptions options, Account& account, const Progress& progress = {});

/// By its id or its name.
Shot& shotCalled(Project& project, std::string_view name);

/// Degrees Celsius, with a line for each row.
void writeTemperatureTable(const Grid<float>& temperatures, const std::filesystem::path& file);

struct CalibrationFiles {
    Pattern pattern;
    std::vector<std::filesystem::path> images; ///< Thermograms or plain pictures.
    std::vector<std::filesystem::path> scans;  ///< One for each image to find the camera's mount; or none.
    Point2 board{0.5, 0.57};                   ///< Its size along the pattern's rows and columns.
};

/// Files in which the board is not found are named in `warnings`.
Calibration calibrateCamera(const CalibrationFiles& files, Warnings& warnings, const Progress& progress = {});

/// Adds the calibration to the project. It replaces any earlier one for images of the same size.
void keepCalibration(Project& project, const Calibration& calibration);

/// Poses a shot from points in the scan's coordinates and their pixels. Returns the RMS reprojection error in pixels.
double poseShot(Project& project, const std::string& shot, const std::string& scan,
                std::span<const std::pair<Point3, Point2>> pairs);

/// Poses a shot from a camera on the scanner, whose head was turned anticlockwise by `headAngle` degrees.
/// Throws InputError if the camera's mount has not been calibrated.
void mountShot(Project& project, const std::string& shot, const std::string& scan, double headAngle);

/// Gives a scan the temperatures and colours of the shots that have a pose in it. Its model is dropped.
void fuseScan(Project& project, const std::string& name, Warnings& warnings, const Progress& progress = {});

/// Whether a JSON file is a survey (docs/formats.md).
bool isSurveyFile(const std::filesystem::path& file);

/// Adds a survey's scan and images, and fuses them. Returns the scan's id.
std::string addSurvey(Project& project, const std::filesystem::path& file, Account& account,
                      const Progress& progress = {});

} // namespace thermarover
