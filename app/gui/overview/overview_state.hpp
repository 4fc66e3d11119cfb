#pragma once

#include "gui/session/session.hpp"

#include "thermarover/overview/overview.hpp"

#include <QColor>

namespace thermarover::gui {

/// The project's overview, and the subject that is looked at. It is worked out only while it is shown.
class OverviewState : public QObject {
    Q_OBJECT
public:
    OverviewState(Session& session, QObject* parent);

    /// Null until it has been worked out.
    const Overview* overview() const { return overview_ ? &*overview_ : nullptr; }
    std::span<const OverviewItem> items() const;
    Subject subject() const { return subject_; }
    void setSubject(Subject subject);
    void setShown(bool shown);

    /// Takes the user to where an item can be seen and dealt with.
    void goTo(const OverviewItem& item);

Q_SIGNALS:
    void changed();

private:
    void refresh();

    Session& session_;
    std::optional<Overview> overview_;
    Subject subject_ = Subject::Findings;
    bool shown_ = false;
    int asked_ = 0; ///< Tells a result whether it is still wanted.
};

QColor colourOf(Concern concern);

} // namespace thermarover::gui
