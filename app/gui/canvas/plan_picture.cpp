#include "gui/canvas/plan_picture.hpp"

#include "gui/common/theme.hpp"

namespace thermarover::gui {
namespace {

QRgb blend(const QColor& from, const QColor& to, double share) {
    const auto mix = [&](int a, int b) { return static_cast<int>(std::lerp(a, b, std::clamp(share, 0.0, 1.0))); };
    return qRgb(mix(from.red(), to.red()), mix(from.green(), to.green()), mix(from.blue(), to.blue()));
}

QImage colouredPlan(const FloorPlan& plan) {
    QList<QRgb> table;
    for (int grey = 0; grey < 256; ++grey) {
        table.append(grey > shade::unknown ? blend(colours().outside, colours().floor, (grey - shade::unknown) / 45.0)
                                           : blend(colours().outside, colours().wall, (shade::unknown - grey) / 170.0));
    }
    const int width = plan.shades.width();
    QImage image =
        QImage(plan.shades.values().data(), width, plan.shades.height(), width, QImage::Format_Indexed8).copy();
    image.setColorTable(table);
    return image.convertToFormat(QImage::Format_RGB32);
}

} // namespace

void PlanPicture::draw(Canvas& canvas, const std::shared_ptr<const FloorPlan>& plan) {
    if (plan != plan_ || floorColour_ != colours().floor) {
        plan_ = plan;
        floorColour_ = colours().floor;
        levels_ = {colouredPlan(*plan)};
    }
    QPainter& painter = canvas.painter();
    const double zoom = canvas.window().scale * plan->resolution * painter.device()->devicePixelRatioF();
    std::size_t level = 0;
    for (; zoom * (1 << level) < 0.6 && std::min(levels_[level].width(), levels_[level].height()) > 8; ++level) {
        if (level + 1 == levels_.size()) {
            levels_.push_back(
                levels_.back().scaled(levels_.back().size() / 2, Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
        }
    }
    const QPointF corner = canvas.window().toScreen(plan->toMap({0, 0}));
    const QPointF right = canvas.window().toScreen(plan->toMap({1, 0})) - corner;
    const QPointF down = canvas.window().toScreen(plan->toMap({0, 1})) - corner;
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setRenderHint(QPainter::SmoothPixmapTransform, zoom < 5);
    painter.setTransform({right.x(), right.y(), down.x(), down.y(), corner.x(), corner.y()}, true);
    painter.drawImage(QRectF(0, 0, plan->shades.width(), plan->shades.height()), levels_[level]);
    painter.restore();
}

} // namespace thermarover::gui
