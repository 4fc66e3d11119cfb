#pragma once

#include "gui/session/session.hpp"
#include "gui/widgets/common/map_view.hpp"

namespace thermarover::gui {

/// A click selects the node, lane or room under the pointer. With Shift, clicks add to the selection and a drag
/// selects all within a box.
class SelectTool : public MapTool {
public:
    explicit SelectTool(Session& session) : session_(session) {}

    QCursor cursor() const override { return Qt::ArrowCursor; }
    void click(const Pointer& pointer) override;
    bool beginDrag(const Pointer& start) override;
    void drag(const Pointer& pointer) override;
    void endDrag(const Pointer& pointer) override;
    bool cancel() override;
    void paint(Canvas& canvas) override;

protected:
    Session& session() const { return session_; }

private:
    Session& session_;
    Polyline band_; ///< Two opposite corners, while a box is being dragged.
};

} // namespace thermarover::gui
