#pragma once

#include "gui/plan/round/playback.hpp"

#include <QWidget>

namespace thermarover::gui {

/// A row for each robot with its tasks, lift waits and recharging stops in time. A task can be dragged to another place
/// or row. A click anywhere else, or the arrow keys, set the time of the preview.
class Timeline : public QWidget {
    Q_OBJECT

public:
    Timeline(Session& session, RoundSearch& search, Playback& playback);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct Block {
        int robot = 0;
        Halt halt;
        std::string node;
        int number = 0; ///< Of a task in its tour, from 1.
        QRectF box;
    };

    double xOf(double time) const;
    double timeAt(double x) const;
    int robotCount() const;
    int robotAt(double y) const;
    std::vector<Block> blocks() const;
    std::optional<Block> blockAt(QPointF place) const;
    void paintAxis(QPainter& painter) const;
    void paintBlock(QPainter& painter, const Block& block) const;

    Session& session_;
    RoundSearch& search_;
    Playback& playback_;
    std::optional<Block> held_;
    QPointF pressed_;
    std::optional<QPointF> draggedTo_;
};

} // namespace thermarover::gui
