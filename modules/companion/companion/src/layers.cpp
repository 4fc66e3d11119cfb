#include "layers.hpp"

#include "thermarover/spatial/voxels.hpp"

#include <nlohmann/json.hpp>

namespace thermarover::companion {
namespace {

/// The page reads each array in place as a typed array, so each must begin at a multiple of four bytes.
template <typename Value>
void appendPadded(std::string& body, const std::vector<Value>& values) {
    body.append(reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Value));
    body.resize((body.size() + 3) / 4 * 4);
}

/// Appends `count` evenly chosen points, quantised to 16 bits across their bounding cube. Returns that cube, which the
/// page needs to decode them.
Json appendPositions(std::string& body, const Point3& origin, std::span<const Offset3> points, std::size_t count) {
    Offset3 least{};
    if (!points.empty()) {
        least = points.front();
    }
    Offset3 most = least;
    for (const Offset3& point : points) {
        for (int axis = 0; axis < 3; ++axis) {
            least[axis] = std::min(least[axis], point[axis]);
            most[axis] = std::max(most[axis], point[axis]);
        }
    }
    const float size = std::max({most[0] - least[0], most[1] - least[1], most[2] - least[2], 1e-3F});
    const float scale = 65535 / size;
    std::vector<std::array<std::uint16_t, 3>> steps(count);
    for (std::size_t index = 0; index < count; ++index) {
        const Offset3& point = points[index * points.size() / count];
        for (int axis = 0; axis < 3; ++axis) {
            steps[index][axis] =
                static_cast<std::uint16_t>(std::min(65535.F, 0.5F + scale * (point[axis] - least[axis])));
        }
    }
    appendPadded(body, steps);
    return {{"count", count},
            {"corner", {origin[0] + least[0], origin[1] + least[1], origin[2] + least[2]}},
            {"size", size}};
}

} // namespace

PointCloud thinnedTo(const PointCloud& cloud, std::size_t most) {
    if (cloud.size() <= most) {
        return cloud;
    }
    const Voxels voxels = voxelsOf(cloud.offsets, voxelSizeFor(cloud.offsets, most));
    std::vector<char> kept(cloud.size());
    for (const std::uint32_t point : voxels.firstPoint) {
        kept[point] = 1;
    }
    PointCloud thinned = selected(cloud, kept);
    for (const Triangle& face : cloud.faces) {
        const Triangle merged{voxels.ofPoint[face[0]], voxels.ofPoint[face[1]], voxels.ofPoint[face[2]]};
        if (merged[0] != merged[1] && merged[1] != merged[2] && merged[2] != merged[0]) {
            thinned.faces.push_back(merged);
        }
    }
    return thinned;
}

std::string layerPacket(Json head, const PointCloud& cloud, const Pose3& pose) {
    std::vector<Offset3> points(cloud.size());
    for (std::size_t point = 0; point < points.size(); ++point) {
        points[point] = offsetFrom({}, pose * cloud.position(point));
    }
    std::string body;
    head.update({{"type", "layer"},
                 {"points", appendPositions(body, {}, points, points.size())},
                 {"faces", cloud.faces.size()}});
    appendPadded(body, cloud.colours);
    appendPadded(body, cloud.faces);
    return packetOf(head, body);
}

std::string livePacket(const LiveMap::View& view, std::size_t most) {
    const std::vector<Offset3>& map = view.map->offsets;
    const std::vector<Offset3>& sweep = view.sweep->points;
    const std::size_t all = std::max({map.size() + sweep.size(), most, std::size_t{1}});
    std::string body;
    Json head{{"type", "live"}, {"time", view.received}, {"robot", view.sweep->pose.T_map_robot.translation}};
    head["map"] = appendPositions(body, view.map->origin, map, map.size() * most / all);
    head["sweep"] = appendPositions(body, {}, sweep, sweep.size() * most / all);
    return packetOf(head, body);
}

} // namespace thermarover::companion
