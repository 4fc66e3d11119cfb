#pragma once

#include "gui/session/session.hpp"
#include "gui/widgets/common/map_view.hpp"

namespace thermarover::gui {

/// Lets the user point at a node, or at a room for its node, and shows which one a click would take.
class PlaceTool : public MapTool {
public:
    PlaceTool(Session& session, std::function<void(const std::string& node)> chosen)
        : session_(session), chosen_(std::move(chosen)) {}

    QCursor cursor() const override { return Qt::PointingHandCursor; }
    void hover(const Pointer& pointer) override;
    void click(const Pointer& pointer) override;
    bool cancel() override;
    void paint(Canvas& canvas) override;

private:
    Session& session_;
    std::function<void(const std::string&)> chosen_;
    std::optional<Point2> hovered_;
};

} // namespace thermarover::gui
