#include "capture_reading.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/robot_jobs/mapping.hpp"
#include "thermarover/robot_jobs/robot_surveys.hpp"
#include "thermarover/scan_jobs/scans.hpp"
#include "thermarover/spatial/algebra.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

/// Collects what a bag holds besides its sweeps: thermograms at keyframes, their photographs, and readings.
class BagCollector {
public:
    /// `pose` is the robot's at its last sweep.
    void take(const Message& each, const Pose3& pose) {
        if (const auto* thermogram = each.as<message::Thermogram>(); thermogram != nullptr && isKeyframe(pose)) {
            double stamp = each.time;
            if (thermogram->stamp > 0) {
                stamp = thermogram->stamp;
            }
            images_.push_back({fmt::format("Image {}", images_.size() + 1), stamp, *thermogram});
            if (photo_ && each.time - photo_->time < oldestPhoto) {
                images_.back().photo = *photo_->as<message::Picture>();
            }
            keyframePose_ = pose;
        } else if (each.as<message::Picture>() != nullptr) {
            photo_ = each;
        } else if (const auto* reading = each.as<message::Reading>()) {
            double& mean = air_[reading->quantity];
            mean += (reading->value - mean) / ++readingCounts_[reading->quantity];
        } else if (const auto* obstacle = each.as<message::NoThermogram>()) {
            obstacle_ = *obstacle;
        }
    }

    const std::map<Quantity, double>& air() const { return air_; }

    void requireImages() const {
        if (images_.empty()) {
            throw InputError(obstacle_.cause, obstacle_.remedy);
        }
    }

    /// The images, each with the camera's pose interpolated at its own time.
    std::vector<SurveyImage> imagesAlong(std::span<const TimedPose> trajectory) const {
        // The first and the last image may be half a sweep outside the trajectory.
        constexpr double overhang = 0.1; // Seconds.

        std::vector<SurveyImage> posed;
        for (const SurveyImage& image : images_) {
            if (image.time < trajectory.front().time - overhang || image.time > trajectory.back().time + overhang) {
                continue;
            }
            const auto after = std::partition_point(trajectory.begin() + 1, trajectory.end() - 1,
                                                    [&](const TimedPose& pose) { return pose.time < image.time; });
            const TimedPose& before = *(after - 1);
            const double share = (image.time - before.time) / std::max(after->time - before.time, 1e-6);
            posed.push_back(image);
            posed.back().T_model_camera =
                interpolated(before.T_map_robot, after->T_map_robot, std::clamp(share, 0.0, 1.0)) *
                image.thermogram.T_robot_camera;
        }
        if (posed.empty()) {
            throw InputError("its thermal images are stamped with other times than its sweeps",
                             "Let the camera and the lidar use one clock, and record it again.");
        }
        return posed;
    }

private:
    /// Seconds by which a photograph may precede the thermogram that it goes with.
    static constexpr double oldestPhoto = 0.2;

    /// Images from nearly the same pose add work but no information.
    bool isKeyframe(const Pose3& pose) const {
        constexpr double leastShift = 0.7; // Metres.
        constexpr double leastTurn = radians(18);
        if (!keyframePose_) {
            return true;
        }
        const Pose2 motion = flattened(keyframePose_->inverse() * pose);
        return norm(motion.position) > leastShift || std::abs(motion.yaw) > leastTurn;
    }

    std::vector<SurveyImage> images_;
    std::optional<Pose3> keyframePose_;
    std::optional<Message> photo_;
    std::map<Quantity, double> air_;
    std::map<Quantity, int> readingCounts_;
    message::NoThermogram obstacle_{"it has no images of a thermal camera",
                                    "Record its radiometric topic with its CameraInfo and tf, or name that topic."};
};

RobotSurvey surveyOfBag(Capture& bag, const SurveyOptions& options, Warnings& warnings, const Progress& progress) {
    if (!bag.facts().hasClouds) {
        throw InputError("it has no sweeps of a 3D lidar", "Record a PointCloud2 or VelodyneScan topic.");
    }
    progress.report(0, "Mapping");
    Mapper mapper({.voxel = options.voxel, .range = 2 * options.range});
    BagCollector collector;
    Pose3 pose;
    const auto take = [&](const Message& each) {
        if (mapper.take(each)) {
            pose = mapper.lastSweep().pose.T_map_robot;
        }
        collector.take(each, pose);
    };
    readCapture(bag, take, warnings, progress.part(0, 0.6));
    collector.requireImages();
    if (mapper.counts().sweeps < 2) {
        throw InputError("too few of its sweeps can be used", "A sweep needs a hundred returns beyond 0.4 m.");
    }
    for (const std::string& doubt : doubtsAbout(mapper.counts())) {
        warnings.push_back(doubt);
    }
    ThermalModel model =
        thermalModelOf(mapper.map(), collector.imagesAlong(mapper.trajectory()), options, progress.part(0.6, 1));
    if (model.mesh.size() == 0) {
        throw InputError("its thermal camera sees none of what its lidar has mapped",
                         "Check the transforms from the robot to both.");
    }
    return {.time = bag.facts().first,
            .stops = {{{}, collector.air()}},
            .models = {{{}, std::make_shared<const ThermalModel>(std::move(model))}}};
}

} // namespace

std::string addBagSurvey(Project& project, const std::filesystem::path& bag, const BagOptions& options,
                         Warnings& warnings, const Progress& progress) {
    const auto capture = openCaptureWith(bag, options.address);
    for (const Scan& scan : project.scans) {
        if (scan.survey == RobotSurvey{.time = capture->facts().first}.id()) {
            throw InputError({bag}, "the project has its survey already, as " + inQuotes(scan.name),
                             "Remove that to make it anew.");
        }
    }
    SurveyOptions surveying = surveyOptionsOf(project);
    surveying.voxel = options.voxel.value_or(surveying.voxel);
    surveying.detector = options.detector.value_or(surveying.detector);
    RobotSurvey survey = blamingFile(bag, [&] { return surveyOfBag(*capture, surveying, warnings, progress); });
    survey.name = bag.stem().string();
    if (!bag.has_filename()) {
        // A ROS 2 bag is a folder, which may be given with a trailing slash.
        survey.name = bag.parent_path().stem().string();
    }
    if (project.name.empty()) {
        project.name = survey.name;
    }
    Scan& scan = scanCalled(project, addRobotSurvey(project, survey, warnings).front());
    scan.detector = surveying.detector;
    return scan.id;
}

} // namespace thermarover
