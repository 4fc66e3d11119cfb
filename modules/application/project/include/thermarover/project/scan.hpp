#pragma once

#include "thermarover/ambient/quantity.hpp"
#include "thermarover/cloud/statistics.hpp"
#include "thermarover/cloud_display/measuring.hpp"
#include "thermarover/cloud_display/view.hpp"
#include "thermarover/findings/findings.hpp"
#include "thermarover/patches/patches.hpp"
#include "thermarover/project/asset.hpp"
#include "thermarover/project/equipment.hpp"
#include "thermarover/thermal/camera.hpp"
#include "thermarover/thermal/measurements.hpp"
#include "thermarover/thermal/radiometry.hpp"

#include <map>

namespace thermarover {

/// A thermogram or a photograph. It is identified by the id of its image.
struct Shot {
    std::string name;
    Asset<CameraImage> image;
    Radiometry radiometry;
    Camera camera;    ///< Known whenever there is a pose.
    std::string scan; ///< The id of the scan in which it has a pose.
    std::optional<Pose3> T_scan_camera;
    std::vector<ImageShape> shapes;
    bool simulated = false;
    std::optional<Radiometry> projectedWith; ///< The settings that its scan's temperatures come from.
    std::string note;
    int quarterTurns = 0;           ///< Clockwise, from the camera's rows to the upright picture.
    std::optional<ValueRange> span; ///< The user's colour scale.
    /// The points of the scan, or the corners of the plan, and their pixels, from which the pose was found.
    std::vector<std::pair<Point3, Point2>> pairs;
    int pin = 0; ///< Its number on the plan, if it is part of a hand-held survey.

    friend bool operator==(const Shot&, const Shot&) = default;
};

struct SavedView {
    std::string name;
    View view;        ///< In the map frame,
    Pose3 T_map_scan; ///< as the scan stood when it was saved.

    friend bool operator==(const SavedView&, const SavedView&) = default;
};

/// A cloud with what has been made of it, all in the cloud's coordinates. One with temperatures is a survey.
struct Scan {
    std::string name;
    Asset<PointCloud> cloud;
    Pose3 T_map_scan;          ///< The map's z is height, on which each floor lies at its elevation.
    std::string frame;         ///< The same for scans that are aligned with each other.
    std::string floor;         ///< Empty until it is placed on one.
    Asset<PatchModel> patches; ///< Absent until they are fitted.
    std::string id = newAssetId();
    bool simulated = false;

    SurveyConditions conditions;
    DetectorOptions detector;
    Asset<PointCloud> mesh; ///< The thermal model. Absent until it is built, and after the cloud has changed.
    double voxel = 0;       ///< The resolution of the thermal model, in metres.
    std::vector<Finding> findings;
    std::string earlier; ///< The id of the survey that it is compared with, if any.
    Pose3 T_scan_earlier;
    bool adjustImages = true; ///< Its thermograms are levelled, and their poses refined, when they are projected.

    /// The same for the floors of one round, bag or exploration; empty for a scan that came as a file. The cloud of
    /// such a survey is its model.
    std::string survey;
    double time = 0;                                       ///< When that survey's first capture was taken.
    std::map<std::string, std::map<Quantity, double>> air; ///< What the robot read there, by the room's id.
    /// The images of an old round, which are kept here and not in the project's list (albums.hpp).
    Asset<std::vector<Shot>> album;
    /// What the user has measured in single rooms. It holds before `conditions` and `air`.
    std::map<std::string, std::map<Quantity, double>> statedAir;
    /// It is made of pictures that are pinned on a plan (hand_held.hpp). Its cloud is its model.
    bool handHeld = false;
    std::vector<EquipmentReading> equipment;
    std::vector<SavedView> views;
    std::vector<KeptMeasurement> measurements;

    /// Whether it is compared with the register, whose numbers its findings then have.
    bool followsRegister() const { return !survey.empty() || handHeld; }

    friend bool operator==(const Scan&, const Scan&) = default;
};

/// The calibration of the camera whose images have this size.
struct Calibration {
    Camera camera;
    int width = 0;
    int height = 0;
    double rms = 0;
    int views = 0;
    std::optional<Pose3> T_scanner_camera; ///< For a camera on a scanner, with the scanner's head at zero.
    double mountRms = 0;

    friend bool operator==(const Calibration&, const Calibration&) = default;
};

} // namespace thermarover
