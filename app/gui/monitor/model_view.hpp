#pragma once

#include "gui/session/live_fleet.hpp"
#include "gui/widgets/viewport/viewport.hpp"

namespace thermarover::gui {

/// The thermal model of the floor that is shown, as it grows stop by stop, with its findings.
class ModelView : public Viewport {
    Q_OBJECT
public:
    ModelView(Session& session, LiveFleet& fleet);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();

    Session& session_;
    LiveFleet& fleet_;
};

} // namespace thermarover::gui
