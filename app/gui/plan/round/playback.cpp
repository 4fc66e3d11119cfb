#include "gui/plan/round/playback.hpp"

#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/allocation/schedule.hpp"

#include <QComboBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace thermarover::gui {

Playback::Playback(Session& session, QObject* parent) : QObject(parent), session_(session) {
    ticker_.setInterval(40);
    connect(&ticker_, &QTimer::timeout, this,
            [this] { seek(time_ + speed_ * 1e-3 * static_cast<double>(clock_.restart())); });
    connect(&session.document(), &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testFlag(Document::Tours)) {
            ticker_.stop();
            seek(0);
        }
    });
}

double Playback::end() const {
    if (!session_.project().allocation) {
        return 0;
    }
    return session_.project().allocation->period();
}

void Playback::seek(double time) {
    time_ = std::clamp(time, 0.0, end());
    if (time_ == end()) {
        ticker_.stop();
    }
    Q_EMIT changed();
}

void Playback::setPlaying(bool playing) {
    if (playing) {
        ticker_.start();
        clock_.start();
        // At the end, Play starts again from the beginning.
        if (time_ == end()) {
            time_ = 0;
        }
    } else {
        ticker_.stop();
    }
    seek(time_);
}

QWidget* makePlaybackBar(Session& session, Playback& playback, RoundSearch& search) {
    auto* bar = new QWidget;
    auto* row = new QHBoxLayout(bar);
    row->setContentsMargins(0, 0, 6, 0);
    const auto addButton = [&](const QString& text, const QString& tip) {
        auto* button = new QToolButton;
        button->setText(text);
        button->setToolTip(tip);
        button->setAutoRaise(true);
        row->addWidget(button);
        return button;
    };
    QToolButton* replan = addButton(Playback::tr("Replan from here"),
                                    Playback::tr("Plan the tasks that remain, from where the robots are at this time"));
    auto* time = new QLabel;
    time->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    time->setMinimumWidth(time->fontMetrics().horizontalAdvance(formatTime(3599)));
    row->addWidget(time);
    QToolButton* play = addButton({}, Playback::tr("Play or pause a simulated preview of the tours (P)"));
    auto* speed = new QComboBox;
    speed->setAccessibleName(Playback::tr("Preview speed"));
    speed->setToolTip(Playback::tr("How many times faster than real time the preview runs"));
    for (const int factor : {1, 5, 20, 100, 500}) {
        speed->addItem(QString("%1×").arg(factor), factor);
    }
    row->addWidget(speed);

    QObject::connect(speed, &QComboBox::currentIndexChanged, bar,
                     [&, speed] { playback.setSpeed(speed->currentData().toDouble()); });
    QObject::connect(play, &QToolButton::clicked, bar, [&] { playback.setPlaying(!playback.isPlaying()); });
    QObject::connect(replan, &QToolButton::clicked, bar, [&] {
        playback.setPlaying(false);
        search.allocate(Playback::tr("Replan"),
                        remainderAt(session.project().round, *session.project().allocation, playback.time()));
    });
    const auto refresh = [=, &playback] {
        const bool playing = playback.isPlaying();
        const QString action = playing ? Playback::tr("Pause") : Playback::tr("Play");
        if (play->text() != action) {
            play->setText(action);
            play->setIcon(icon(playing ? "pause" : "play"));
            // A new text clears the shortcut.
            play->setShortcut(Qt::Key_P);
        }
        play->setEnabled(playback.end() > 0);
        if (playback.end() > 0) {
            time->setText(formatTime(playback.time()));
        } else {
            time->clear();
        }
        replan->setEnabled(playback.time() > 0 && playback.time() < playback.end());
    };
    QObject::connect(&playback, &Playback::changed, bar, refresh);
    QObject::connect(&session.jobs(), &JobRunner::busyChanged, bar, &QWidget::setDisabled);
    speed->setCurrentIndex(2);
    refresh();
    return bar;
}

} // namespace thermarover::gui
