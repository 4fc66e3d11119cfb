#pragma once

#include "thermarover/allocation/allocation.hpp"
#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/floorplan/network_builder.hpp"
#include "thermarover/floorplan/plan_marks.hpp"
#include "thermarover/markers/marker_map.hpp"
#include "thermarover/patches/patches.hpp"
#include "thermarover/routing/profile.hpp"

#include <memory>

namespace thermarover {

/// Sixteen random hexadecimal digits.
std::string newAssetId();

/// Bulky data that never changes, shared between the states of a project and stored in a file of its own.
/// The id names the content, so a file that has been saved once is never written again.
template <typename Data>
struct Asset {
    std::string id;
    std::shared_ptr<const Data> data;

    static Asset of(Data content) { return {newAssetId(), std::make_shared<const Data>(std::move(content))}; }

    const Data& operator*() const { return *data; }
    const Data* operator->() const { return data.get(); }
    explicit operator bool() const { return data != nullptr; }
    friend bool operator==(const Asset& a, const Asset& b) { return a.id == b.id; }
};

struct Floor {
    std::string id;
    std::string name;
    double elevation = 0;
    Asset<FloorPlan> plan; ///< Absent for a floor that came as lanes alone.
    std::vector<PlanMark> marks;
    bool proposeLanes = true; ///< Off where the lanes came with the plan, so that building only finds its rooms.

    friend bool operator==(const Floor&, const Floor&) = default;
};

struct Scan {
    std::string name;
    Asset<PointCloud> cloud;
    Pose3 T_map_scan;          ///< The map's z is height, on which each floor lies at its elevation.
    std::string frame;         ///< The same for scans that are aligned with each other.
    std::string floor;         ///< Empty until it is placed on one.
    Asset<PatchModel> patches; ///< In the cloud's coordinates. Absent until they are fitted.

    friend bool operator==(const Scan&, const Scan&) = default;
};

/// What a new project starts with: three robots on wheels that are to be back as soon as they can.
Round usualRound();

/// Everything that is saved. It is a plain value that is cheap to copy, which is how undo and background jobs work.
struct Project {
    std::string name;
    std::vector<Floor> floors; ///< From the lowest up.
    NetworkOptions networkOptions;
    Network network;
    Network built; ///< As it was last built from the plans. What differs in `network` is the user's work.
    MarkerOptions markerOptions;
    MarkerMap markers;
    Round round = usualRound();
    std::optional<Allocation> allocation; ///< The tours of `round` on `network`; absent when either has changed since.
    std::optional<Allocation> earlierAllocation; ///< The tours from before a lane was last blocked or opened.
    std::vector<Profile> profiles = usualProfiles();
    std::string profile;         ///< The name of the one that routes and audits are for; empty until one is chosen.
    Units units = Units::Metric; ///< Of routes and audits.
    std::vector<Scan> scans;

    /// Null for an unknown id.
    const Floor* findFloor(std::string_view id) const;
    const Scan* findScan(std::string_view cloudId) const;

    friend bool operator==(const Project&, const Project&) = default;
};

/// A floor's plan with the user's marks on it, which is what robots are planned for. Null if it has no plan.
std::shared_ptr<const FloorPlan> markedPlan(const Floor& floor);

/// The box round a floor's plan and nodes.
Box2 boundsOf(const Project& project, const Floor& floor);

} // namespace thermarover
