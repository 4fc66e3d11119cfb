#pragma once

#include "gui/plan/round/playback.hpp"

#include <QTabWidget>

namespace thermarover::gui {

/// Below the plan: the tours as a table and as a timeline, the fleet, and the results of studies.
class RoundDetails : public QTabWidget {
    Q_OBJECT

public:
    RoundDetails(Session& session, RoundSearch& search, Playback& playback);

private:
    QWidget* makeTourTable();
    QWidget* makeTimeline();
    void addFleetSizes();
    void addDocks();
    void addCorner();

    Session& session_;
    RoundSearch& search_;
    Playback& playback_;
};

} // namespace thermarover::gui
