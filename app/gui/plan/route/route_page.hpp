#pragma once

#include "gui/plan_view/plan_page.hpp"

namespace thermarover::gui {

class RoutePlanner;
class Walk;

/// From a traveller, a start and a destination to a route, and a walk through it.
class RoutePage : public PlanPage {
    Q_OBJECT

public:
    explicit RoutePage(Session& session);

    QWidget* makeDetails() override;
    void paintOver(Canvas& canvas, const FloorScene& scene) const override;
    void paintOnTop(Canvas& canvas) const override;

protected:
    void hideEvent(QHideEvent* event) override;

private:
    void addTools();
    void addPlaceControls();
    void addPreferenceControls();
    void addLandmarkControls();
    void addMoreControls();
    void paintWalk(Canvas& canvas, const FloorScene& scene) const;
    void paintPlan(Canvas& canvas, const FloorScene& scene) const;
    std::vector<std::string> shownLandmarks() const;

    RoutePlanner* planner_;
    Walk* walk_;
    std::set<std::string> hiddenLandmarks_{place_tag::charger};
};

} // namespace thermarover::gui
