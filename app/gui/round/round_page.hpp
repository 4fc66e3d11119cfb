#pragma once

#include "gui/plan_view/plan_page.hpp"

namespace thermarover::gui {

/// From depot, tasks and robots to tours.
class RoundPage : public PlanPage {
    Q_OBJECT

public:
    explicit RoundPage(Session& session);

    QWidget* makeDetails() override;

private:
    void addStopControls();
    void addRobotControls();
    void editRound(const QString& description, const std::function<void(Round&)>& change, bool mergeable = false);
    void allocate();
};

} // namespace thermarover::gui
