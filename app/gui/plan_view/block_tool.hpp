#pragma once

#include "gui/session/session.hpp"
#include "gui/widgets/common/map_view.hpp"

namespace thermarover::gui {

/// Lets the user point at a lane, or at a lift or stair for its lanes to other floors.
class BlockTool : public MapTool {
public:
    BlockTool(Session& session, std::function<void(const std::vector<Edge>& lanes)> chosen)
        : session_(session), chosen_(std::move(chosen)) {}

    QCursor cursor() const override { return Qt::PointingHandCursor; }
    void hover(const Pointer& pointer) override;
    void click(const Pointer& pointer) override;
    bool cancel() override;
    void paint(Canvas& canvas) override;

private:
    Session& session_;
    std::function<void(const std::vector<Edge>&)> chosen_;
    std::vector<Edge> lanes_;
    Polyline hovered_;
};

} // namespace thermarover::gui
