#pragma once

#include "gui/plan_view/plan_page.hpp"

namespace thermarover::gui {

/// From the floor plan to the network.
class BuildingPage : public PlanPage {
    Q_OBJECT

public:
    explicit BuildingPage(Session& session);

    QWidget* makeDetails() override;

private:
    void build();
    void exportNetwork();
};

} // namespace thermarover::gui
