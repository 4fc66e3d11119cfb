#include "yaml_writing.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/robot_files/robot_files.hpp"

#include <Eigen/Geometry>

namespace thermarover {
namespace robot_files {
namespace {

/// Seen from the front, a tag's x is to the right, its y up and its z towards the viewer.
Eigen::Quaterniond orientationOf(const Marker& marker) {
    const Eigen::Vector3d facing(std::cos(marker.facing), std::sin(marker.facing), 0);
    Eigen::Vector3d y(0, 0, 1);
    Eigen::Vector3d z = facing;
    if (marker.mounting == Mounting::Ceiling) {
        y = facing;
        z = Eigen::Vector3d(0, 0, -1);
    }
    Eigen::Matrix3d axes;
    axes << y.cross(z), y, z;
    return Eigen::Quaterniond(axes);
}

/// A ROS map in trinary mode knows only free, occupied and unknown cells.
std::uint8_t trinaryShade(std::uint8_t grey) {
    if (shade::isFree(grey)) {
        return shade::floor;
    }
    if (shade::isObstacle(grey)) {
        return shade::wall;
    }
    return shade::unknown;
}

/// The same plan with a yaw of zero. A cell takes the darkest of the shades under it, so that no wall gets a gap.
FloorPlan alongMapAxes(const FloorPlan& plan) {
    if (std::abs(std::remainder(plan.T_map_plan.yaw, radians(360))) < 1e-9) {
        return plan;
    }
    const double width = plan.shades.width();
    const double height = plan.shades.height();
    const Box2 box =
        boundsOf({{plan.toMap({0, 0}), plan.toMap({width, 0}), plan.toMap({0, height}), plan.toMap({width, height})}});
    const auto cellsIn = [&](double metres) { return static_cast<int>(std::ceil(metres / plan.resolution - 1e-6)); };
    FloorPlan upright{.shades = {cellsIn(box.size().x), cellsIn(box.size().y)},
                      .resolution = plan.resolution,
                      .T_map_plan = {box.min}};
    for (int row = 0; row < upright.shades.height(); ++row) {
        for (int column = 0; column < upright.shades.width(); ++column) {
            std::uint8_t darkest = shade::floor;
            for (const Point2 within : {Point2{0.25, 0.25}, {0.75, 0.25}, {0.25, 0.75}, {0.75, 0.75}}) {
                const Point2 point = upright.toMap({column + within.x, row + within.y});
                darkest = std::min(darkest, trinaryShade(plan.shadeAt(point)));
            }
            upright.shades(column, row) = darkest;
        }
    }
    return upright;
}

void writeBundleTag(YAML::Emitter& out, const Marker& marker, const MarkerOptions& options) {
    constexpr int quaternionDecimals = 6;
    const Eigen::Quaterniond turn = orientationOf(marker);
    const double height = marker.mounting == Mounting::Ceiling ? options.ceilingHeight : options.wallHeight;
    out << YAML::Flow << YAML::BeginMap;
    entry(out, "id", marker.id);
    entry(out, "size", real(options.size));
    entry(out, "x", real(marker.position.x));
    entry(out, "y", real(marker.position.y));
    entry(out, "z", real(height));
    entry(out, "qx", real(turn.x(), quaternionDecimals));
    entry(out, "qy", real(turn.y(), quaternionDecimals));
    entry(out, "qz", real(turn.z(), quaternionDecimals));
    entry(out, "qw", real(turn.w(), quaternionDecimals));
    out << YAML::EndMap;
}

} // namespace
} // namespace robot_files

void writeRosMap(const FloorPlan& turned, const std::filesystem::path& yamlFile) {
    using namespace robot_files;
    const FloorPlan plan = alongMapAxes(turned);
    const auto picture = std::filesystem::path(yamlFile).replace_extension(".pgm");
    std::string bytes = fmt::format("P5\n{} {}\n255\n", plan.shades.width(), plan.shades.height());
    for (const std::uint8_t grey : plan.shades.values()) {
        bytes += static_cast<char>(trinaryShade(grey));
    }
    YAML::Emitter out;
    out << YAML::BeginMap;
    textEntry(out, "image", picture.filename().string());
    entry(out, "mode", "trinary");
    entry(out, "resolution", real(plan.resolution, 8));
    out << YAML::Key << "origin" << YAML::Flow
        << std::vector{real(plan.T_map_plan.position.x), real(plan.T_map_plan.position.y), real(0)};
    entry(out, "negate", 0);
    entry(out, "occupied_thresh", "0.65");
    entry(out, "free_thresh", "0.196");
    out << YAML::EndMap << YAML::Newline;
    writeFile(picture, bytes);
    writeFile(yamlFile, out.c_str());
}

std::string apriltagRos1Tags(const Project& project) {
    using namespace robot_files;
    const MarkerOptions& options = project.markerOptions;
    YAML::Emitter out;
    out << YAML::Comment("In settings.yaml, set tag_family: " + tagFamilyNames(options.family)) << YAML::BeginMap
        << YAML::Key << "standalone_tags" << YAML::BeginSeq;
    for (const Marker& marker : project.markers.markers) {
        out << YAML::Flow << YAML::BeginMap;
        entry(out, "id", marker.id);
        entry(out, "size", real(options.size));
        out << YAML::EndMap;
    }
    out << YAML::EndSeq << YAML::Key << "tag_bundles" << YAML::BeginSeq;
    for (const Floor& floor : project.floors) {
        std::vector<Marker> markers = project.markers.markers;
        std::erase_if(markers, [&](const Marker& marker) { return marker.floor != floor.id; });
        if (markers.empty()) {
            continue;
        }
        out << YAML::BeginMap;
        textEntry(out, "name", "markers_" + floor.id);
        out << YAML::Key << "layout" << YAML::BeginSeq;
        for (const Marker& marker : markers) {
            writeBundleTag(out, marker, options);
        }
        out << YAML::EndSeq << YAML::EndMap;
    }
    out << YAML::EndSeq << YAML::EndMap << YAML::Newline;
    return out.c_str();
}

std::string apriltagRos2Parameters(const Project& project) {
    using namespace robot_files;
    std::vector<int> ids;
    std::vector<std::string> frames;
    for (const Marker& marker : project.markers.markers) {
        ids.push_back(marker.id);
        frames.push_back(fmt::format("tag_{}", marker.id));
    }
    YAML::Emitter out;
    out << YAML::BeginMap << YAML::Key << "/**" << YAML::BeginMap << YAML::Key << "ros__parameters" << YAML::BeginMap;
    // The ROS 2 node names a family without the "tag" in front.
    textEntry(out, "family", tagFamilyNames(project.markerOptions.family).substr(3));
    entry(out, "size", real(project.markerOptions.size));
    entry(out, "max_hamming", 0);
    out << YAML::Key << "tag" << YAML::BeginMap << YAML::Key << "ids" << YAML::Flow << ids << YAML::Key << "frames"
        << YAML::Flow << frames;
    out << YAML::Key << "sizes" << YAML::Flow << std::vector(ids.size(), real(project.markerOptions.size));
    out << YAML::EndMap << YAML::EndMap << YAML::EndMap << YAML::EndMap << YAML::Newline;
    return out.c_str();
}

} // namespace thermarover
