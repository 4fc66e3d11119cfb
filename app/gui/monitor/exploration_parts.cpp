#include "gui/monitor/exploration_parts.hpp"

#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/core/text.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

namespace thermarover::gui {
namespace {

/// The colours of the marks on the map. Colour-blind people can tell them apart too.
struct ExplorationMarks {
    QColor polygon = withAlpha(QColor(0x56B4E9), 70);
    QColor jumpEdge{0xD55E00};
    QColor candidate{0xE69F00};
    QColor unseen{0xCC79A7};
    QColor flatScan{0x0072B2};
    QColor spatialScan{0x007A58};
};

/// The first choice is the simulated robot, and the others are the project's links.
QComboBox* addExplorerChoice(Form& form, ExploreSetup& setup, const std::vector<std::string>& links) {
    QStringList names{Session::tr("Simulated")};
    for (const std::string& link : links) {
        names.append(toQt(link).section('?', 0, 0));
    }
    const auto choose = [&setup, links](int index) {
        setup.link.clear();
        if (index > 0) {
            setup.link = links.at(index - 1);
        }
    };
    QComboBox* choice = form.addChoice(
        Session::tr("Robot"), Session::tr("To add a real robot, first set Source to Real robots"), names, choose);
    if (!has(links, setup.link)) {
        setup.link.clear();
    }
    if (!setup.link.empty()) {
        choice->setCurrentIndex(1 + static_cast<int>(std::ranges::find(links, setup.link) - links.begin()));
    }
    return choice;
}

} // namespace

void addExplorationRows(Form& form, ExplorationRun& run, const std::vector<std::string>& links) {
    form.addHeading(Session::tr("Exploration"));
    form.addNote(Session::tr(
        "A robot with a 3D lidar and a thermal camera explores without knowing the plan. A simulated robot starts at "
        "the dock of the floor that is shown, or else where there is most room. A real robot starts where it stands."));
    QComboBox* robot = addExplorerChoice(form, run.setup, links);
    ExploreOptions& options = run.setup.options;
    QDoubleSpinBox* range = form.addNumber(
        Session::tr("Scan range"), Session::tr("Only what lies within this distance of a scan counts as seen"),
        {2, 30, 1, 0, Session::tr("m")}, [&](double value) { options.range = value; });
    showValue(range, options.range);
    QDoubleSpinBox* view = form.addNumber(Session::tr("Field of view"),
                                          Session::tr("Enter the vertical field of view of the thermal camera"),
                                          {30, 120, 5, 0, "°"}, [&](double value) { options.fieldOfView = value; });
    showValue(view, options.fieldOfView);
    QCheckBox* spatial =
        form.addSwitch(Session::tr("Plan views in 3D"),
                       Session::tr("Add scans in each room until the camera has seen all of its space"),
                       [&](bool on) { options.plan3d = on; });
    spatial->setChecked(options.plan3d);
    QCheckBox* survey =
        form.addSwitch(Session::tr("Make a thermal survey"),
                       Session::tr("Register and fuse the scans, build the model, and look for findings"),
                       [&](bool on) { run.setup.survey = on; });
    survey->setChecked(run.setup.survey);
    for (QWidget* setting : std::array<QWidget*, 5>{robot, range, view, spatial, survey}) {
        setting->setEnabled(!run.isRunning());
    }
    const QList speeds{5, 20, 100, 100'000};
    form.addChoice(Session::tr("Simulation speed"),
                   Session::tr("Choose how many times faster than real time a simulated robot drives"),
                   {"5×", "20×", "100×", Session::tr("As fast as possible")},
                   static_cast<int>(speeds.indexOf(run.speed())),
                   [&run, speeds](int index) { run.setSpeed(speeds[index]); });
    if (run.isRunning()) {
        form.addButton(Session::tr("Finish here"),
                       Session::tr("Stop exploring, and process the scans that have been taken"),
                       [&run] { run.finishHere(); });
    } else {
        form.addPrimaryButton(Session::tr("Explore this floor"), {}, [&run, &form] {
            takeTypedText();
            run.start(form.window());
        });
    }
}

QWidget* makeExplorationDetails(ExplorationRun& run) {
    const ExplorationMarks marks;
    auto* details = new QWidget;
    auto* grid = new QGridLayout(details);
    grid->setHorizontalSpacing(10);
    const std::array rows{std::pair(marks.polygon, Session::tr("Floor area seen")),
                          std::pair(marks.jumpEdge, Session::tr("Jump edges (frontiers)")),
                          std::pair(marks.candidate, Session::tr("Candidates for the next scan")),
                          std::pair(marks.flatScan, Session::tr("Scans planned in 2D")),
                          std::pair(marks.spatialScan, Session::tr("Scans planned in 3D")),
                          std::pair(marks.unseen, Session::tr("Unseen voxels")),
                          std::pair(QColor(), Session::tr("Volume seen by the camera")),
                          std::pair(QColor(), Session::tr("Rooms found")),
                          std::pair(QColor(), Session::tr("Distance driven")),
                          std::pair(QColor(), Session::tr("Time taken"))};
    constexpr int rowsPerColumn = 5;
    std::vector<QLabel*> values;
    for (int index = 0; const auto& [colour, title] : rows) {
        const int row = index % rowsPerColumn;
        const int column = 4 * (index / rowsPerColumn);
        ++index;
        auto* mark = new QLabel;
        if (colour.isValid()) {
            mark->setPixmap(swatch(colour).pixmap(14));
        }
        values.push_back(new QLabel);
        values.back()->setAccessibleName(title);
        values.back()->setMinimumWidth(90);
        grid->addWidget(mark, row, column);
        grid->addWidget(new QLabel(title), row, column + 1);
        grid->addWidget(values.back(), row, column + 2);
        grid->setColumnStretch(column + 3, 1);
    }
    grid->setRowStretch(rowsPerColumn, 1);
    QObject::connect(&run, &ExplorationRun::changed, details, [&run, values] {
        ExplorationState state{};
        if (run.state() != nullptr) {
            state = *run.state();
        }
        const Knowledge& known = *state.knowledge;
        const auto scans = [&](Planner planner) {
            return formatCount(std::ranges::count(known.scans, planner, &ScanPosition::planner));
        };
        const std::array texts{formatArea(known.area),
                               formatCount(known.jumpEdges.size()),
                               formatCount(known.candidates.size()),
                               scans(Planner::Flat),
                               scans(Planner::Spatial),
                               formatCount(known.unseen.size()),
                               formatNumber(100 * known.coverage, 1) + "%",
                               formatCount(known.rooms.size()),
                               formatMetres(state.distance, 0),
                               formatTime(state.seconds)};
        for (std::size_t index = 0; index < texts.size(); ++index) {
            values[index]->setText(texts[index]);
        }
    });
    return details;
}

void paintExploration(Canvas& canvas, const ExplorationState& state) {
    const ExplorationMarks marks;
    const Knowledge& known = *state.knowledge;
    const Colours& colours = canvas.colours();
    canvas.area(known.polygon, marks.polygon, QPen(marks.flatScan, 1));
    for (const Point3& voxel : known.unseen) {
        canvas.square({voxel[0], voxel[1]}, std::max(2.0, 0.2 * canvas.window().scale), withAlpha(marks.unseen, 110));
    }
    canvas.line(state.trail, withAlpha(colours.faintText, 140), 1);
    for (const Polyline& edge : known.jumpEdges) {
        canvas.line(edge, marks.jumpEdge, 2.5);
    }
    // A room has hundreds of candidates, of which the best come first.
    constexpr std::size_t mostCandidates = 40;
    for (const Point2 candidate :
         std::span(known.candidates).first(std::min(known.candidates.size(), mostCandidates))) {
        canvas.dot(candidate, 3.5, marks.candidate, QPen(colours.text, 0.7));
    }
    for (int number = 0; const ScanPosition& scan : known.scans) {
        canvas.badge(scan.pose.position, QString::number(++number),
                     scan.planner == Planner::Flat ? marks.flatScan : marks.spatialScan);
    }
    canvas.line(state.way, colours.text, 1.5, Qt::DashLine);
    const QPointF centre = canvas.window().toScreen(state.robot.position);
    const QPointF ahead = (canvas.window().toScreen(state.robot * Point2{1, 0}) - centre) / canvas.window().scale;
    canvas.arrowHead(centre + 14 * ahead, ahead, colours.text, 6);
    canvas.dot(state.robot.position, 7, colours.text, QPen(colours.floor, 1.5));
}

} // namespace thermarover::gui
