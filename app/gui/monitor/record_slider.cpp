#include "gui/monitor/record_slider.hpp"

#include "gui/session/wording.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/record/record.hpp"

#include <QMouseEvent>
#include <QPainter>
#include <QStyle>
#include <QToolTip>

namespace thermarover::gui {
namespace {

constexpr int markHeight = 7; // Pixels.

} // namespace

RecordSlider::RecordSlider(LiveFleet& fleet) : QSlider(Qt::Horizontal), fleet_(fleet) {
    setAccessibleName(tr("Time in the record"));
    setPageStep(30);
    setMinimumHeight(sizeHint().height() + 2 * markHeight);
    connect(this, &QSlider::valueChanged, this,
            [this](int seconds) { fleet_.seek(fleet_.traits().recorded->first + seconds); });
    connect(&fleet, &LiveFleet::openChanged, this, &RecordSlider::readAlerts);
    connect(&fleet, &LiveFleet::ticked, this, &RecordSlider::follow);
}

void RecordSlider::readAlerts() {
    alerts_.clear();
    if (!fleet_.traits().recorded || fleet_.traits().hasEverySweep || !isRecord(fleet_.replayed())) {
        return;
    }
    try {
        for (const Message& each : Record(fleet_.replayed()).events()) {
            if (const auto* alert = each.as<message::Alert>(); alert != nullptr && alert->wantsAttention()) {
                alerts_.emplace_back(each.time - fleet_.traits().recorded->first,
                                     clockTime(each.time) + " " + toQt(alert->text));
            }
        }
    } catch (const InputError&) {
        // A ROS 2 bag is an SQLite file too, and has no alerts.
        alerts_.clear();
    }
}

void RecordSlider::follow() {
    const auto& recorded = fleet_.traits().recorded;
    setVisible(recorded.has_value());
    // A 3D map cannot follow a jump in time.
    setEnabled(!fleet_.liveMap());
    if (recorded && !isSliderDown()) {
        const QSignalBlocker quiet(this);
        setMaximum(qCeil(recorded->second - recorded->first));
        setValue(qRound(fleet_.now() - recorded->first));
    }
}

int RecordSlider::pixelOf(double seconds) const {
    const int handle = style()->pixelMetric(QStyle::PM_SliderLength, nullptr, this);
    return handle / 2 +
           QStyle::sliderPositionFromValue(0, maximum(), std::clamp(qRound(seconds), 0, maximum()), width() - handle);
}

std::vector<std::pair<double, QString>> RecordSlider::alertsAt(int pixel) const {
    std::vector<std::pair<double, QString>> near;
    std::ranges::copy_if(alerts_, std::back_inserter(near),
                         [&](const auto& alert) { return std::abs(pixelOf(alert.first) - pixel) <= markHeight; });
    return near;
}

bool RecordSlider::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip) {
        return QSlider::event(event);
    }
    const auto* help = static_cast<QHelpEvent*>(event);
    QStringList texts;
    for (const auto& alert : alertsAt(help->x())) {
        texts.append(alert.second);
    }
    QToolTip::showText(help->globalPos(), texts.isEmpty() ? QString() : plainToolTip(texts.mid(0, 10).join('\n')),
                       this);
    return true;
}

void RecordSlider::mousePressEvent(QMouseEvent* event) {
    constexpr double lead = 3; // Seconds, to see what led to it.
    if (const auto near = alertsAt(event->pos().x()); !near.empty() && event->pos().y() <= markHeight + 2) {
        setValue(qFloor(near.front().first - lead));
    } else {
        QSlider::mousePressEvent(event);
    }
}

void RecordSlider::paintEvent(QPaintEvent* event) {
    QSlider::paintEvent(event);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colours().danger);
    for (const auto& alert : alerts_) {
        painter.drawPolygon(QPolygonF({{-4, 0}, {4, 0}, {0, markHeight}}).translated(pixelOf(alert.first), 1));
    }
}

} // namespace thermarover::gui
