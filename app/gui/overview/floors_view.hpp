#pragma once

#include "gui/overview/overview_state.hpp"

#include <QScrollArea>

namespace thermarover::gui {

/// All floors side by side, with the items of the subject that is looked at. A click on one goes to it.
class FloorsView : public QScrollArea {
    Q_OBJECT
public:
    FloorsView(Session& session, OverviewState& state);

private:
    void follow();

    Session& session_;
    OverviewState& state_;
    std::vector<Floor> floors_; ///< Those that it has maps of.
};

} // namespace thermarover::gui
