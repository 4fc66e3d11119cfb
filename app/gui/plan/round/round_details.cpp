#include "gui/plan/round/round_details.hpp"

#include "gui/plan/round/fleet_table.hpp"
#include "gui/plan/round/timeline.hpp"
#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/table.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"
#include "gui/widgets/plots/period_plot.hpp"

#include "thermarover/planning_jobs/rounds.hpp"
#include "thermarover/project/floor_names.hpp"

#include <QHBoxLayout>
#include <QPushButton>

namespace thermarover::gui {
namespace {

/// In a building of several floors, the first task after each change has its floor's name before it.
QString visitsOf(const Project& project, const Tour& tour) {
    constexpr std::size_t mostNamed = 40;
    if (tour.tasks.empty()) {
        return tour.path.size() > 1 ? RoundDetails::tr("Returns to its dock") : RoundDetails::tr("Stays at its dock");
    }
    QStringList names;
    std::string floor;
    for (std::size_t task = 0; task < std::min(tour.tasks.size(), mostNamed); ++task) {
        const Node& node = *project.network.findNode(tour.tasks[task]);
        QString name = toQt(displayName(node));
        if (node.floor != floor && project.floors.size() > 1) {
            name.prepend(toQt(nameOfFloor(project, node.floor)) + ": ");
        }
        floor = node.floor;
        names.append(name);
    }
    if (tour.tasks.size() > mostNamed) {
        names.append("…");
    }
    return names.join(", ");
}

/// The length and time of a robot's tour before a lane was blocked or opened; empty if there was none.
QString describeEarlierTour(const Project& project, int robot) {
    const auto& earlier = project.earlierAllocation;
    if (!earlier || robot >= std::ssize(earlier->tours)) {
        return {};
    }
    return formatMetres(earlier->tours[robot].length) + ", " + formatTime(earlier->tours[robot].duration);
}

QStringList cellsOfTour(const Project& project, int robot, const Tour& tour) {
    return {toQt(project.round.robotName(robot)),
            formatCount(tour.tasks.size()),
            formatMetres(tour.length),
            formatTime(tour.duration),
            describeEarlierTour(project, robot),
            formatCount(tour.count(HaltKind::Charge)),
            visitsOf(project, tour)};
}

} // namespace

RoundDetails::RoundDetails(Session& session, RoundSearch& search, Playback& playback)
    : session_(session), search_(search), playback_(playback) {
    setAccessibleName(tr("Round details"));
    addTab(makeTourTable(), tr("Tours"));
    addTab(makeTimeline(), tr("Timeline"));
    addTab(new FleetTable(session), tr("Fleet"));
    addFleetSizes();
    addDocks();
    addCorner();
}

QWidget* RoundDetails::makeTourTable() {
    enum Column { Name, Tasks, Length, Time, Before, Recharges };
    auto* table = new Table(
        tr("Tours"), {tr("Robot"), tr("Tasks"), tr("Length"), tr("Time"), tr("Before"), tr("Recharges"), tr("Visits")},
        {Tasks, Length, Time, Before, Recharges});
    table->headerItem()->setToolTip(
        Before, tr("The tour before a lane was blocked or opened. It is drawn as a pale band on the plan."));
    auto* page = new ContentOrHint(table, {.text = tr("Allocate tours to see their lengths and times.")});
    Document& document = session_.document();
    const auto showSelection = [table, &document] { table->showSelectedRow(document.selection().tour); };
    connect(&search_, &RoundSearch::toursChanged, table, [=, this] {
        const Project& project = session_.project();
        const QSignalBlocker quiet(table);
        table->clear();
        bool recharges = false;
        if (const Allocation* allocation = search_.tours()) {
            for (int robot = 0; robot < std::ssize(allocation->tours); ++robot) {
                const Tour& tour = allocation->tours[robot];
                recharges = recharges || tour.count(HaltKind::Charge) > 0;
                table->addRow(cellsOfTour(project, robot, tour), swatch(robotColour(robot)));
            }
        }
        table->setColumnHidden(Before, !project.earlierAllocation);
        table->setColumnHidden(Recharges, !recharges);
        table->fitColumns();
        showSelection();
        page->showContent(search_.tours() != nullptr);
    });
    connect(&document, &Document::selectionChanged, table, showSelection);
    connect(table, &Table::itemSelectionChanged, this,
            [table, &document] { document.select({.tour = table->selectedRow()}); });
    return page;
}

QWidget* RoundDetails::makeTimeline() {
    auto* scroller = new QScrollArea;
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setWidgetResizable(true);
    scroller->setFocusPolicy(Qt::NoFocus);
    scroller->setWidget(new Timeline(session_, search_, playback_));
    auto* page = new ContentOrHint(scroller, {.text = tr("Allocate tours to see when each task is done.")});
    connect(&search_, &RoundSearch::toursChanged, page, [=, this] { page->showContent(search_.tours() != nullptr); });
    return page;
}

void RoundDetails::addFleetSizes() {
    auto* plot = new PeriodPlot;
    const int tab = addTab(plot, tr("Fleet size"));
    setTabVisible(tab, false);
    connect(&search_, &RoundSearch::studiesChanged, plot, [=, this] {
        setTabVisible(tab, !search_.fleets().empty());
        if (!search_.fleets().empty()) {
            plot->showFleets(search_.fleets(), search_.wantedPeriod());
        }
    });
    connect(&search_, &RoundSearch::fleetsCompared, plot, [=, this] { setCurrentIndex(tab); });
}

void RoundDetails::addDocks() {
    auto* table = new Table(
        tr("Docks"), {tr("Place"), tr("Floor"), tr("Period"), tr("Longest tour"), tr("Total distance"), {}}, {2, 3, 4});
    QPushButton* use = makePrimaryButton(tr("Dock here"));
    use->setToolTip(tr("Make the selected place the dock, and use its tours"));
    auto* page = new QWidget;
    auto* row = new QHBoxLayout(page);
    row->setContentsMargins(0, 0, 8, 0);
    row->addWidget(table, 1);
    row->addWidget(use, 0, Qt::AlignVCenter);
    const int tab = addTab(page, tr("Docks"));
    setTabVisible(tab, false);

    connect(&search_, &RoundSearch::studiesChanged, table, [=, this] {
        const Project& project = session_.project();
        const int selected = table->selectedRow();
        const QSignalBlocker quiet(table);
        table->clear();
        for (const auto& [round, tours] : search_.docks()) {
            const Node& node = *project.network.findNode(round.depot);
            QString remark;
            if (node.id == project.round.depot) {
                remark = tr("The present dock");
            }
            table->addRow({toQt(describePlace(project.network, node)), toQt(nameOfFloor(project, node.floor)),
                           formatTime(tours.period()), formatMetres(tours.longest()), formatMetres(tours.total()),
                           remark});
        }
        table->fitColumns();
        table->showSelectedRow(std::max(0, selected));
        setTabVisible(tab, !search_.docks().empty());
    });
    const auto reveal = [this](int dock) {
        session_.document().select({.nodes = {search_.docks().at(dock).round.depot}});
        Q_EMIT session_.revealRequested();
    };
    table->onRowChosen(reveal);
    connect(&search_, &RoundSearch::docksFound, table, [=, this] {
        setCurrentIndex(tab);
        table->showSelectedRow(0);
        reveal(0);
    });
    connect(use, &QPushButton::clicked, this, [=, this] {
        const Proposal dock = search_.docks().at(std::max(0, table->selectedRow()));
        session_.edit(tr("Move the dock"), [&](Project& next) { adopt(next, dock); });
    });
}

/// The page above is disabled while a job runs, so the button that ends a search stands here.
void RoundDetails::addCorner() {
    auto* stop = new QPushButton(tr("Stop and keep"));
    stop->setToolTip(tr("End the search with the best tours so far"));
    QWidget* bar = makePlaybackBar(session_, playback_, search_);
    auto* corner = new QStackedWidget;
    auto* stopping = new QWidget;
    auto* row = new QHBoxLayout(stopping);
    row->setContentsMargins(0, 0, 6, 0);
    row->addWidget(stop, 0, Qt::AlignRight);
    corner->addWidget(bar);
    corner->addWidget(stopping);
    setCornerWidget(corner);
    connect(stop, &QPushButton::clicked, &search_, &RoundSearch::stop);
    connect(&search_, &RoundSearch::runningChanged, corner,
            [=](bool running) { corner->setCurrentWidget(running ? stopping : bar); });
}

} // namespace thermarover::gui
