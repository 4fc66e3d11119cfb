#pragma once

#include "thermarover/companion/packet.hpp"
#include "thermarover/project/project.hpp"

namespace thermarover::companion {

/// The quantity of the airflow that is shown, and the slice through the room.
struct AirLook {
    AirQuantity quantity = AirQuantity::Temperature;
    int axis = 2;
    double share = 0.4; ///< The slice's position along the axis, from 0 to 1.
};

/// One scan with its findings, patches and airflow, or an airflow that has no scan. Its frame is the map's, shifted to
/// the middle of its floor.
class Scene {
public:
    /// The ids and names of a project's scenes, the surveys first.
    static Json listOf(const Project& project);

    /// Throws InputError for an id that the list does not have.
    Scene(std::shared_ptr<const Project> project, const std::string& id);

    /// Whether the scene would look the same if it were made of `project`.
    bool isSameIn(const Project& project) const;
    /// Null for an airflow alone.
    const Scan* scan() const { return scan_; }
    Pose3 sceneFromScan() const { return sceneFromMap_ * scan_->T_map_scan; }
    /// The marker's position in the scene. Throws InputError unless it hangs on the scene's floor.
    Point3 placeOfMarker(int id) const;

    /// Its description, and then its surfaces and patches with up to `most` points each.
    Packets packets(std::size_t most) const;
    /// Throws InputError if the scene has no finding of that number.
    std::string thermogram(int finding) const;
    /// These two return no packets if the scene has no airflow.
    Packets slice(const AirLook& look) const;
    Packets streamlines(const AirLook& look) const;
    /// The reading where a ray first meets the surfaces from their front, or the slice if there is one.
    Json probe(const Point3& start, const Point3& direction, bool surfaces, const std::optional<AirLook>& slice) const;

private:
    /// Puts the origin under the middle of the points, at their bottom.
    void centreOn(const PointCloud& cloud, const Pose3& T_map_cloud);
    Json description() const;
    Json findingsJson() const;
    Json markersJson() const;
    std::string surfacePacket(std::size_t most) const;
    std::string airPacket(const std::string& name, PointCloud view, AirQuantity quantity,
                          std::span<const float> values) const;
    std::string readingOf(AirQuantity quantity, double value) const;

    Pose3 sceneFromMap_;
    std::shared_ptr<const Project> project_;
    const Scan* scan_;
    const AirSolution* air_ = nullptr;
    const Floor* floor_ = nullptr;
    Point3 size_{};
};

} // namespace thermarover::companion
