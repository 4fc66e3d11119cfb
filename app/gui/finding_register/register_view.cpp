#include "gui/finding_register/register_view.hpp"

#include "gui/plan_view/floor_chooser.hpp"
#include "gui/widgets/common/image_view.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"
#include "gui/widgets/plots/time_plot.hpp"

#include "thermarover/painting/floor_painting.hpp"
#include "thermarover/painting/survey_painting.hpp"
#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/project/surveys.hpp"

#include <QGridLayout>
#include <QLabel>
#include <QToolBar>

namespace thermarover::gui {

RegisterView::RegisterView(Session& session, RegisterChoice& choice)
    : session_(session),
      choice_(choice),
      map_(new MapView([this](Canvas& canvas) { paintMap(canvas); })),
      pictures_(new QWidget),
      charts_(new QWidget),
      then_(new ImageView(tr("The finding before"))),
      now_(new ImageView(tr("The finding now"))),
      area_(new TimePlot(tr("History of the finding's area"))),
      difference_(new TimePlot(tr("History of the finding's temperature difference"))) {
    map_->setAccessibleName(tr("Findings on the plan"));
    map_->setTool(this);
    auto* bar = new QToolBar;
    bar->setIconSize({20, 20});
    bar->addAction(icon("fit"), tr("Show the whole floor"), this, [this] { choice_.choose(0); });
    bar->addWidget(new QLabel(tr(" Hatched rooms and violet walls were not seen in the last survey.")));
    addFloorChooser(*bar, session.document());
    auto* pair = new QHBoxLayout(pictures_);
    auto* plots = new QVBoxLayout(charts_);
    auto* grid = new QGridLayout(this);
    for (QLayout* each : std::initializer_list<QLayout*>{pair, plots, grid}) {
        each->setContentsMargins({});
        each->setSpacing(0);
    }
    pair->addWidget(then_);
    pair->addWidget(now_);
    plots->addWidget(area_);
    plots->addWidget(difference_);
    auto* lower = new QHBoxLayout;
    lower->addWidget(map_, 1);
    lower->addWidget(charts_, 1);
    pictures_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    grid->addWidget(bar, 0, 0);
    grid->addWidget(pictures_, 1, 0);
    grid->addLayout(lower, 2, 0);
    grid->setRowStretch(2, 1);
    connect(&choice, &RegisterChoice::changed, this, [this, grid] {
        const int picturesStretch = choice_.chosen() ? 1 : 0;
        grid->setRowStretch(1, picturesStretch);
        refresh();
    });
    connect(&session.document(), &Document::currentFloorChanged, this, &RegisterView::refresh);
    connect(map_, &MapView::escaped, this, [this] { choice_.choose(0); });
}

void RegisterView::showEvent(QShowEvent* /*event*/) {
    refresh();
}

void RegisterView::click(const Pointer& pointer) {
    // A finding's number is drawn a little way from its centre.
    double nearest = 5 * pointer.reach;
    int number = 0;
    for (const Finding& finding : marks_.findings) {
        if (const double away = distance(pointer.position, {finding.centre[0], finding.centre[1]}); away < nearest) {
            nearest = away;
            number = finding.number;
        }
    }
    choice_.choose(number);
}

void RegisterView::paintMap(Canvas& canvas) {
    const Project& project = session_.project();
    const Floor* floor = session_.document().currentFloor();
    const PlanLayers layers{.drawing = false, .places = false};
    if (floor != nullptr) {
        paintGround(canvas, {project, *floor}, layers, picture_);
        paintCoverage(canvas, project, *floor, currentCoverage(project));
    }
    for (const Finding& finding : marks_.findings) {
        if (finding.number == choice_.number()) {
            canvas.dot({finding.centre[0], finding.centre[1]}, 12, Qt::NoBrush, QPen(canvas.colours().selection, 3));
        }
    }
    paintFindings(canvas, project, marks_);
    if (floor != nullptr) {
        paintNames(canvas, {project, *floor}, {.places = false});
    }
}

void RegisterView::refresh() {
    if (!isVisible()) {
        return;
    }
    collectMarks();
    const std::optional<RegisterEntry> entry = choice_.chosen();
    pictures_->setVisible(entry.has_value());
    charts_->setVisible(entry && entry->history.size() > 1 &&
                        std::ranges::all_of(entry->history, &FindingReading::dated));
    if (entry) {
        showPictures(*entry);
        showHistory(*entry);
    }
    if (const Box2 box = boxToShow(); !box.empty()) {
        map_->fit(box.grown(1));
    }
    map_->update();
}

/// Marks the listed findings of the floor that are outstanding or chosen.
void RegisterView::collectMarks() {
    const Project& project = session_.project();
    marks_.findings.clear();
    for (const RegisterEntry& entry : choice_.listed()) {
        const Scan& scan = *entry.lastFound().scan;
        const Finding& finding = entry.lastFound().finding;
        const bool isWanted = entry.isOutstanding() || entry.number == choice_.number();
        if (!isWanted || floorOf(project, scan, finding) != session_.document().currentFloor()) {
            continue;
        }
        Finding& mark = marks_.findings.emplace_back(moved(finding, scan.T_map_scan));
        mark.number = entry.number;
        mark.status = FindingStatus::Open;
        mark.severity = severityOf(project, scan, finding);
    }
}

/// The surroundings of the chosen finding, or else the floor, or without a floor all marks.
Box2 RegisterView::boxToShow() const {
    constexpr double surroundingsMetres = 4;
    if (const auto mark = std::ranges::find(marks_.findings, choice_.number(), &Finding::number);
        mark != marks_.findings.end()) {
        const Point2 centre{mark->centre[0], mark->centre[1]};
        return Box2{centre, centre}.grown(surroundingsMetres);
    }
    if (const Floor* floor = session_.document().currentFloor()) {
        return boundsOf(session_.project(), *floor);
    }
    Box2 box;
    for (const Finding& mark : marks_.findings) {
        box.include({mark.centre[0], mark.centre[1]});
    }
    return box;
}

void RegisterView::showPictures(const RegisterEntry& entry) {
    const Project& project = session_.project();
    const ThermalDisplay& display = project.thermalDisplay;
    const ColourScale scale = scaleFor(entry, display.palette);
    const auto show = [&](ImageView& view, const FindingReading& reading, const QString& when) {
        const FindingPicture picture = pictureOf(project, reading, scale);
        QString measures = tr("gone");
        if (reading.found) {
            measures =
                formatFindingArea(reading.finding.area) + ", " + formatDifference(reading.finding.contrast(), display);
        }
        view.showContent({picture.picture,
                          QString("%1, %2: %3").arg(when, picture.caption, measures),
                          display.shown(scale),
                          display.unit(),
                          {},
                          picture.outline,
                          picture.quarterTurns});
    };
    then_->setVisible(entry.before() != nullptr);
    if (entry.before() != nullptr) {
        show(*then_, *entry.before(), tr("Before"));
    }
    const QString latest = entry.trend == Trend::Unseen ? tr("Last seen") : tr("Now");
    show(*now_, entry.history.back(), latest);
}

void RegisterView::showHistory(const RegisterEntry& entry) {
    const ThermalDisplay& display = session_.project().thermalDisplay;
    TimePlot::Line areas{.colour = colours().lane, .fromZero = true};
    TimePlot::Line differences = areas;
    for (const FindingReading& reading : entry.history) {
        areas.samples.push_back({reading.time, reading.finding.area});
        differences.samples.push_back({reading.time, display.shownDifference(reading.finding.contrast())});
    }
    const double margin = 0.05 * (entry.history.back().time - entry.history.front().time);
    const Period period{entry.history.front().time - margin, entry.history.back().time + margin};
    area_->showLines({areas}, tr("Area (m²)"), period);
    difference_->showLines({differences}, tr("ΔT (%1)").arg(display.differenceUnit()), period);
}

} // namespace thermarover::gui
