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
        if (!node.name.empty()) {
            const QString name = toQt(node.name);
            goals_[uses[node.name] == 1
                       ? name
                       : tr("%1 (%2, %3)").arg(name, toQt(nameOfFloor(project, node.floor)), toQt(node.id))] = {
                node.id};
        }
    }
    for (const std::string& tag : offersNearest_ ? tagsIn(project.network) : std::vector<std::string>{}) {
        goals_.emplace(nameOfGoal(project, {.tag = tag}), Goal{.tag = tag});
    }
    QStringList names;
    for (const auto& entry : goals_) {
        names.append(entry.first);
    }
    names_->setStringList(names);
}

/// A whole name, a part that only one name has, or a node's id. Anything else leaves the goal as it was.
void PlaceField::take(const QString& typed) {
    completer()->popup()->hide();
    listPlaces();
    const QStringList matches = names_->stringList().filter(typed, Qt::CaseInsensitive);
    const auto whole = std::find_if(matches.begin(), matches.end(),
                                    [&](const QString& name) { return name.compare(typed, Qt::CaseInsensitive) == 0; });
    const Node* node = session_.project().network.findNode(typed.toStdString());
    if (!typed.isEmpty() && whole == matches.end() && node == nullptr && matches.size() != 1) {
        Q_EMIT session_.message(Severity::Warning,
                                matches.isEmpty()
                                    ? tr("No place is called “%1”.").arg(typed)
                                    : tr("Several places match “%1”. Choose one from the list.").arg(typed));
        showGoal(shown_);
        return;
    }
    showGoal(typed.isEmpty()          ? Goal{}
             : whole != matches.end() ? goals_.at(*whole)
             : node != nullptr        ? Goal{node->id}
                                      : goals_.at(matches.front()));
    Q_EMIT chosen(Goal(shown_));
}

QString nameOfGoal(const Project& project, const Goal& goal) {
    const Node* node = project.network.findNode(goal.node);
    return !goal.tag.empty() ? PlaceField::tr("Nearest %1").arg(toQt(goal.tag).replace('-', ' '))
           : node != nullptr ? toQt(describePlace(project.network, *node))
                             : QString();
}

} // namespace thermarover::gui
