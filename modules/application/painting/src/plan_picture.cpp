#include "thermarover/painting/plan_picture.hpp"

#include <QPaintEngine>

namespace thermarover {
namespace {

QRgb blend(const QColor& from, const QColor& to, double share) {
    const auto mix = [&](int a, int b) { return static_cast<int>(std::lerp(a, b, std::clamp(share, 0.0, 1.0))); };
    return qRgb(mix(from.red(), to.red()), mix(from.green(), to.green()), mix(from.blue(), to.blue()));
}

QImage colouredPlan(const FloorPlan& plan, const Colours& colours, bool withBackdrop) {
    QList<QRgb> table;
    for (int grey = 0; grey < 256; ++grey) {
        if (grey > shade::unknown) {
            table.append(blend(colours.outside, colours.floor, (grey - shade::unknown) / 45.0));
        } else {
            table.append(blend(colours.outside, colours.wall, (shade::unknown - grey) / 170.0));
        }
    }
    if (plan.isInterpreted()) {
        table[shade::glazing] = blend(colours.floor, colours.lane, 0.5);
    }
    QImage image(plan.shades.width(), plan.shades.height(), QImage::Format_RGB32);
    auto* pixels = reinterpret_cast<QRgb*>(image.bits());
    for (int pixel = 0; pixel < plan.shades.size(); ++pixel) {
        pixels[pixel] = table[plan.shades[pixel]];
    }
    if (withBackdrop && !plan.backdrop.empty()) {
        // The drawing's ink tints the plan faintly, and the grain of its paper not at all.
        constexpr int faintestInk = 8;
        for (int pixel = 0; pixel < plan.shades.size(); ++pixel) {
            if (const int ink = 255 - plan.backdrop[pixel]; ink > faintestInk) {
                pixels[pixel] = blend(QColor(pixels[pixel]), colours.wall, ink / 900.0);
            }
        }
    }
    return image;
}

/// The device's dots for each of the painter's pixels. Paper has many more than a screen.
double densityOf(const QPainter& painter) {
    if (painter.paintEngine()->type() == QPaintEngine::Pdf) {
        return 3;
    }
    return painter.device()->devicePixelRatioF();
}

} // namespace

void PlanPicture::draw(Canvas& canvas, const std::shared_ptr<const FloorPlan>& plan, bool withBackdrop) {
    if (plan != plan_ || floorColour_ != canvas.colours().floor || withBackdrop != withBackdrop_) {
        plan_ = plan;
        floorColour_ = canvas.colours().floor;
        withBackdrop_ = withBackdrop;
        levels_ = {colouredPlan(*plan, canvas.colours(), withBackdrop)};
    }
    QPainter& painter = canvas.painter();
    const double zoom = canvas.window().scale * plan->resolution * densityOf(painter);
    // Mipmaps: take the first copy that need not be shrunk much further, making it if need be.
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

} // namespace thermarover
