#pragma once

#include "gui/plan_view/plan_page.hpp"

namespace thermarover::gui {

/// From floor plans to a correct network: building it, editing it, and joining the floors.
class BuildingPage : public PlanPage {
    Q_OBJECT

public:
    explicit BuildingPage(Session& session);

    QWidget* makeDetails() override;
    void fillMenu(QMenu& menu, const Pointer& pointer) override;

private:
    void addNetworkControls();
    void addFloorControls();
    void addCorrectionControls();
    void addRoomTools();
    QWidget* makeProblemTable();
    void pickForJoin(const std::string& node, EdgeKind kind);

    std::vector<QAction*> roomTools_; ///< Those that a right click offers too.
    std::string joinFrom_;
};

} // namespace thermarover::gui
