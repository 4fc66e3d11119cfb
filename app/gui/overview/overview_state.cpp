#include "gui/overview/overview_state.hpp"

#include "gui/widgets/common/theme.hpp"

#include "thermarover/link/link.hpp"
#include "thermarover/painting/thermal_painting.hpp"

namespace thermarover::gui {

QColor colourOf(Concern concern) {
    switch (concern) {
    case Concern::None:
        return colours().task;
    case Concern::Unknown:
        return colours().faintText;
    case Concern::Low:
        return thermarover::colourOf(FindingSeverity::Low);
    case Concern::Medium:
        return thermarover::colourOf(FindingSeverity::Medium);
    case Concern::High:
        break;
    }
    return thermarover::colourOf(FindingSeverity::High);
}

OverviewState::OverviewState(Session& session, QObject* parent) : QObject(parent), session_(session) {
    connect(&session.document(), &Document::changed, this, &OverviewState::refresh);
    connect(&session.document(), &Document::replaced, this, [this] {
        overview_.reset();
        setSubject(Subject::Findings);
    });
    // The service adds rounds, and due dates pass, while the window stays open.
    auto* clock = new QTimer(this);
    clock->callOnTimeout(this, &OverviewState::refresh);
    clock->start(std::chrono::minutes(1));
    connect(&session.glances(), &JobRunner::failed, this,
            [this](const std::exception_ptr& error) { session_.report(error); });
}

std::span<const OverviewItem> OverviewState::items() const {
    if (!overview_) {
        return {};
    }
    return overview_->on(subject_).items;
}

void OverviewState::setSubject(Subject subject) {
    subject_ = subject;
    Q_EMIT changed();
}

void OverviewState::setShown(bool shown) {
    shown_ = shown;
    refresh();
}

void OverviewState::refresh() {
    const int asked = ++asked_;
    if (!shown_) {
        return;
    }
    session_.glances().enqueue({}, [this, asked]() -> JobRunner::Work {
        if (asked != asked_) {
            return [](const Progress&) { return [] {}; };
        }
        return [this, asked, project = session_.project(), folder = session_.document().folder()](const Progress&) {
            return [this, asked, made = overviewOf(project, folder, unixTime())] {
                if (asked == asked_) {
                    overview_ = made;
                    Q_EMIT changed();
                }
            };
        };
    });
}

void OverviewState::goTo(const OverviewItem& item) {
    using Kind = Destination::Kind;
    // The item may be gone once the signals have been heard.
    const Selection place =
        (item.barrier ? Selection::of(*item.barrier) : Selection{.room = item.room}).within(session_.project());
    if (item.finding > 0) {
        Q_EMIT session_.destinationRequested({Kind::Finding, item.finding});
    } else if (item.job > 0) {
        Q_EMIT session_.destinationRequested({Kind::Job, item.job});
    } else if (subject_ == Subject::Rounds) {
        Q_EMIT session_.destinationRequested({item.isAhead ? Kind::Schedule : Kind::History});
    } else {
        session_.document().showFloor(std::string(item.floor));
        if (subject_ == Subject::Barriers) {
            Q_EMIT session_.destinationRequested({Kind::Audit});
        } else if (subject_ == Subject::Comfort) {
            Q_EMIT session_.destinationRequested({Kind::Readings});
        }
        session_.document().select(place);
        Q_EMIT session_.revealRequested();
    }
}

} // namespace thermarover::gui
