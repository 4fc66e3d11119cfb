#include "gui/monitor/live_thermogram.hpp"

#include "gui/session/wording.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/image_view.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/painting/thermal_painting.hpp"

#include <QLabel>

namespace thermarover::gui {

LiveThermogram::LiveThermogram(Session& session, LiveFleet& fleet)
    : session_(session), fleet_(fleet), view_(new ImageView(tr("Live thermogram"))), note_(makeNote()) {
    note_->setAlignment(Qt::AlignCenter);
    note_->setMargin(12);
    addWidget(note_);
    addWidget(view_);
    view_->setTool(ImageShape::Kind::Spot);
    connect(view_, &ImageView::drawn, this, [this](const ImageShape& shape) {
        if (const RobotState* robot = fleet_.chosen(); robot != nullptr && robot->thermogram) {
            const Grid<float>& image = *robot->thermogram->body.celsius;
            spot_ = {(shape.to[0] + 0.5) / image.width(), (shape.to[1] + 0.5) / image.height()};
            shown_ = {};
            refresh();
        }
    });
    connect(&fleet, &LiveFleet::updated, this, &LiveThermogram::refresh);
    connect(&fleet, &LiveFleet::chosenChanged, this, [this] {
        shown_ = {};
        refresh();
    });
    refresh();
}

void LiveThermogram::refresh() {
    // A narrower scale would show a plain wall as coloured noise.
    constexpr double leastSpan = 6;
    const RobotState* robot = fleet_.chosen();
    if (robot == nullptr || !robot->thermogram || robot->noThermogram) {
        note_->setText(robot != nullptr && robot->noThermogram
                           ? toQt(capitalised(robot->noThermogram->cause) + ". " + robot->noThermogram->remedy)
                           : tr("A robot's thermal camera is shown here."));
        setCurrentWidget(note_);
        return;
    }
    setCurrentWidget(view_);
    const QString age = describeAge(robot->thermogram->time, fleet_.now(), sensorFreshFor);
    const std::pair wanted(robot->thermogram->time, toQt(robot->name) + (age.isEmpty() ? "" : ", " + age));
    if (!isVisible() || std::exchange(shown_, wanted) == wanted) {
        return;
    }
    const ThermalDisplay& display = session_.project().thermalDisplay;
    const Grid<float>& celsius = *robot->thermogram->body.celsius;
    const ValueRange range = rangeOf(celsius.values(), 0.001);
    const double margin = std::max(0.0, leastSpan - (range.high - range.low)) / 2;
    const ColourScale scale{std::floor(range.low - margin), std::ceil(range.high + margin), display.palette};
    QImage picture = pictureOf(celsius, scale);
    if (!age.isEmpty()) {
        QPainter(&picture).fillRect(picture.rect(), QColor(60, 60, 60, 190));
    }
    const Pixel spot{static_cast<int>(spot_.x * celsius.width()), static_cast<int>(spot_.y * celsius.height())};
    view_->showContent(
        {picture,
         wanted.second,
         display.shown(scale),
         display.unit(),
         {{{ImageShape::Kind::Spot, spot, spot}, formatTemperature(celsius(spot[0], spot[1]), display)}}});
}

} // namespace thermarover::gui
