#include "gui/plan/route/place_field.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/planning_jobs/wayfinding.hpp"
#include "thermarover/project/floor_names.hpp"

#include <QAbstractItemView>
#include <QCompleter>
#include <QFocusEvent>
#include <QStringListModel>

namespace thermarover::gui {

PlaceField::PlaceField(Session& session, bool offersNearest)
    : session_(session), offersNearest_(offersNearest), names_(new QStringListModel(this)) {
    auto* completer = new QCompleter(names_, this);
    completer->setCaseSensitivity(Qt::CaseInsensitive);
    completer->setFilterMode(Qt::MatchContains);
    completer->setMaxVisibleItems(12);
    setCompleter(completer);
    connect(completer, qOverload<const QString&>(&QCompleter::activated), this, &PlaceField::take,
            Qt::QueuedConnection);
    connect(this, &QLineEdit::editingFinished, this, [this] {
        if (isModified()) {
            take(text().trimmed());
        }
    });
}

void PlaceField::showGoal(const Goal& goal) {
    shown_ = goal;
    setText(nameOfGoal(session_.project(), goal));
    setCursorPosition(0);
}

void PlaceField::focusInEvent(QFocusEvent* event) {
    QLineEdit::focusInEvent(event);
    if (event->reason() != Qt::PopupFocusReason) {
        listPlaces();
        QTimer::singleShot(0, this, [this] {
            if (!isModified()) {
                selectAll();
            }
        });
    }
}

void PlaceField::listPlaces() {
    const Project& project = session_.project();
    goals_.clear();
    std::map<std::string_view, int> uses;
    for (const Node& node : project.network.nodes) {
        ++uses[node.name];
    }
    for (const Node& node : project.network.nodes) {
        if (node.name.empty()) {
            continue;
        }
        QString name = toQt(node.name);
        if (uses[node.name] > 1) {
            name = tr("%1 (%2, %3)").arg(name, toQt(nameOfFloor(project, node.floor)), toQt(node.id));
        }
        goals_[name] = {node.id};
    }
    if (offersNearest_) {
        for (const std::string& tag : tagsIn(project.network)) {
            goals_.emplace(nameOfGoal(project, {.tag = tag}), Goal{.tag = tag});
        }
    }
    QStringList names;
    for (const auto& entry : goals_) {
        names.append(entry.first);
    }
    names_->setStringList(names);
}

/// Takes a whole name, a place's id, or a part that only one name has, in that order.
std::optional<Goal> PlaceField::goalFor(const QString& typed) const {
    if (typed.isEmpty()) {
        return Goal{};
    }
    const QStringList matches = names_->stringList().filter(typed, Qt::CaseInsensitive);
    for (const QString& name : matches) {
        if (name.compare(typed, Qt::CaseInsensitive) == 0) {
            return goals_.at(name);
        }
    }
    if (const Node* node = session_.project().network.findNode(typed.toStdString())) {
        return Goal{node->id};
    }
    if (matches.size() == 1) {
        return goals_.at(matches.front());
    }
    return std::nullopt;
}

/// A text that names no place, or several, leaves the goal as it was.
void PlaceField::take(const QString& typed) {
    completer()->popup()->hide();
    listPlaces();
    if (const std::optional<Goal> goal = goalFor(typed)) {
        showGoal(*goal);
        Q_EMIT chosen(*goal);
        return;
    }
    if (names_->stringList().filter(typed, Qt::CaseInsensitive).isEmpty()) {
        Q_EMIT session_.message(Severity::Warning, tr("No place is called “%1”.").arg(typed));
    } else {
        Q_EMIT session_.message(Severity::Warning,
                                tr("Several places match “%1”. Choose one from the list.").arg(typed));
    }
    showGoal(shown_);
}

QString nameOfGoal(const Project& project, const Goal& goal) {
    if (!goal.tag.empty()) {
        return PlaceField::tr("Nearest %1").arg(toQt(goal.tag).replace('-', ' '));
    }
    if (const Node* node = project.network.findNode(goal.node)) {
        return toQt(describePlace(project.network, *node));
    }
    return {};
}

} // namespace thermarover::gui
