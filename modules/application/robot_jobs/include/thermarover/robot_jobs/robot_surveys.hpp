#pragma once

#include "thermarover/link/site.hpp"
#include "thermarover/project/project.hpp"
#include "thermarover/survey/survey.hpp"

/// From what robots have captured to surveys in a project (docs/surveys.md).
namespace thermarover {

/// The stops of one room are surveyed together, and apart from all others.
struct SurveyPlace {
    std::string floor;
    std::string room; ///< Its id. Empty for the stops that are in none.

    friend auto operator<=>(const SurveyPlace&, const SurveyPlace&) = default;
};

/// A survey that is not in a project yet. It is cheap to copy.
struct RobotSurvey {
    struct Stop {
        Waypoint place;
        std::map<Quantity, double> readings;
    };

    std::string name = "Round";
    double time = 0; ///< Of its first capture.
    bool simulated = false;
    std::vector<Stop> stops;
    std::map<SurveyPlace, std::shared_ptr<const ThermalModel>> models; ///< Each floor is at z = 0.
    Warnings warnings;

    /// Surveys that were made of the same captures have the same id.
    std::string id() const;
};

SurveyPlace surveyPlaceOf(const Site& site, const Waypoint& stop);
/// The options for a new survey by robots, with the detector's settings of the last one.
SurveyOptions surveyOptionsOf(const Project& project);
/// An empty model, and a warning that says why, if the stops give nothing to lay their thermograms on.
ThermalModel surveyRoom(const Site& site, const SurveyPlace& place, std::span<const message::Capture> stops,
                        const SurveyOptions& options, Warnings& warnings, const Progress& progress = {});
/// Surveys the rooms in parallel.
RobotSurvey surveyCaptures(const Site& site, std::vector<message::Capture> captures, const SurveyOptions& options,
                           const Progress& progress = {});

/// Adds a scan for each floor, with its images, and enters the findings in the register. Returns the scans' ids: none
/// if there is no model, or the project has that survey already.
std::vector<std::string> addRobotSurvey(Project& project, const RobotSurvey& survey, Warnings& warnings);
/// The same for each round of a mission record. Throws InputError if it holds no thermal captures.
std::vector<std::string> addRecordSurveys(Project& project, const std::filesystem::path& record, Warnings& warnings,
                                          const Progress& progress = {});

struct BagOptions {
    /// Those of a link's address, such as "thermal_scale", "thermal" and "cloud".
    std::map<std::string, std::string> address;
    std::optional<double> voxel;
    std::optional<DetectorOptions> detector;
};

/// Maps a bag of a 3D lidar and a thermal camera, and adds its survey, in the frame of the robot at the first sweep.
/// Returns the scan's id. Throws InputError, naming the cause, if either sensor cannot be used.
std::string addBagSurvey(Project& project, const std::filesystem::path& bag, const BagOptions& options,
                         Warnings& warnings, const Progress& progress = {});

/// A line for each of these scans, with how many findings are new, grown and so on.
std::string describeSurveys(const Project& project, std::span<const std::string> scans);
/// Writes the report of these scans into a project's folder of reports, and returns the file.
/// Needs a QGuiApplication for its fonts.
std::filesystem::path writeSurveyReport(const Project& project, std::span<const std::string> scans,
                                        const std::filesystem::path& projectFolder, const Progress& progress = {});

} // namespace thermarover
