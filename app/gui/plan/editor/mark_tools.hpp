#pragma once

#include "gui/session/session.hpp"
#include "gui/widgets/common/map_view.hpp"

namespace thermarover::gui {

/// Paints wall or free floor while dragged; straight with Shift. Ctrl and a click takes a stroke or zone back.
class BrushTool : public MapTool {
public:
    BrushTool(Session& session, PlanMark::Kind kind, std::function<double()> width)
        : session_(session), kind_(kind), width_(std::move(width)) {}

    void hover(const Pointer& pointer) override { pointer_ = pointer.position; }
    void click(const Pointer& pointer) override;
    bool beginDrag(const Pointer& start) override;
    void drag(const Pointer& pointer) override;
    void endDrag(const Pointer& pointer) override;
    bool cancel() override { return !std::exchange(stroke_, {}).empty(); }
    void paint(Canvas& canvas) override;

private:
    Session& session_;
    PlanMark::Kind kind_;
    std::function<double()> width_;
    Polyline stroke_;
    Point2 pointer_;
};

/// Makes an area of a dragged box, or of clicked corners that end on the first or the last.
class AreaTool : public MapTool {
public:
    AreaTool(QColor Colours::*colour, std::function<void(const Polyline&)> drawn)
        : colour_(colour), drawn_(std::move(drawn)) {}

    void hover(const Pointer& pointer) override { pointer_ = pointer.position; }
    void click(const Pointer& pointer) override;
    bool beginDrag(const Pointer& start) override;
    void drag(const Pointer& pointer) override;
    void endDrag(const Pointer& pointer) override;
    bool cancel() override { return !std::exchange(corners_, {}).empty(); }
    void paint(Canvas& canvas) override;

private:
    QColor Colours::*colour_;
    std::function<void(const Polyline&)> drawn_;
    Polyline corners_;
    Point2 pointer_;
};

/// Adds keep-out zones. Ctrl and a click takes a stroke or zone back.
class KeepOutTool : public AreaTool {
public:
    explicit KeepOutTool(Session& session);

    void click(const Pointer& pointer) override;

private:
    Session& session_;
};

} // namespace thermarover::gui
