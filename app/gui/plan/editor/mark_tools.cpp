#include "gui/plan/editor/mark_tools.hpp"

#include "thermarover/building_jobs/floors.hpp"

namespace thermarover::gui {
namespace {

QString undoTextFor(PlanMark::Kind kind) {
    switch (kind) {
    case PlanMark::Kind::Wall:
        return Session::tr("Draw wall");
    case PlanMark::Kind::Erase:
        return Session::tr("Erase wall");
    case PlanMark::Kind::Door:
        return Session::tr("Add door");
    case PlanMark::Kind::KeepOut:
        break;
    }
    return Session::tr("Add keep-out zone");
}

void commitMark(Session& session, const PlanMark& mark) {
    const auto add = [&](Project& next) { addMark(next, session.document().currentFloor()->id, mark); };
    if (session.edit(undoTextFor(mark.kind), add)) {
        Q_EMIT session.status(
            Session::tr("Build the network again when you have finished drawing. Your edits to it are kept."));
    }
}

bool takeBackIfAsked(Session& session, const Pointer& pointer) {
    const bool asked = pointer.modifiers.testFlag(Qt::ControlModifier);
    if (asked) {
        session.edit(Session::tr("Remove stroke or zone"), [&](Project& next) {
            removeMarkAt(next, session.document().currentFloor()->id, pointer.position);
        });
    }
    return asked;
}

} // namespace

void BrushTool::click(const Pointer& pointer) {
    if (!takeBackIfAsked(session_, pointer)) {
        commitMark(session_, {kind_, {pointer.position}, width_()});
    }
}

bool BrushTool::beginDrag(const Pointer& start) {
    stroke_ = {start.position};
    return true;
}

void BrushTool::drag(const Pointer& pointer) {
    pointer_ = pointer.position;
    if (pointer.modifiers.testFlag(Qt::ShiftModifier)) {
        stroke_.resize(1);
    }
    if (distance(stroke_.back(), pointer_) > pointer.reach / 3) {
        stroke_.push_back(pointer_);
    }
}

void BrushTool::endDrag(const Pointer& /*pointer*/) {
    commitMark(session_, {kind_, std::exchange(stroke_, {}), width_()});
}

void BrushTool::paint(Canvas& canvas) {
    const double pixels = width_() * canvas.window().scale;
    canvas.line(stroke_, kind_ == PlanMark::Kind::Wall ? canvas.colours().wall : canvas.colours().floor,
                std::max(1.0, pixels));
    canvas.dot(pointer_, pixels / 2, Qt::NoBrush, QPen(canvas.colours().selection, 1));
}

KeepOutTool::KeepOutTool(Session& session)
    : AreaTool(&Colours::danger,
               [&session](const Polyline& corners) {
                   commitMark(session, {PlanMark::Kind::KeepOut, corners});
               }),
      session_(session) {}

void KeepOutTool::click(const Pointer& pointer) {
    if (!takeBackIfAsked(session_, pointer)) {
        AreaTool::click(pointer);
    }
}

void AreaTool::click(const Pointer& pointer) {
    // A click within this share of the pointer's reach from the first or last corner closes the area.
    constexpr double closingShare = 0.8;
    const bool closes =
        !corners_.empty() && std::min(distance(pointer.position, corners_.front()),
                                      distance(pointer.position, corners_.back())) < closingShare * pointer.reach;
    if (!closes) {
        pointer_ = pointer.position;
        corners_.push_back(pointer_);
    } else if (corners_.size() > 2) {
        drawn_(std::exchange(corners_, {}));
    }
}

bool AreaTool::beginDrag(const Pointer& start) {
    if (!corners_.empty()) {
        return false;
    }
    corners_.assign(4, start.position);
    return true;
}

void AreaTool::drag(const Pointer& pointer) {
    const Point2 first = corners_.front();
    corners_ = {first, {first.x, pointer.position.y}, pointer.position, {pointer.position.x, first.y}};
    pointer_ = first;
}

void AreaTool::endDrag(const Pointer& /*pointer*/) {
    drawn_(std::exchange(corners_, {}));
}

void AreaTool::paint(Canvas& canvas) {
    Polyline outline = corners_;
    outline.push_back(pointer_);
    canvas.area({{outline}}, withAlpha(canvas.colours().*colour_, 40), QPen(canvas.colours().*colour_, 1.5));
}

} // namespace thermarover::gui
