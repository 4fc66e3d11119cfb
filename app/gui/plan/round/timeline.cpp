#include "gui/plan/round/timeline.hpp"

#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

namespace thermarover::gui {
namespace {

// In pixels.
constexpr int namesWidth = 96;
constexpr int rightMargin = 24;
constexpr int axisHeight = 22;
constexpr int rowHeight = 26;
constexpr double leastTickSpacing = 60;

QString tickLabel(double seconds, double step) {
    if (step < 60) {
        return Timeline::tr("%1 s").arg(seconds);
    }
    if (step < 3600) {
        return Timeline::tr("%1 min").arg(seconds / 60);
    }
    return Timeline::tr("%1 h").arg(seconds / 3600);
}

QString describeHaltAt(const Halt& halt, const QString& place) {
    const QString from = formatTime(halt.from);
    const QString until = formatTime(halt.until);
    switch (halt.kind) {
    case HaltKind::Charge:
        return Timeline::tr("Recharging at %1, from %2 to %3").arg(place, from, until);
    case HaltKind::Lift:
        return Timeline::tr("Waiting at %1, from %2 to %3").arg(place, from, until);
    case HaltKind::Queue:
        return Timeline::tr("Waiting its turn at %1, from %2 to %3").arg(place, from, until);
    case HaltKind::Task:
        break;
    }
    return Timeline::tr("%1, from %2 to %3").arg(place, from, until);
}

/// What may be written in a block, the longest first.
QStringList blockLabels(HaltKind kind, int taskNumber) {
    switch (kind) {
    case HaltKind::Charge:
        return {Timeline::tr("Recharging"), "⚡"};
    case HaltKind::Lift:
        return {Timeline::tr("Lift"), "↕"};
    case HaltKind::Queue:
        return {Timeline::tr("Queue"), "…"};
    case HaltKind::Task:
        break;
    }
    return {QString::number(taskNumber)};
}

} // namespace

Timeline::Timeline(Session& session, RoundSearch& search, Playback& playback)
    : session_(session), search_(search), playback_(playback) {
    setAccessibleName(tr("Timeline"));
    setAccessibleDescription(tr("The left and right arrows set the time of the preview."));
    setFocusPolicy(Qt::StrongFocus);
    connect(&search, &RoundSearch::toursChanged, this, [this] {
        held_.reset();
        draggedTo_.reset();
        setMinimumHeight(axisHeight + rowHeight * robotCount());
        update();
    });
    connect(&playback, &Playback::changed, this, qOverload<>(&QWidget::update));
    connect(&session.document(), &Document::selectionChanged, this, qOverload<>(&QWidget::update));
}

double Timeline::xOf(double time) const {
    return namesWidth + (width() - namesWidth - rightMargin) * time / std::max(1.0, search_.tours()->period());
}

double Timeline::timeAt(double x) const {
    return (x - xOf(0)) / (xOf(1) - xOf(0));
}

int Timeline::robotCount() const {
    if (search_.tours() == nullptr) {
        return 0;
    }
    return static_cast<int>(search_.tours()->tours.size());
}

int Timeline::robotAt(double y) const {
    return std::clamp(static_cast<int>((y - axisHeight) / rowHeight), 0, robotCount() - 1);
}

std::vector<Timeline::Block> Timeline::blocks() const {
    std::vector<Block> all;
    for (int robot = 0; robot < robotCount(); ++robot) {
        const Tour& tour = search_.tours()->tours[robot];
        int number = 0;
        for (const Halt& halt : tour.halts) {
            Block block{robot, halt, tour.path[halt.step]};
            if (halt.kind == HaltKind::Task) {
                block.number = ++number;
            }
            const double wide = std::max(6.0, xOf(halt.until) - xOf(halt.from));
            const double middle = xOf((halt.from + halt.until) / 2);
            block.box = {middle - wide / 2, axisHeight + robot * rowHeight + 3.0, wide, rowHeight - 6.0};
            all.push_back(block);
        }
    }
    return all;
}

std::optional<Timeline::Block> Timeline::blockAt(QPointF place) const {
    for (const Block& block : blocks()) {
        if (block.box.adjusted(-1, 0, 1, 0).contains(place)) {
            return block;
        }
    }
    return {};
}

bool Timeline::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip) {
        return QWidget::event(event);
    }
    const auto* help = static_cast<QHelpEvent*>(event);
    QString tip = tr("Click or drag to set the time. Drag a task to move it.");
    if (const auto block = blockAt(help->pos())) {
        const Network& network = session_.project().network;
        tip = describeHaltAt(block->halt, toQt(describePlace(network, *network.findNode(block->node))));
    }
    QToolTip::showText(help->globalPos(), plainToolTip(tip), this);
    return true;
}

void Timeline::paintAxis(QPainter& painter) const {
    // The shortest round number of seconds that keeps the labels apart, or else a number of whole hours.
    double step = 3600 * std::ceil(leastTickSpacing / (xOf(3600) - xOf(0)));
    for (const int seconds : {10, 30, 60, 120, 300, 600, 1800}) {
        if (xOf(seconds) - xOf(0) > leastTickSpacing) {
            step = seconds;
            break;
        }
    }
    for (int tick = 0; xOf(tick * step) < width() - rightMargin + 1; ++tick) {
        const double x = std::round(xOf(tick * step)) + 0.5;
        painter.setPen(QPen(palette().color(QPalette::Mid), 1, Qt::DotLine));
        painter.drawLine(QPointF(x, axisHeight - 3), QPointF(x, height()));
        painter.setPen(palette().color(QPalette::PlaceholderText));
        painter.drawText(QRectF(x - 40, 0, 80, axisHeight - 2), Qt::AlignCenter, tickLabel(tick * step, step));
    }
}

void Timeline::paintBlock(QPainter& painter, const Block& block) const {
    const QColor colour = robotColour(block.robot);
    // A task is filled with its robot's colour, and any other halt is outlined in it.
    QPen outline(colour);
    QBrush fill = palette().base();
    QColor textColour = palette().color(QPalette::Text);
    if (block.halt.kind == HaltKind::Task) {
        outline = QPen(palette().color(QPalette::Base));
        fill = colour;
        textColour = textColourOn(colour);
        if (session_.document().selection().nodes.contains(block.node)) {
            outline = QPen(colours().selection, 2.5);
        }
    }
    painter.setPen(outline);
    painter.setBrush(fill);
    painter.drawRoundedRect(block.box, 3, 3);
    painter.setPen(textColour);
    for (const QString& text : blockLabels(block.halt.kind, block.number)) {
        if (fontMetrics().horizontalAdvance(text) + 2 < block.box.width()) {
            painter.drawText(block.box, Qt::AlignCenter, text);
            return;
        }
    }
}

void Timeline::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    if (search_.tours() == nullptr) {
        return;
    }
    painter.setRenderHint(QPainter::Antialiasing);
    paintAxis(painter);
    for (int robot = 0; robot < robotCount(); ++robot) {
        const QRectF row(8, axisHeight + robot * rowHeight, namesWidth - 16, rowHeight);
        painter.setPen(palette().color(QPalette::Text));
        painter.drawText(
            row, Qt::AlignVCenter,
            fontMetrics().elidedText(toQt(session_.project().round.robotName(robot)), Qt::ElideRight, namesWidth - 16));
        painter.setPen(QPen(robotColour(robot), 3, Qt::SolidLine, Qt::RoundCap));
        painter.drawLine(QPointF(xOf(0), row.center().y()),
                         QPointF(xOf(search_.tours()->tours[robot].duration), row.center().y()));
    }
    for (const Block& block : blocks()) {
        paintBlock(painter, block);
    }
    painter.setPen(QPen(colours().selection, hasFocus() ? 2.5 : 1.5));
    painter.drawLine(QPointF(xOf(playback_.time()), axisHeight - 4), QPointF(xOf(playback_.time()), height()));
    if (held_ && draggedTo_) {
        Block moved = *held_;
        moved.robot = robotAt(draggedTo_->y());
        moved.box.moveCenter({draggedTo_->x(), axisHeight + (moved.robot + 0.5) * rowHeight});
        painter.setOpacity(0.8);
        paintBlock(painter, moved);
    }
}

void Timeline::mousePressEvent(QMouseEvent* event) {
    pressed_ = event->position();
    held_ = blockAt(pressed_);
    if (held_ && held_->halt.kind == HaltKind::Task) {
        session_.document().select({.nodes = {held_->node}});
        Q_EMIT session_.revealRequested();
    } else {
        held_.reset();
        mouseMoveEvent(event);
    }
}

void Timeline::mouseMoveEvent(QMouseEvent* event) {
    if (held_ && (draggedTo_ || (event->position() - pressed_).manhattanLength() > 6)) {
        draggedTo_ = event->position();
        update();
    } else if (!held_ && search_.tours() != nullptr) {
        playback_.seek(timeAt(event->position().x()));
    }
}

void Timeline::mouseReleaseEvent(QMouseEvent* event) {
    const auto held = std::exchange(held_, std::nullopt);
    const bool dragged = draggedTo_.has_value();
    draggedTo_.reset();
    if (dragged && held && !session_.jobs().isBusy()) {
        const int robot = robotAt(event->position().y());
        const std::vector<Block> all = blocks();
        const auto before = std::count_if(all.begin(), all.end(), [&](const Block& block) {
            return block.robot == robot && block.number > 0 && block.node != held->node &&
                   block.box.center().x() < event->position().x();
        });
        search_.moveTask(held->node, robot, static_cast<int>(before));
    }
    update();
}

void Timeline::keyPressEvent(QKeyEvent* event) {
    const std::map<int, double> shares{
        {Qt::Key_Left, -0.01}, {Qt::Key_Right, 0.01}, {Qt::Key_Home, -1}, {Qt::Key_End, 1}};
    if (const auto share = shares.find(event->key()); share != shares.end()) {
        playback_.seek(playback_.time() + share->second * playback_.end());
    } else {
        QWidget::keyPressEvent(event);
    }
}

} // namespace thermarover::gui
