#include "gui/plan/round/timeline.hpp"

#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

namespace thermarover::gui {
namespace {

constexpr int namesWidth = 96;
constexpr int rightMargin = 24;
constexpr int axisHeight = 22;
constexpr int rowHeight = 26;

} // namespace

Timeline::Timeline(Session& session, RoundSearch& search, Playback& playback)
    : session_(session), search_(search), playback_(playback) {
    setAccessibleName(tr("Timeline"));
    setAccessibleDescription(tr("The left and right arrows set the time of the preview."));
    setFocusPolicy(Qt::StrongFocus);
    connect(&search, &RoundSearch::toursChanged, this, [this] {
        held_.reset();
        draggedTo_.reset();
        setMinimumHeight(axisHeight +
                         rowHeight * static_cast<int>(search_.tours() != nullptr ? search_.tours()->tours.size() : 0));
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

int Timeline::robotAt(double y) const {
    return std::clamp(static_cast<int>((y - axisHeight) / rowHeight), 0,
                      static_cast<int>(search_.tours()->tours.size()) - 1);
}

std::vector<Timeline::Block> Timeline::blocks() const {
    std::vector<Block> all;
    for (int robot = 0; search_.tours() != nullptr && robot < std::ssize(search_.tours()->tours); ++robot) {
        const Tour& tour = search_.tours()->tours[robot];
        int number = 0;
        for (const Halt& halt : tour.halts) {
            const double wide = std::max(6.0, xOf(halt.until) - xOf(halt.from));
            all.push_back({robot,
                           halt,
                           tour.path[halt.step],
                           halt.kind == HaltKind::Task ? ++number : 0,
                           {xOf((halt.from + halt.until) / 2) - wide / 2, axisHeight + robot * rowHeight + 3.0, wide,
                            rowHeight - 6.0}});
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
        const QStringList texts{tr("%1, from %2 to %3"), tr("Recharging at %1, from %2 to %3"),
                                tr("Waiting at %1, from %2 to %3")};
        tip =
            texts[static_cast<int>(block->halt.kind)].arg(toQt(describePlace(network, *network.findNode(block->node))),
                                                          formatTime(block->halt.from), formatTime(block->halt.until));
    }
    QToolTip::showText(help->globalPos(), plainToolTip(tip), this);
    return true;
}

void Timeline::paintAxis(QPainter& painter) const {
    const std::array steps{10, 30, 60, 120, 300, 600, 1800};
    const auto* fitting = std::find_if(steps.begin(), steps.end(), [&](int step) { return xOf(step) - xOf(0) > 60; });
    const double step = fitting != steps.end() ? *fitting : 3600 * std::ceil(60 / (xOf(3600) - xOf(0)));
    for (int tick = 0; xOf(tick * step) < width() - rightMargin + 1; ++tick) {
        const double x = std::round(xOf(tick * step)) + 0.5;
        painter.setPen(QPen(palette().color(QPalette::Mid), 1, Qt::DotLine));
        painter.drawLine(QPointF(x, axisHeight - 3), QPointF(x, height()));
        painter.setPen(palette().color(QPalette::PlaceholderText));
        const QString text = step < 60 ? tr("%1 s") : step < 3600 ? tr("%1 min") : tr("%1 h");
        painter.drawText(QRectF(x - 40, 0, 80, axisHeight - 2), Qt::AlignCenter,
                         text.arg(tick * step /
                                  (step < 60     ? 1
                                   : step < 3600 ? 60
                                                 : 3600)));
    }
}

void Timeline::paintBlock(QPainter& painter, const Block& block) const {
    const QColor colour = robotColour(block.robot);
    const bool task = block.halt.kind == HaltKind::Task;
    const bool selected = task && session_.document().selection().nodes.contains(block.node);
    painter.setPen(selected ? QPen(colours().selection, 2.5) : QPen(task ? palette().color(QPalette::Base) : colour));
    painter.setBrush(task ? QBrush(colour) : palette().base());
    painter.drawRoundedRect(block.box, 3, 3);
    painter.setPen(task ? textColourOn(colour) : palette().color(QPalette::Text));
    const QStringList texts = task                                ? QStringList{QString::number(block.number)}
                              : block.halt.kind == HaltKind::Lift ? QStringList{tr("Lift"), "↕"}
                                                                  : QStringList{tr("Recharging"), "⚡"};
    for (const QString& text : texts) {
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
    for (int robot = 0; robot < std::ssize(search_.tours()->tours); ++robot) {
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
    if (std::exchange(draggedTo_, std::nullopt) && held && !session_.jobs().isBusy()) {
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
