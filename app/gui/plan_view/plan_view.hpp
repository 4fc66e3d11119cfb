#pragma once

#include "gui/canvas/plan_picture.hpp"
#include "gui/plan_view/plan_page.hpp"

class QActionGroup;
class QLabel;
class QToolBar;

namespace thermarover::gui {

/// The centre of the Plan workspace: the floor with its network, and a tool bar for the page in front.
class PlanView : public QWidget {
    Q_OBJECT

public:
    explicit PlanView(Session& session);

    void addPage(const PlanPage& page);
    /// Offers the page's tools and takes up the first of them.
    void showPage(const PlanPage& page);

private:
    void paintFloor(Canvas& canvas);
    void takeUp(const PlanPage::Tool& tool);
    void showWholeFloor();
    void revealSelection();

    Session& session_;
    PlanPicture picture_;
    MapView* map_;
    QToolBar* bar_;
    QActionGroup* tools_;
    QAction* endOfTools_ = nullptr;
    QLabel* hint_;
    const PlanPage* page_ = nullptr;
    std::string fittedPlan_;
};

} // namespace thermarover::gui
