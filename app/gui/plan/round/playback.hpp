#pragma once

#include "gui/plan/round/round_search.hpp"

#include <QElapsedTimer>

namespace thermarover::gui {

/// The clock of the animated preview. It goes back to the start when the tours change.
class Playback : public QObject {
    Q_OBJECT

public:
    Playback(Session& session, QObject* parent);

    /// Seconds into the tours.
    double time() const { return time_; }
    double end() const;
    void seek(double time);

    bool isPlaying() const { return ticker_.isActive(); }
    void setPlaying(bool playing);
    void setSpeed(double factor) { speed_ = factor; }

Q_SIGNALS:
    void changed();

private:
    Session& session_;
    QTimer ticker_;
    QElapsedTimer clock_;
    double time_ = 0;
    double speed_ = 1;
};

/// Play, speed, the time, and replanning from that time.
QWidget* makePlaybackBar(Session& session, Playback& playback, RoundSearch& search);

} // namespace thermarover::gui
