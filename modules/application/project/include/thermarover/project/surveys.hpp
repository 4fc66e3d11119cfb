#pragma once

#include "thermarover/findings/categories.hpp"
#include "thermarover/findings/comparison.hpp"
#include "thermarover/project/project.hpp"

/// What follows from a project's scans, images and findings, for the window, the command line and the report alike.
namespace thermarover {

/// The shot's own camera, or else the calibration for images of its size, or else one from the field of view in its
/// file.
Camera cameraOf(const Project& project, const Shot& shot);

/// With the shot's settings, and the emissivities of its areas.
Grid<float> temperaturesOf(const Shot& shot);
/// Empty if it has none, or if that is damaged.
Grid<Rgb> photoOf(const CameraImage& image);

/// The shots that have a pose in the scan, those in its album included, and the damaged ones not.
std::vector<const Shot*> shotsOf(const Project& project, const Scan& scan);

/// Whether the emissivity or the surroundings of an image have changed since the scan took its temperatures from it.
bool isOutOfDate(const Project& project, const Scan& scan);
/// Throws InputError if the scan is out of date.
void requireUpToDate(const Project& project, const Scan& scan);

/// The thermograms that have a finding in view, the best first.
std::vector<const Shot*> viewsOf(const Project& project, const Scan& scan, const Finding& finding);

/// A finding with the peak and the surroundings that one thermogram shows. A model smooths small peaks away.
Finding asSeenIn(const Project& project, const Shot& shot, Finding finding);

/// The thermogram that the user chose for a finding, or else the one that shows it best, of those that really saw it;
/// null if none did. For one that has no area, because it has gone, the one that shows its place.
const Shot* sourceOf(const Project& project, const Scan& scan, const Finding& finding);

/// A finding's outline in the shot's pixels. What runs off the image follows the image's edge.
Polyline outlineIn(const Project& project, const Shot& shot, const Finding& finding);

/// The floor of a finding, since a scan may reach over several. Null unless the scan is placed.
const Floor* floorOf(const Project& project, const Scan& scan, const Finding& finding);

/// The room that the finding faces. Null unless the scan is placed on a floor with rooms.
const Room* roomOf(const Project& project, const Scan& scan, const Finding& finding);

struct SurfacePlace {
    std::string surface;          ///< Such as "Wall".
    std::optional<double> height; ///< Above the floor, unless it is the floor.
};
SurfacePlace placeOf(const Project& project, const Scan& scan, const Finding& finding);
/// Such as "Wall, 1.2 m up".
std::string describePlace(const Project& project, const Scan& scan, const Finding& finding);

/// Such as "north-east": where the outer face of a finding's wall looks. Empty without a north, or if it is on no wall.
std::string orientationOf(const Project& project, const Scan& scan, const Finding& finding);

CategoryProposal categoryOf(const Project& project, const Scan& scan, const Finding& finding);

/// The user's title, or else the category that the user chose, or "Hot spot" or "Cold spot".
std::string titleOf(const Finding& finding);

/// The scan's conditions, with the air that the robot read in a finding's room where the user has given none.
SurveyConditions conditionsAt(const Project& project, const Scan& scan, const Finding& finding);
/// The same by a room's id.
SurveyConditions conditionsIn(const Project& project, const Scan& scan, const std::string& room);
/// The same for any point of the scan. It must not outlast the project.
ConditionsAt conditionsThroughout(const Project& project, const Scan& scan);
/// For each point of the scan's cloud or model.
std::vector<float> moistureMapOf(const Project& project, const Scan& scan, const PointCloud& cloud, MoistureMap map);
/// From inside, adds the areas that are below the limit for mould. From outside, drops the sky and its reflections.
void applyConditions(std::vector<Finding>& findings, const Project& project, const Scan& scan, const PointCloud& mesh,
                     double voxel);

FindingSeverity severityOf(const Project& project, const Scan& scan, const Finding& finding);

/// The scan's conditions, with the time and the camera of its images and the mean of its rooms' air where the user has
/// given none.
SurveyConditions conditionsOf(const Project& project, const Scan& scan);

/// Compares a scan with its earlier survey, if both have a model. A robot's survey that names none is compared with the
/// register.
std::optional<Comparison> comparisonOf(const Project& project, const Scan& scan);

/// The survey that a scan names as its earlier one, or else the last one of its floor and side before it. May be null.
const Scan* surveyBefore(const Project& project, const Scan& scan);

/// The scans with a model that are not another's earlier survey. Of the robots' surveys of a floor, the latest;
/// and of simulated robots' none, once there is a real survey.
std::vector<const Scan*> currentSurveys(const Project& project);

/// The range of a scan's temperatures that shows its surfaces and its weaker findings well.
ValueRange usualTemperatures(const Scan& scan);

} // namespace thermarover
