#pragma once

#include "gui/plan_view/plan_page.hpp"

namespace thermarover::gui {

/// From floor plans to a correct network: building it, editing it, and joining the floors.
class BuildingPage : public PlanPage {
    Q_OBJECT

public:
    explicit BuildingPage(Session& session);

    QWidget* makeDetails() override;

private:
    void addNetworkControls();
    void addFloorControls();
    void addCorrectionControls();
    void pickForJoin(const std::string& node, EdgeKind kind);

    std::string joinFrom_;
};

} // namespace thermarover::gui
