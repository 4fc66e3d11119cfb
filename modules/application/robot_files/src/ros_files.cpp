#include "yaml_writing.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/robot_files/robot_files.hpp"

#include <Eigen/Geometry>

namespace thermarover {
namespace exchange {
namespace {

/// Seen from the front, a tag's x is to the right, its y up and its z towards the viewer.
Eigen::Quaterniond orientationOf(const Marker& marker) {
    const Eigen::Vector3d facing(std::cos(marker.facing), std::sin(marker.facing), 0);
    const bool ceiling = marker.mounting == Mounting::Ceiling;
    const Eigen::Vector3d y = ceiling ? facing : Eigen::Vector3d(0, 0, 1);
    const Eigen::Vector3d z = ceiling ? Eigen::Vector3d(0, 0, -1) : facing;
    Eigen::Matrix3d axes;
    axes << y.cross(z), y, z;
    return Eigen::Quaterniond(axes);
}

} // namespace
} // namespace exchange

void writeRosMap(const FloorPlan& plan, const std::filesystem::path& yamlFile) {
    using namespace exchange;
    const auto picture = std::filesystem::path(yamlFile).replace_extension(".pgm");
    std::string bytes = fmt::format("P5\n{} {}\n255\n", plan.shades.width(), plan.shades.height());
    for (const std::uint8_t grey : plan.shades.values()) {
        bytes += static_cast<char>(shade::isFree(grey)       ? shade::floor
                                   : shade::isObstacle(grey) ? shade::wall
                                                             : shade::unknown);
    }
    YAML::Emitter out;
    out << YAML::BeginMap;
    textEntry(out, "image", picture.filename().string());
    entry(out, "mode", "trinary");
    entry(out, "resolution", real(plan.resolution, 8));
    out << YAML::Key << "origin" << YAML::Flow
        << std::vector{real(plan.T_map_plan.position.x), real(plan.T_map_plan.position.y),
                       real(plan.T_map_plan.yaw, 8)};
    entry(out, "negate", 0);
    entry(out, "occupied_thresh", "0.65");
    entry(out, "free_thresh", "0.196");
    out << YAML::EndMap << YAML::Newline;
    writeFile(picture, bytes);
    writeFile(yamlFile, out.c_str());
}

std::string apriltagRos1Tags(const Project& project) {
    using namespace exchange;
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
            const Eigen::Quaterniond turn = orientationOf(marker);
            const double height = marker.mounting == Mounting::Ceiling ? options.ceilingHeight : options.wallHeight;
            out << YAML::Flow << YAML::BeginMap;
            entry(out, "id", marker.id);
            for (const auto& [key, value] : {std::pair{"size", options.size},
                                             {"x", marker.position.x},
                                             {"y", marker.position.y},
                                             {"z", height},
                                             {"qx", turn.x()},
                                             {"qy", turn.y()},
                                             {"qz", turn.z()},
                                             {"qw", turn.w()}}) {
                entry(out, key, real(value, key[0] == 'q' ? 6 : 4));
            }
            out << YAML::EndMap;
        }
        out << YAML::EndSeq << YAML::EndMap;
    }
    out << YAML::EndSeq << YAML::EndMap << YAML::Newline;
    return out.c_str();
}

std::string apriltagRos2Parameters(const Project& project) {
    using namespace exchange;
    std::vector<int> ids;
    std::vector<std::string> frames;
    for (const Marker& marker : project.markers.markers) {
        ids.push_back(marker.id);
        frames.push_back(fmt::format("tag_{}", marker.id));
    }
    YAML::Emitter out;
    out << YAML::BeginMap << YAML::Key << "/**" << YAML::BeginMap << YAML::Key << "ros__parameters" << YAML::BeginMap;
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
