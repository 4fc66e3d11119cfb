#include "gui/shell/project_tree.hpp"

#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include <QCollator>
#include <QRegularExpression>
#include <QScrollBar>

namespace thermarover::gui {
namespace {

std::vector<const Room*> roomsByName(const Network& network, const std::string& floor) {
    std::vector<const Room*> rooms;
    for (const Room& room : network.rooms) {
        if (room.floor == floor) {
            rooms.push_back(&room);
        }
    }
    // The plain "C" locale cannot sort Room 2 before Room 10.
    QLocale locale;
    if (locale.language() == QLocale::C) {
        locale = QLocale(QLocale::English);
    }
    QCollator collator(locale);
    collator.setNumericMode(true);
    std::stable_sort(rooms.begin(), rooms.end(),
                     [&](const Room* a, const Room* b) { return collator(toQt(a->name), toQt(b->name)); });
    return rooms;
}

/// The column is too narrow for the word and the time of day that the name of every round's survey has.
QString shortNameOf(const Scan& scan) {
    static const QRegularExpression wordAndTime(R"(^Round (?=\d{4}-)| \d\d\.\d\d(?=, ))");
    QString name = toQt(scan.name);
    if (!scan.survey.empty()) {
        name.remove(wordAndTime);
    }
    return name;
}

} // namespace

ProjectTree::ProjectTree(Session& session) : session_(session) {
    setAccessibleName(tr("Project"));
    setHeaderHidden(true);
    setFrameShape(QFrame::NoFrame);
    setUniformRowHeights(true);
    setIndentation(14);
    connect(&session.document(), &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testAnyFlags(Document::Floors | Document::Network | Document::Tours | Document::Scans)) {
            rebuild();
        }
    });
    connect(&session.document(), &Document::selectionChanged, this, &ProjectTree::showSelection);
    const auto choose = [this](QTreeWidgetItem* item) {
        if (item != nullptr && entries_.at(item) != Selection{}) {
            session_.document().select(entries_.at(item));
            Q_EMIT session_.revealRequested();
        }
    };
    connect(this, &QTreeWidget::itemSelectionChanged, this, [this, choose] { choose(selectedItems().value(0)); });
    connect(this, &QTreeWidget::itemClicked, this, choose);
    rebuild();
}

void ProjectTree::rebuild() {
    const QSignalBlocker quiet(this);
    QSet<QString> collapsed;
    for (int row = 0; row < topLevelItemCount(); ++row) {
        if (topLevelItem(row)->childCount() > 0 && !topLevelItem(row)->isExpanded()) {
            collapsed.insert(topLevelItem(row)->text(0));
        }
    }
    const int scrolled = verticalScrollBar()->value();
    clear();
    entries_.clear();

    const Project& project = session_.project();
    if (project.allocation) {
        QTreeWidgetItem* round = addEntry(nullptr, tr("Round"), icon("tour"));
        for (int tour = 0; tour < std::ssize(project.allocation->tours); ++tour) {
            addEntry(round, toQt(project.round.robotName(tour)), swatch(robotColour(tour)), {.tour = tour});
        }
    }
    if (!project.scans.empty()) {
        QTreeWidgetItem* scans = addEntry(nullptr, tr("Scans"), icon("inspect"));
        // A round every night would push the floors out of sight.
        constexpr std::ptrdiff_t latestShown = 8;
        const std::ptrdiff_t older = std::ssize(project.scans) - latestShown;
        QTreeWidgetItem* folder = scans;
        if (older > 1) {
            folder = addEntry(scans, tr("%1 older").arg(older), icon("scan"));
        }
        for (std::ptrdiff_t index = 0; index < std::ssize(project.scans); ++index) {
            const Scan& scan = project.scans[index];
            addEntry(index < older ? folder : scans, shortNameOf(scan), icon("scan"), {.scan = scan.id})
                ->setToolTip(0, plainToolTip(toQt(scan.name)));
        }
    }
    if (!project.shots.empty()) {
        addEntry(nullptr, tr("Images (%1)").arg(project.shots.size()), icon("image"),
                 {.shot = project.shots.back().image.id});
    }
    const QIcon reached = icon("room");
    const QIcon unreached = icon("warning");
    for (const Floor& floor : project.floors) {
        QTreeWidgetItem* parent = addEntry(nullptr, toQt(floor.name), icon("plan"), {.floor = floor.id});
        for (const Room* room : roomsByName(project.network, floor.id)) {
            const QIcon& symbol = room->node.empty() ? unreached : reached;
            addEntry(parent, toQt(room->name), symbol, {.room = room->id});
        }
    }
    if (entries_.empty()) {
        addEntry(nullptr, tr("Open a plan or a scan"), {})->setDisabled(true);
    }
    for (int row = 0; row < topLevelItemCount(); ++row) {
        topLevelItem(row)->setExpanded(!collapsed.contains(topLevelItem(row)->text(0)));
    }
    doItemsLayout();
    verticalScrollBar()->setValue(scrolled);
    showSelection();
}

QTreeWidgetItem* ProjectTree::addEntry(QTreeWidgetItem* parent, const QString& text, const QIcon& symbol,
                                       const Selection& selection) {
    if (parent == nullptr) {
        parent = invisibleRootItem();
    }
    auto* item = new QTreeWidgetItem(parent, {text});
    item->setIcon(0, symbol);
    item->setToolTip(0, plainToolTip(text));
    item->setSizeHint(0, {0, fontMetrics().height() + 7});
    entries_[item] = selection;
    return item;
}

void ProjectTree::showSelection() {
    const QSignalBlocker quiet(this);
    const Selection& selection = session_.document().selection();
    clearSelection();
    for (const auto& [item, entry] : entries_) {
        if (entry == selection && entry != Selection{}) {
            setCurrentItem(item);
        }
    }
    viewport()->update();
}

} // namespace thermarover::gui
