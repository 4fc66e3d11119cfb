#pragma once

#include "gui/plan_view/plan_page.hpp"

namespace thermarover::gui {

/// From the network to markers on paper.
class MarkerPage : public PlanPage {
    Q_OBJECT

public:
    explicit MarkerPage(Session& session);

    QWidget* makeDetails() override;

private:
    void addOptionControls();
    void editOptions(const std::function<void(MarkerOptions&)>& change);
    void changeFamily(TagFamily family);
    void takeSpacingFromTrials(double allowedDrift);
    void place(bool afresh);
    QString state() const;
};

} // namespace thermarover::gui
