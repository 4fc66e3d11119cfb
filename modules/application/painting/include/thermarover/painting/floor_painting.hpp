#pragma once

#include "thermarover/painting/plan_picture.hpp"
#include "thermarover/project/project.hpp"

/// The layers of a floor, as the window and the reports both draw them.
namespace thermarover {

/// Which layers show. Tasks, landmarks and the reduced network are the thesis's three.
struct PlanLayers {
    bool drawing = true; ///< The original drawing, faintly, under the walls that were made of it.
    bool rooms = true;
    bool doors = false;
    bool lanes = true;
    bool faintLanes = false; ///< For what is drawn over them to stand out.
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

        bool level() const { return from->floor == to->floor; }
    };

    FloorScene(const Project& project, const Floor& floor) : FloorScene(project, floor, project.network) {}
    FloorScene(const Project& project, const Floor& floor, const Network& network);

    const Project& project() const { return project_; }
    const Floor& floor() const { return floor_; }
    const std::vector<const Node*>& nodes() const { return nodes_; }
    const std::vector<Lane>& lanes() const { return lanes_; }

    /// The project's, unless others are shown in their place. Null if there are none.
    const Allocation* tours() const {
        return tours_ != nullptr ? tours_ : project_.allocation ? &*project_.allocation : nullptr;
    }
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

/// Lanes, nodes and what is laid over them. With `onlyTour` set, that tour has arrows and stands alone.
void paintNetwork(Canvas& canvas, const FloorScene& scene, const PlanLayers& layers, int onlyTour = -1);

/// The texts, each only where there is space for it.
void paintNames(Canvas& canvas, const FloorScene& scene, const PlanLayers& layers);

/// Each tour in its robot's colour, side by side where they share a lane.
void paintTours(Canvas& canvas, const FloorScene& scene, const Allocation& allocation, int onlyTour = -1);

/// The project's earlier tours as broad, pale bands along the lanes that their robot no longer takes.
void paintEarlierTours(Canvas& canvas, const FloorScene& scene, int onlyTour = -1);

/// Depots, tasks and blocked lanes. A task of `tours` reads "2·5" for the fifth task of robot 2.
void paintStops(Canvas& canvas, const FloorScene& scene, const Allocation* tours, int onlyTour = -1);

/// The robots that are on the floor `time` seconds into their tours.
void paintRobots(Canvas& canvas, const FloorScene& scene, const Allocation& tours, double time);

} // namespace thermarover
