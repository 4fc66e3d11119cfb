#include "gui/monitor/live_thermogram.hpp"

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
    const RobotState* robot = fleet_.chosen();
    if (robot != nullptr && robot->noThermogram) {
        showNote(toQt(capitalised(robot->noThermogram->cause) + ". " + robot->noThermogram->remedy));
    } else if (robot != nullptr && robot->thermogram) {
        showThermogram(*robot);
    } else {
        showNote(tr("A robot's thermal camera is shown here."));
    }
}

void LiveThermogram::showNote(const QString& text) {
    note_->setText(text);
    setCurrentWidget(note_);
}

void LiveThermogram::showThermogram(const RobotState& robot) {
    // A narrower scale would show a plain wall as coloured noise.
    constexpr double leastSpanKelvin = 6;
    constexpr double outlierShare = 0.001;
    setCurrentWidget(view_);
    const SensorFrame frame = sensorFrameAt(robot.thermogram->time, fleet_.now(), toQt(robot.name));
    if (!isVisible() || frame == shown_) {
        return;
    }
    shown_ = frame;
    const ThermalDisplay& display = session_.project().thermalDisplay;
    const Grid<float>& celsius = *robot.thermogram->body.celsius;
    const ValueRange range = rangeOf(celsius.values(), outlierShare);
    const double margin = std::max(0.0, leastSpanKelvin - (range.high - range.low)) / 2;
    const ColourScale scale{std::floor(range.low - margin), std::ceil(range.high + margin), display.palette};
    QImage picture = pictureOf(celsius, scale);
    if (frame.stale) {
        greyOut(picture);
    }
    const Pixel spot{static_cast<int>(spot_.x * celsius.width()), static_cast<int>(spot_.y * celsius.height())};
    view_->showContent(
        {picture,
         frame.caption,
         display.shown(scale),
         display.unit(),
         {{{ImageShape::Kind::Spot, spot, spot}, formatTemperature(celsius(spot[0], spot[1]), display)}}});
}

} // namespace thermarover::gui
