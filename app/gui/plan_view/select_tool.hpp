#pragma once

#include "gui/canvas/map_view.hpp"
#include "gui/session/session.hpp"

namespace thermarover::gui {

/// A click selects the node, lane or room under the pointer.
class SelectTool : public MapTool {
public:
    explicit SelectTool(Session& session) : session_(session) {}

    QCursor cursor() const override { return Qt::ArrowCursor; }
    void click(const Pointer& pointer) override;

protected:
    Session& session() const { return session_; }

private:
    Session& session_;
};

} // namespace thermarover::gui
