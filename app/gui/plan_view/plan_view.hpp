#pragma once

#include "gui/plan_view/plan_page.hpp"

class QActionGroup;
class QLabel;
class QToolBar;

namespace thermarover::gui {

/// The centre of the Plan workspace: one floor with its layers, and a tool bar for the page in front.
class PlanView : public QWidget {
    Q_OBJECT

public:
    explicit PlanView(Session& session);

    void addPage(PlanPage& page);
    /// Offers the page's tools and layers, and takes up its first tool.
    void showPage(PlanPage& page);

private:
    void addViewActions();
    void addLayerMenu();
    QLayout* makeFooter();
    void paintFloor(Canvas& canvas);
    void takeUp(const PlanPage::Tool& tool);
    void followDocument();
    void showWholeFloor();
    void revealSelection();

    Session& session_;
    PlanPicture picture_;
    MapView* map_;
    QToolBar* bar_;
    QActionGroup* tools_;
    QAction* endOfTools_ = nullptr;
    QLabel* hint_;
    PlanPage* page_ = nullptr;
    // The ids of the floor and the plan that the view was last fitted to.
    std::string fittedFloor_;
    std::string fittedPlan_;
};

} // namespace thermarover::gui
