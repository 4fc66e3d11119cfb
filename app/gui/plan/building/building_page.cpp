#include "gui/plan/building/building_page.hpp"

#include "gui/plan/building/align_dialog.hpp"
#include "gui/plan/building/importing.hpp"
#include "gui/plan/building/room_table.hpp"
#include "gui/plan/editor/door_tool.hpp"
#include "gui/plan/editor/lane_tool.hpp"
#include "gui/plan/editor/mark_tools.hpp"
#include "gui/plan/editor/move_tool.hpp"
#include "gui/plan/editor/property_form.hpp"
#include "gui/plan/editor/room_tools.hpp"
#include "gui/plan_view/picking.hpp"
#include "gui/plan_view/place_tool.hpp"
#include "gui/session/file_dialogs.hpp"
#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/table.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/building_jobs/problems.hpp"

#include <QAction>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QTabWidget>

namespace thermarover::gui {
namespace {

/// In the order of the choices under "Join by".
constexpr std::array waysBetweenFloors{EdgeKind::Elevator, EdgeKind::Stairs, EdgeKind::Ramp, EdgeKind::Escalator};

QString summaryOfNetwork(const Network& network) {
    if (network.nodes.empty()) {
        return BuildingPage::tr("This finds the rooms and draws the lanes between them.");
    }
    return BuildingPage::tr("%1 rooms, %2 doors, %3 of lanes")
        .arg(network.rooms.size())
        .arg(network.doors.size())
        .arg(formatMetres(laneLength(network), 0));
}

} // namespace

BuildingPage::BuildingPage(Session& session) : PlanPage(session, tr("Building"), {.doors = true}) {
    addTool("select", tr("Select and move"), Qt::Key_V,
            tr("Drag a place to move it. Double-click a lane to split it. Shift selects several."),
            std::make_shared<MoveTool>(session));
    addTool("add-lane", tr("Draw places and lanes"), Qt::Key_L,
            tr("Click from place to place. Click the last place again to finish. Ctrl turns snapping off."),
            std::make_shared<LaneTool>(session));
    addAction(tr("Delete"), QKeySequence::Delete, this, [this] { deleteSelection(this->session()); });
    addRoomTools();
    addNetworkControls();
    addFloorControls();
    addCorrectionControls();
}

void BuildingPage::addRoomTools() {
    addTool("merge", tr("Merge rooms"), Qt::Key_M,
            tr("Click the room that keeps its name, then the one that joins it."),
            std::make_shared<MergeTool>(session()));
    roomTools_ = {
        addTool("split", tr("Split room"), Qt::Key_S, tr("Drag a line across a room, from wall to wall."),
                std::make_shared<SplitTool>(session())),
        addTool("area", tr("Outline room"), Qt::Key_O,
                tr("Drag a box round a room, or click its corners and end on the first."),
                std::make_shared<AreaTool>(&Colours::selection,
                                           [this](const Polyline& corners) { outlineRoomAt(session(), corners); })),
        addTool("room", tr("Add, move or measure doors"), Qt::Key_D,
                tr("Click a wall to add a door. Click a door to give its width, or drag it to move it."),
                std::make_shared<DoorTool>(session(), this))};
}

void BuildingPage::fillMenu(QMenu& menu, const Pointer& pointer) {
    if (const Room* room = roomUnder(document(), pointer)) {
        document().select({.room = room->id});
        addRoomActions(menu, session(), *room);
        menu.addSeparator();
    }
    if (document().currentFloor()->plan) {
        addDoorActions(menu, session(), pointer);
        menu.addSeparator();
    }
    for (QAction* tool : roomTools_) {
        menu.addAction(tool->icon(), tool->text(), tool, &QAction::trigger);
    }
}

void BuildingPage::addNetworkControls() {
    QDoubleSpinBox* radius = addNumber(
        tr("Robot radius"), tr("Half the robot's width. No lane comes nearer to an obstacle."),
        {smallestRobotRadius, largestRobotRadius, 0.05, 2, tr("m")}, [this](double metres) {
            session().edit(
                tr("Change robot radius"), [&](Project& next) { next.networkOptions.robotRadius = metres; }, true);
        });
    QPushButton* build = addPrimaryButton(
        tr("Build network"), tr("Find the rooms and draw lanes to them. Your edits are kept. (Ctrl+B)"), [this] {
            session().editInBackground(tr("Build network"), [](Project& next, const Progress& progress) {
                return buildProjectNetwork(next, progress).warnings;
            });
        });
    build->setShortcut(QKeySequence("Ctrl+B"));
    QLabel* summary = addNote();
    QPushButton* onward = addButton(tr("Plan a round"), tr("Go on to choose the dock, the tasks and the robots"),
                                    [this] { Q_EMIT finished(); });
    QPushButton* places =
        addButtonBeside(tr("Import places…"), tr("Read names, tags and new places from a table"), [this] {
            for (const QString& file :
                 askForFiles(this, tr("Import places"), {fileFilter(tr("Tables"), tablePatterns())})) {
                importPlaceTable(session(), window(), toPath(file), false);
            }
        });
    follow(this, [=, this] {
        const Network& network = project().network;
        const auto& floors = project().floors;
        showValue(radius, project().networkOptions.robotRadius);
        build->setEnabled(
            std::any_of(floors.begin(), floors.end(), [](const Floor& floor) { return bool(floor.plan); }));
        onward->setEnabled(!network.nodes.empty());
        places->setEnabled(!network.nodes.empty());
        summary->setText(summaryOfNetwork(network));
    });
}

void BuildingPage::addFloorControls() {
    const auto opening = [this](PlanTarget target) {
        return [this, target] {
            for (const QString& file :
                 askForFiles(this, tr("Open a floor plan"), {fileFilter(tr("Floor plans"), planPatterns())})) {
                importPlan(session(), window(), toPath(file), target);
            }
        };
    };
    addHeading(tr("Floors"));
    addButton(tr("Add…"), tr("Open the plan of the next floor up"), opening(PlanTarget::NewFloor));
    QPushButton* replace =
        addButtonBeside(tr("Replace…"), tr("Give the floor that is shown another plan, or the same at another scale"),
                        opening(PlanTarget::ShownFloor));
    QPushButton* align = addButtonBeside(tr("Align…"), tr("Lay the floor that is shown over its neighbour"),
                                         [this] { alignFloorInteractively(session(), window()); });
    QComboBox* kind = addChoice(tr("Join by"), tr("What leads from one floor to the other"),
                                {tr("Lift"), tr("Stairs"), tr("Ramp"), tr("Escalator")}, [](int) {});
    QAction* tool = addTool("stairs", tr("Join floors"), Qt::Key_J,
                            tr("Click the lift or stairs on this floor, then on the other."),
                            std::make_shared<PlaceTool>(session(), [this, kind](const std::string& node) {
                                pickForJoin(node, waysBetweenFloors.at(kind->currentIndex()));
                            }));
    connect(tool, &QAction::toggled, this, [this] { joinFrom_.clear(); });
    QPushButton* join = addButton(tr("Join two floors"), tool->whatsThis(), [tool] { tool->trigger(); });
    follow(this, [=, this] {
        const bool several = project().floors.size() > 1;
        replace->setEnabled(!project().floors.empty());
        align->setEnabled(several);
        kind->setEnabled(several);
        const bool joinable = several && !project().network.nodes.empty();
        join->setEnabled(joinable);
        tool->setEnabled(joinable);
    });
}

void BuildingPage::addCorrectionControls() {
    beginFolded(tr("Brushes"));
    QDoubleSpinBox* wall = addNumber(tr("Wall brush"), tr("The thickness of the walls that you draw"),
                                     {0.02, 20, 0.05, 2, tr("m")}, [](double) {});
    QDoubleSpinBox* eraser = addNumber(tr("Eraser"), tr("The width of the floor that you clear"),
                                       {0.02, 20, 0.1, 2, tr("m")}, [](double) {});
    endFolded();
    wall->setValue(0.15);
    eraser->setValue(0.9);
    const QString stroke = tr("Shift keeps it straight. Ctrl+click takes a stroke back.");
    addTool("brush", tr("Draw walls"), Qt::Key_W, tr("Drag to draw a wall. %1").arg(stroke),
            std::make_shared<BrushTool>(session(), PlanMark::Kind::Wall, [wall] { return wall->value(); }));
    addTool("eraser", tr("Erase walls"), Qt::Key_E, tr("Click or drag to clear the floor. %1").arg(stroke),
            std::make_shared<BrushTool>(session(), PlanMark::Kind::Erase, [eraser] { return eraser->value(); }));
    addTool("keep-out", tr("Keep-out zone"), Qt::Key_K,
            tr("Drag a box, or click corners and end on the first. Ctrl+click removes a zone."),
            std::make_shared<KeepOutTool>(session()));
}

void BuildingPage::pickForJoin(const std::string& node, EdgeKind kind) {
    const Node* first = project().network.findNode(joinFrom_);
    if (first == nullptr || first->floor == document().currentFloor()->id) {
        joinFrom_ = node;
        // The floor above, or from the top floor the one below.
        const Floor* here = document().currentFloor();
        const Floor* next = here == &project().floors.back() ? here - 1 : here + 1;
        document().showFloor(next->id);
        Q_EMIT session().status(tr("Now click where it arrives on %1, or choose another floor.").arg(toQt(next->name)));
        return;
    }
    const LaneKey lane{std::exchange(joinFrom_, {}), node};
    if (session().edit(tr("Join floors"), [&](Project& next) { joinFloors(next, lane.first, lane.second, kind); })) {
        document().select({.lanes = {lane}});
        Q_EMIT session().status(tr("The floors are joined."));
    }
}

QWidget* BuildingPage::makeDetails() {
    auto* tabs = new QTabWidget;
    tabs->setAccessibleName(tr("Tables of the building"));
    tabs->setDocumentMode(true);
    tabs->addTab(makeProblemTable(), tr("Problems"));
    tabs->addTab(makeRoomTable(session()), tr("Rooms"));
    return tabs;
}

QWidget* BuildingPage::makeProblemTable() {
    auto* table = new Table(tr("Problems"), {tr("Floor"), tr("Problem")});
    auto* page = new ContentOrHint(
        table,
        {.text = tr("No problems to show. Whatever is wrong with the rooms, doors, lanes and exits is listed here.")});
    const auto problems = std::make_shared<std::vector<Problem>>();
    connect(&document(), &Document::changed, table, [=, this](Document::Changes changes) {
        if (changes.testAnyFlags(Document::Floors | Document::Network | Document::Round)) {
            const QSignalBlocker quiet(table);
            const QIcon symbol = icon("warning");
            table->clear();
            *problems = findProblems(project());
            for (const Problem& problem : *problems) {
                table->addRow({toQt(project().findFloor(problem.floor)->name), toQt(problem.text)}, symbol);
            }
            table->fitColumns();
            page->showContent(!problems->empty());
        }
    });
    table->onRowChosen([=, this](int row) {
        const Problem& problem = problems->at(row);
        Selection selection{
            .nodes = {problem.node}, .room = problem.room, .floor = problem.floor, .spot = problem.position};
        if (problem.lane) {
            selection.lanes.insert(*problem.lane);
        }
        document().select(selection.within(project()));
        Q_EMIT session().revealRequested();
    });
    return page;
}

} // namespace thermarover::gui
