#include "gui/building/building_page.hpp"

#include "gui/common/empty_view.hpp"
#include "gui/common/table.hpp"
#include "gui/common/text.hpp"
#include "gui/plan_view/select_tool.hpp"
#include "gui/session/file_dialogs.hpp"

#include "thermarover/jobs/planning.hpp"
#include "thermarover/network/network_file.hpp"

#include <QDoubleSpinBox>
#include <QLabel>
#include <QPushButton>

namespace thermarover::gui {

BuildingPage::BuildingPage(Session& session) : PlanPage(session, tr("Building")) {
    addTool("select", tr("Select"), Qt::Key_V, tr("Click a room, lane or node to see it. Drag to pan, scroll to zoom."),
            std::make_shared<SelectTool>(session));

    addHeading(tr("Network"));
    QDoubleSpinBox* radius = addNumber(
        tr("Robot radius"), tr("Half the robot's width. No lane comes nearer to an obstacle."),
        {smallestRobotRadius, largestRobotRadius, 0.05, 2, tr("m")}, [this](double metres) {
            this->session().edit(
                tr("Change robot radius"), [&](Project& next) { next.networkOptions.robotRadius = metres; }, true);
        });
    QPushButton* buildButton = addPrimaryButton(
        tr("Build network"), tr("Find the rooms and draw lanes to them (Ctrl+B)"), [this] { build(); });
    buildButton->setShortcut(QKeySequence("Ctrl+B"));
    QLabel* summary = addNote();
    QPushButton* onward =
        addButton(tr("Plan a round"), tr("Go on to choose depot, tasks and robots"), [this] { Q_EMIT finished(); });
    QPushButton* save =
        addButtonBeside(tr("Export…"), tr("Write the network as a JSON file"), [this] { exportNetwork(); });

    follow(this, [=, this] {
        const Network& network = project().network;
        showValue(radius, project().networkOptions.robotRadius);
        buildButton->setEnabled(!project().floors.empty());
        onward->setEnabled(!network.nodes.empty());
        save->setEnabled(!network.nodes.empty());
        summary->setText(network.nodes.empty() ? tr("Rooms are found and lanes drawn for you.")
                                               : tr("%1 rooms, %2 nodes, %3 of lanes")
                                                     .arg(network.rooms.size())
                                                     .arg(network.nodes.size())
                                                     .arg(formatMetres(laneLength(network), 0)));
    });
}

QWidget* BuildingPage::makeDetails() {
    auto* table = new Table(tr("Rooms"), {tr("Room"), tr("Area"), tr("Robot")}, {1});
    auto* page = new ContentOrHint(table, {.text = tr("Build the network to list the rooms.")});
    connect(&document(), &Document::changed, table, [=, this] {
        const QSignalBlocker quiet(table);
        table->clear();
        for (const Room& room : project().network.rooms) {
            table->addRow(
                {toQt(room.name), formatArea(room.area), room.node.empty() ? tr("Cannot get in") : tr("Can get in")});
        }
        table->fitColumns();
        page->showContent(table->topLevelItemCount() > 0);
    });
    connect(table, &Table::itemSelectionChanged, this, [=, this] {
        if (table->selectedRow() >= 0) {
            document().select({.room = project().network.rooms[table->selectedRow()].id});
            Q_EMIT session().revealRequested();
        }
    });
    return page;
}

void BuildingPage::build() {
    session().editInBackground(tr("Build network"), [](Project& next, const Progress& progress) {
        return buildProjectNetwork(next, progress);
    });
}

void BuildingPage::exportNetwork() {
    const QString file = askWhereToSave(this, tr("Export the network"), "network.json", tr("Network file (*.json)"));
    if (!file.isEmpty()) {
        session().runInBackground(tr("Exporting"), [this, file](const Project& copy, const Progress&) {
            writeNetworkFile(copy.network, toPath(file));
            return [this, file] { Q_EMIT session().status(tr("Written to %1").arg(file)); };
        });
    }
}

} // namespace thermarover::gui
