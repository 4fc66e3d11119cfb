#pragma once

#include "gui/plan/editor/snapping.hpp"
#include "gui/session/session.hpp"

namespace thermarover::gui {

/// Each click takes a node, splits a lane or adds a node, and draws a lane from the one before.
/// A second click on the last node ends the chain.
class LaneTool : public MapTool {
public:
    explicit LaneTool(Session& session) : session_(session) {}

    void hover(const Pointer& pointer) override;
    void click(const Pointer& pointer) override;
    bool cancel() override { return !std::exchange(last_, {}).empty(); }
    void paint(Canvas& canvas) override;

private:
    /// Null if the chain has not begun, or its node was undone or is on another floor.
    const Node* lastNode() const;

    /// The node under the pointer, or else a new one, which splits the lane under the pointer if there is one.
    std::string takeOrAddNode(Network& network, const Pointer& pointer) const;

    Session& session_;
    std::string last_;
    Snap snap_;
};

} // namespace thermarover::gui
