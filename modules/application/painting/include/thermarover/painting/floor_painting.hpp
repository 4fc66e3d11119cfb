#pragma once

#include "thermarover/painting/plan_picture.hpp"
#include "thermarover/project/project.hpp"

/// The layers of a floor, as the window and the reports both draw them.
namespace thermarover {

/// Which layers show. The landmarks are the markers.
struct PlanLayers {
    bool drawing = true; ///< The original drawing, faintly, under the walls that were made of it.
    bool rooms = true;
    bool doors = false;
    bool lanes = true;
    bool faintLanes = false; ///< So that what is drawn over them stands out.
    bool places = true;      ///< Tags, and ways to other floors.
    bool tasks = false;
    bool tours = false;
    bool landmarks = false;
    bool reduced = false;
    bool findings = false;
    bool coverage = false; ///< What the current surveys have not seen.
};

/// One floor of a project, with the lanes that touch it looked up.
class FloorScene {
public:
    struct Lane {
        const Edge* edge;
        const Node* from;
        const Node* to;

        /// Whether both of its ends are on one floor.
        bool level() const { return from->floor == to->floor; }
    };

    FloorScene(const Project& project, const Floor& floor) : FloorScene(project, floor, project.network) {}
    FloorScene(const Project& project, const Floor& floor, const Network& network);

    const Project& project() const { return project_; }
    const Floor& floor() const { return floor_; }
    const std::vector<const Node*>& nodes() const { return nodes_; }
    const std::vector<Lane>& lanes() const { return lanes_; }

    /// The end of a lane that is on this floor, and the other one.
    const Node& nearEnd(const Lane& lane) const;
    const Node& farEnd(const Lane& lane) const;
    /// What shows of a lane on this floor: its path, or only its near end if it leads to another floor.
    Polyline pathOf(const Lane& lane) const;

    /// The project's tours, unless others are shown in their place. Null if there are none.
    const Allocation* tours() const;
    void showTours(const Allocation* tours) { tours_ = tours; }

private:
    const Project& project_;
    const Floor& floor_;
    std::vector<const Node*> nodes_;
    std::vector<Lane> lanes_;
    const Allocation* tours_ = nullptr;
};

/// The picture, the user's marks on it, and the rooms.
void paintGround(Canvas& canvas, const FloorScene& scene, const PlanLayers& layers, PlanPicture& picture);

/// Lanes, places and what is laid over them. With `onlyTour` set, that tour has arrows and stands alone.
void paintNetwork(Canvas& canvas, const FloorScene& scene, const PlanLayers& layers, int onlyTour = -1);

/// The texts, each only where there is space for it.
void paintNames(Canvas& canvas, const FloorScene& scene, const PlanLayers& layers);

/// Each tour in its robot's colour, side by side where they share a lane.
void paintTours(Canvas& canvas, const FloorScene& scene, const Allocation& allocation, int onlyTour = -1);

/// The project's earlier tours as broad, pale bands along the lanes that their robot no longer takes.
void paintEarlierTours(Canvas& canvas, const FloorScene& scene, int onlyTour = -1);

/// Docks, tasks and blocked lanes. A task of `tours` reads "2·5" for the fifth task of robot 2.
void paintStops(Canvas& canvas, const FloorScene& scene, const Allocation* tours, int onlyTour = -1);

/// The robots that are on the floor `time` seconds into their tours.
void paintRobots(Canvas& canvas, const FloorScene& scene, const Allocation& tours, double time);

} // namespace thermarover
