#pragma once

#include "gui/plan/route/walk.hpp"

#include <QStackedWidget>

class QLabel;

namespace thermarover::gui {

class Table;

/// Below the plan: the alternatives and the walk-through beside the instructions, or what stands in the way.
class RouteDetails : public QStackedWidget {
    Q_OBJECT

public:
    RouteDetails(Session& session, RoutePlanner& planner, Walk& walk);

private:
    QWidget* makeRoutes();
    QWidget* makeWalkButtons();
    QWidget* makeRefusal();
    void showPlan();
    void showInstructions();
    const Route* shownRoute() const;

    Session& session_;
    RoutePlanner& planner_;
    Walk& walk_;
    QLabel* hint_;
    QLabel* refusal_;
    Table* routes_;
    Table* instructions_;
    Table* barriers_;
    std::vector<FloorPose> places_; ///< Of the rows of the instructions.
};

/// Selects what a barrier consists of and brings it into view.
void revealBarrier(Session& session, const Barrier& barrier);

/// The colour of the alternative with this number.
QColor routeColour(int alternative);

} // namespace thermarover::gui
