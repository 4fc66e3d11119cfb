#pragma once

#include "gui/session/session.hpp"

#include "thermarover/routing/router.hpp"

#include <QLineEdit>

class QStringListModel;

namespace thermarover::gui {

/// A search for a place, which completes any part of its name.
class PlaceField : public QLineEdit {
    Q_OBJECT

public:
    /// With `offersNearest` it also takes "Nearest exit" and so on.
    PlaceField(Session& session, bool offersNearest);

    void showGoal(const Goal& goal);

Q_SIGNALS:
    /// An empty goal if the field was cleared.
    void chosen(const thermarover::Goal& goal);

protected:
    void focusInEvent(QFocusEvent* event) override;

private:
    void listPlaces();
    std::optional<Goal> goalFor(const QString& typed) const;
    void take(const QString& typed);

    Session& session_;
    bool offersNearest_;
    QStringListModel* names_;
    std::map<QString, Goal> goals_;
    Goal shown_;
};

/// What a PlaceField shows for a goal.
QString nameOfGoal(const Project& project, const Goal& goal);

} // namespace thermarover::gui
