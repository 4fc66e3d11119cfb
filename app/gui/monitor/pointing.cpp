#include "gui/monitor/pointing.hpp"

#include "thermarover/painting/thermal_painting.hpp"

#include <utility>

namespace thermarover::gui {

void Pointing::ask(const QString& hint, Answer answer, bool wantsHeading) {
    hint_ = hint + tr(" Esc cancels.");
    answer_ = std::move(answer);
    wantsHeading_ = wantsHeading;
    Q_EMIT askingChanged();
}

void Pointing::click(const Pointer& pointer) {
    finish(pointer, std::nullopt);
}

bool Pointing::beginDrag(const Pointer& start) {
    if (wantsHeading_) {
        start_ = start;
        end_ = start.position;
    }
    return wantsHeading_;
}

void Pointing::endDrag(const Pointer& pointer) {
    if (const auto start = std::exchange(start_, std::nullopt)) {
        const Point2 direction = pointer.position - start->position;
        finish(*start, std::atan2(direction.y, direction.x));
    }
}

void Pointing::finish(const Pointer& pointer, std::optional<double> heading) {
    if (const Answer answer = std::exchange(answer_, {})) {
        Q_EMIT askingChanged();
        answer(pointer, heading);
    }
}

bool Pointing::cancel() {
    start_.reset();
    if (!std::exchange(answer_, {})) {
        return false;
    }
    Q_EMIT askingChanged();
    return true;
}

void Pointing::paint(Canvas& canvas) {
    if (start_) {
        const Polyline arrow{start_->position, end_};
        canvas.line(arrow, canvas.colours().text, 2);
        canvas.arrowAlong(arrow, canvas.colours().text, 8);
    }
    paintLabel(canvas.painter(), QRectF(0, 0, canvas.window().size.width(), 26), hint_);
}

} // namespace thermarover::gui
