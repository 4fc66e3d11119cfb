#include "gui/plan/route/route_page.hpp"

#include "gui/plan/route/place_field.hpp"
#include "gui/plan/route/profile_rows.hpp"
#include "gui/plan/route/route_details.hpp"
#include "gui/plan_view/block_tool.hpp"
#include "gui/plan_view/place_tool.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/network/lane_filter.hpp"
#include "thermarover/painting/route_painting.hpp"
#include "thermarover/planning_jobs/wayfinding.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

namespace thermarover::gui {
namespace {

using Weights = std::map<std::string, double>;

/// In the order of the choices. For the easiest, a point of difficulty counts as 5 m and a manual door as 10 m.
const std::array<Weights, 4> usualWeights{
    Weights{}, Weights{}, Weights{{cost_term::time, 1}},
    Weights{{cost_term::length, 1}, {lane_attribute::difficulty, 5}, {lane_flag::manualDoor, 10}}};
constexpr int fewestTurnsChoice = 1;

/// The choice under "Prefer" that stands for the trip's wishes; -1 for custom weights.
int preferenceOf(const Trip& trip) {
    if (trip.request.fewestTurns) {
        return fewestTurnsChoice;
    }
    const auto* usual = std::find(usualWeights.begin(), usualWeights.end(), trip.weights);
    if (usual == usualWeights.end()) {
        return -1;
    }
    return static_cast<int>(usual - usualWeights.begin());
}

/// The first choice under "Facing" is any direction. The others are quarter turns, anticlockwise from the right.
std::optional<double> headingOfChoice(int choice) {
    if (choice == 0) {
        return std::nullopt;
    }
    return radians(90 * (choice - 1));
}

int choiceOfHeading(std::optional<double> heading) {
    if (!heading) {
        return 0;
    }
    return 1 + qRound(degrees(*heading) / 90);
}

QColor colourOfVerdict(Verdict verdict, const Colours& colours) {
    switch (verdict) {
    case Verdict::WrongTurn:
    case Verdict::NoRoute:
        return colours.danger;
    case Verdict::Detour:
        return colours.caution;
    default:
        return colours.lane;
    }
}

} // namespace

RoutePage::RoutePage(Session& session)
    : PlanPage(session, tr("Route"), {.faintLanes = true, .places = false}),
      planner_(new RoutePlanner(session, this)),
      walk_(new Walk(session, *planner_, this)) {
    addTools();
    addProfileRows(*this, session);
    addPlaceControls();
    addPreferenceControls();
    addLandmarkControls();
    addMoreControls();
    followWhileShown([this] { planner_->refresh(); });
    connect(&document(), &Document::replaced, this, [this] { planner_->change([](Trip& trip) { trip = {}; }); });
    connect(planner_, &RoutePlanner::planChanged, this, &PlanPage::pictureChanged);
    connect(planner_, &RoutePlanner::choiceChanged, this, &PlanPage::pictureChanged);
    connect(walk_, &Walk::viewChanged, this, &PlanPage::viewRequested);
    connect(walk_, &Walk::ended, this, &PlanPage::viewReleased);
    connect(walk_, &Walk::changed, this, [this] {
        QString message;
        if (const Guide* guide = walk_->guide()) {
            message = toQt(guide->guidance().message);
        }
        Q_EMIT this->session().status(message);
    });
}

void RoutePage::addTools() {
    const auto pick = [this](const std::function<void(RouteRequest&, const std::string&)>& take) {
        return std::make_shared<PlaceTool>(session(), [=, this](const std::string& node) {
            planner_->change([&](Trip& trip) { take(trip.request, node); });
        });
    };
    addTool("destination", tr("Choose the destination"), Qt::Key_G,
            tr("Click a room or place for the start, and then one for the destination."),
            pick([](RouteRequest& request, const std::string& node) {
                if (request.from.empty()) {
                    request.from = node;
                } else {
                    request.to = {node};
                }
            }));
    addTool("origin", tr("Choose the start"), Qt::Key_S, tr("Click the room or place where the route starts."),
            pick([](RouteRequest& request, const std::string& node) { request.from = node; }));
    addTool("task", tr("Add a stop"), Qt::Key_T, tr("Click a room or place to stop at it, and again to leave it out."),
            pick([](RouteRequest& request, const std::string& node) {
                if (std::erase(request.stops, Goal{node}) == 0) {
                    request.stops.push_back({node});
                }
            }));
    addTool("block", tr("Block a lane"), Qt::Key_B,
            tr("Click a lane or lift to block or open it, for routes and tours alike."),
            std::make_shared<BlockTool>(session(), [this](const std::vector<Edge>& lanes) {
                const bool blocking = !isBlocked(lanes.front(), project().round.blocked);
                session().edit(blocking ? tr("Block lane") : tr("Open lane"), [&](Project& next) {
                    for (const Edge& lane : lanes) {
                        setBlocked(next.round, lane, blocking);
                    }
                });
            }));
    addSelectTool();
}

void RoutePage::addPlaceControls() {
    const auto addField = [&](const QString& label, const QString& placeholder, bool offersNearest,
                              const std::function<void(RouteRequest&, const Goal&)>& take) {
        auto* field = new PlaceField(session(), offersNearest);
        field->setPlaceholderText(placeholder);
        addRow(label, tr("Type any part of a name"), field);
        connect(field, &PlaceField::chosen, this,
                [=, this](const Goal& goal) { planner_->change([&](Trip& trip) { take(trip.request, goal); }); });
        return field;
    };
    PlaceField* from = addField(tr("From"), tr("Search, or click the plan"), false,
                                [](RouteRequest& request, const Goal& goal) { request.from = goal.node; });
    PlaceField* to = addField(tr("To"), tr("A place, or “nearest”"), true,
                              [](RouteRequest& request, const Goal& goal) { request.to = goal; });
    PlaceField* stop = addField(tr("Add stop"), {}, true, [](RouteRequest& request, const Goal& goal) {
        if (goal != Goal{} && (request.stops.empty() || request.stops.back() != goal)) {
            request.stops.push_back(goal);
        }
    });
    QLabel* stops = addNote();
    QPushButton* direct = addButton(tr("Remove the stops"), tr("Go straight to the destination"),
                                    [this] { planner_->change([](Trip& trip) { trip.request.stops.clear(); }); });
    const auto refresh = [=, this] {
        const RouteRequest& request = planner_->trip().request;
        from->showGoal({request.from});
        to->showGoal(request.to);
        stop->showGoal({});
        QStringList names;
        for (const Goal& goal : request.stops) {
            names.append(nameOfGoal(project(), goal));
        }
        stops->setText(tr("Stops: %1").arg(names.join(", ")));
        setRowVisible(stops, !names.isEmpty());
        setRowVisible(direct, !names.isEmpty());
    };
    connect(planner_, &RoutePlanner::planChanged, this, refresh);
    refresh();
}

void RoutePage::addPreferenceControls() {
    QComboBox* prefer =
        addChoice(tr("Prefer"), tr("The easiest route avoids difficult lanes and manual doors"),
                  {tr("Shortest"), tr("Fewest turns"), tr("Quickest"), tr("Easiest")}, [this](int choice) {
                      planner_->change([&](Trip& trip) {
                          trip.request.fewestTurns = choice == fewestTurnsChoice;
                          trip.weights = usualWeights.at(choice);
                      });
                  });
    prefer->setPlaceholderText(tr("Custom weights"));
    QCheckBox* emergency = addSwitch(tr("Emergency"), tr("Leave out the lifts that are not marked for evacuation"),
                                     [this](bool on) { planner_->change([&](Trip& trip) { trip.emergency = on; }); });
    connect(planner_, &RoutePlanner::tripChanged, this, [=, this] {
        const Trip& trip = planner_->trip();
        prefer->setCurrentIndex(preferenceOf(trip));
        emergency->setChecked(trip.emergency);
    });
}

void RoutePage::addLandmarkControls() {
    beginFolded(tr("Landmarks"));
    auto* switches = new QWidget;
    auto* grid = new QGridLayout(switches);
    grid->setContentsMargins({});
    addRow({}, tr("What to show on the plan"), switches);
    QLabel* none = addNote(tr("Tag places in Building to see them here."));
    endFolded();
    followWhileShown([=, this] {
        qDeleteAll(switches->findChildren<QCheckBox*>());
        for (const std::string& tag : tagsIn(project().network)) {
            auto* box = new QCheckBox(plainMenuText(landmarkOf(tag).meaning));
            box->setChecked(!hiddenLandmarks_.contains(tag));
            grid->addWidget(box, grid->count() / 2, grid->count() % 2);
            connect(box, &QCheckBox::clicked, this, [this, tag] {
                if (hiddenLandmarks_.erase(tag) == 0) {
                    hiddenLandmarks_.insert(tag);
                }
                Q_EMIT pictureChanged();
            });
        }
        setRowVisible(none, grid->count() == 0);
    });
}

void RoutePage::addMoreControls() {
    beginFolded(tr("More"));
    QComboBox* facing =
        addChoice(tr("Facing"), tr("The direction that the traveller faces at the start, on the plan as it is drawn"),
                  {tr("Any direction"), tr("Right"), tr("Up"), tr("Left"), tr("Down")}, [this](int choice) {
                      planner_->change([&](Trip& trip) { trip.request.heading = headingOfChoice(choice); });
                  });
    QLineEdit* weights = addText(
        tr("Weights"),
        tr("The cost of a route: a weight for its length, for its time, and for any value or flag of its lanes"),
        [this](const QString& text) {
            try {
                const Weights typed = weightsOf(text.toStdString());
                planner_->change([&](Trip& trip) { trip.weights = typed; });
                session().warn(unusedWeights(project().network, {.weights = typed}));
            } catch (const InputError&) {
                session().report(std::current_exception());
            }
        });
    weights->setPlaceholderText(tr("length=1; difficulty=5"));
    addUnitsRow(*this, session());
    endFolded();
    connect(planner_, &RoutePlanner::tripChanged, this, [=, this] {
        const Trip& trip = planner_->trip();
        facing->setCurrentIndex(choiceOfHeading(trip.request.heading));
        QStringList terms;
        for (const auto& [name, weight] : trip.weights) {
            terms.append(QString("%1=%2").arg(toQt(name)).arg(weight));
        }
        weights->setText(terms.join("; "));
    });
}

QWidget* RoutePage::makeDetails() {
    return new RouteDetails(session(), *planner_, *walk_);
}

void RoutePage::hideEvent(QHideEvent* event) {
    PlanPage::hideEvent(event);
    walk_->end();
}

std::vector<std::string> RoutePage::shownLandmarks() const {
    std::vector<std::string> tags = tagsIn(project().network);
    std::erase_if(tags, [&](const std::string& tag) { return hiddenLandmarks_.contains(tag); });
    return tags;
}

void RoutePage::paintOver(Canvas& canvas, const FloorScene& scene) const {
    for (const LaneKey& lane : project().round.blocked) {
        paintBarrier(canvas, scene, {.lanes = {lane}}, QStringLiteral("✕"), canvas.colours().danger);
    }
    if (walk_->guide() != nullptr) {
        paintWalk(canvas, scene);
    } else {
        paintPlan(canvas, scene);
    }
    paintLandmarks(canvas, scene, shownLandmarks());
}

void RoutePage::paintWalk(Canvas& canvas, const FloorScene& scene) const {
    const Guide& guide = *walk_->guide();
    const QColor colour = routeColour(0);
    paintSegments(canvas, scene, guide.earlierWay(), withAlpha(colour, 80), 7);

    for (const auto& [id, marker] : guide.markers()) {
        if (marker.floor == scene.floor().id) {
            canvas.square(marker.position, 5, canvas.colours().marker);
        }
    }
    if (guide.route()) {
        paintRoute(canvas, scene, *guide.route(), colour, walk_->shownAlong());
    }
    for (const Barrier& barrier : guide.guidance().barriers) {
        paintBarrier(canvas, scene, barrier, QStringLiteral("✕"), canvas.colours().danger);
    }
    paintTraveller(canvas, scene, walk_->shownPose());
}

void RoutePage::paintPlan(Canvas& canvas, const FloorScene& scene) const {
    const Colours& colours = canvas.colours();
    const RoutePlan* plan = planner_->plan().get();
    if (plan != nullptr) {
        for (int other = 0; other < std::ssize(plan->routes); ++other) {
            paintSegments(canvas, scene, floorSegmentsOf(plan->routes[other].route), withAlpha(routeColour(other), 150),
                          4);
        }
    }
    if (planner_->route() != nullptr) {
        paintRoute(canvas, scene, *planner_->route(), routeColour(planner_->chosen()));
        return;
    }
    const RouteRequest& request = planner_->trip().request;
    paintBarrier(canvas, scene, {.node = request.from}, tr("Start"), colours.text);
    paintBarrier(canvas, scene, {.node = request.to.node}, tr("Destination"), colours.text);
    if (plan == nullptr) {
        return;
    }
    for (std::size_t index = 0; index < plan->barriers.size(); ++index) {
        paintBarrier(canvas, scene, plan->barriers[index], QStringLiteral("✕%1").arg(index + 1), colours.danger);
    }
}

void RoutePage::paintOnTop(Canvas& canvas) const {
    const Colours& colours = canvas.colours();
    const double top = paintProfileNotice(canvas, project(), planner_->trip().emergency);
    double legendTop = 8;
    if (const Guide* guide = walk_->guide()) {
        const Guidance& guidance = guide->guidance();
        QString message = toQt(guidance.message);
        if (!guidance.missed.empty()) {
            message.prepend(tr("A marker was missed, which does no harm. "));
        }
        // This notice may be as wide as the plan, so the legend goes below it.
        legendTop = paintNotice(canvas, tr("Simulated: %1").arg(message), colourOfVerdict(guidance.verdict, colours),
                                top, 1.25);
    } else if (planner_->plan() && planner_->route() == nullptr) {
        paintNotice(canvas, tr("No route"), colours.danger, top, 1.25);
    }
    std::vector<LegendEntry> legend;
    for (const std::string& tag : shownLandmarks()) {
        legend.push_back(landmarkOf(tag));
    }
    paintLegend(canvas, legend, legendTop);
}

} // namespace thermarover::gui
