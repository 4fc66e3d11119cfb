#include "gui/plan/route/route_details.hpp"

#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/table.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/core/text.hpp"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QSplitter>
#include <QToolButton>

namespace thermarover::gui {
namespace {

enum DetailsPage { HintPage, RoutesPage, RefusalPage };

QString meritName(Alternative::Merit merit, const RouteRules& rules) {
    switch (merit) {
    case Alternative::Merit::LeastCost:
        return rules.weights.empty() ? RouteDetails::tr("Shortest") : RouteDetails::tr("Best");
    case Alternative::Merit::FewestTurns:
        return RouteDetails::tr("Fewest turns");
    case Alternative::Merit::OtherLanes:
        break;
    }
    return RouteDetails::tr("Another way");
}

DetailsPage detailsPageFor(const RoutePlan* plan, bool walking) {
    if (walking) {
        return RoutesPage;
    }
    if (plan == nullptr) {
        return HintPage;
    }
    if (plan->routes.empty()) {
        return RefusalPage;
    }
    return RoutesPage;
}

QString nextStepTowardsRoute(const Project& project) {
    if (project.network.nodes.empty()) {
        return RouteDetails::tr("Build the network first.");
    }
    if (project.profile.empty()) {
        return RouteDetails::tr("Choose who is travelling.");
    }
    return RouteDetails::tr("Click the start and then the destination, or search for them.");
}

/// The barrier's own place, or the first end of its first lane.
const Node& nodeAtBarrier(const Network& network, const Barrier& barrier) {
    if (barrier.lanes.empty()) {
        return *network.findNode(barrier.node);
    }
    return *network.findNode(barrier.lanes.front().first);
}

} // namespace

RouteDetails::RouteDetails(Session& session, RoutePlanner& planner, Walk& walk)
    : session_(session),
      planner_(planner),
      walk_(walk),
      hint_(makeNote()),
      refusal_(makeHeading({})),
      routes_(new Table(tr("Routes"), {tr("Route"), tr("Distance"), tr("Time"), tr("Turns"), tr("Floors")}, {1, 2})),
      instructions_(new Table(tr("Instructions"), {tr("Instructions")})),
      barriers_(new Table(tr("In the way"), {tr("In the way")})) {
    hint_->setAlignment(Qt::AlignCenter);
    addWidget(hint_);
    addWidget(makeRoutes());
    addWidget(makeRefusal());
    connect(&planner, &RoutePlanner::planChanged, this, &RouteDetails::showPlan);
    connect(&planner, &RoutePlanner::choiceChanged, this, &RouteDetails::showInstructions);
    connect(&walk, &Walk::changed, this, &RouteDetails::showPlan);
    showPlan();
}

QWidget* RouteDetails::makeRoutes() {
    routes_->setColumnWidth(routes_->columnCount() - 1, 40);
    routes_->onRowChosen([this](int row) { planner_.choose(row); });
    instructions_->wrapRows();
    instructions_->onRowChosen([this](int row) {
        if (walk_.guide() == nullptr) {
            const FloorPose& place = places_.at(row);
            session_.document().select(
                Selection{.floor = place.floor, .spot = place.position}.within(session_.project()));
            Q_EMIT session_.revealRequested();
        }
    });
    auto* left = new QWidget;
    auto* column = new QVBoxLayout(left);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(routes_, 1);
    column->addWidget(makeWalkButtons());
    auto* both = new QSplitter;
    both->setChildrenCollapsible(false);
    both->addWidget(left);
    both->addWidget(instructions_);
    both->setSizes({460, 400});
    return both;
}

QWidget* RouteDetails::makeWalkButtons() {
    auto* bar = new QWidget;
    auto* row = new QHBoxLayout(bar);
    row->setContentsMargins(4, 4, 4, 4);
    row->setSpacing(4);
    const auto add = [&](const QString& text, const QString& tip, const std::function<void()>& pressed) {
        auto* button = new QToolButton;
        button->setText(text);
        button->setToolTip(tip);
        button->setFocusPolicy(Qt::StrongFocus);
        row->addWidget(button);
        connect(button, &QToolButton::clicked, this, pressed);
        return button;
    };
    QToolButton* begin =
        add(tr("Walk through"), tr("Be guided along the route, in a simulation"), [this] { walk_.begin(); });
    QToolButton* next = add(tr("Next"), tr("Go on to the next marker (N)"), [this] { walk_.advance(); });
    next->setShortcut(Qt::Key_N);
    QToolButton* play =
        add(tr("Play"), tr("Go from marker to marker automatically"), [this] { walk_.setPlaying(!walk_.isPlaying()); });
    QToolButton* wrong =
        add(tr("Wrong turn"), tr("Leave the route at the next junction"), [this] { walk_.takeWrongTurn(); });
    QToolButton* miss =
        add(tr("Miss a marker"), tr("Pass the next marker without seeing it"), [this] { walk_.advance(1); });
    QToolButton* end = add(tr("End"), tr("End the walk-through"), [this] { walk_.end(); });
    row->addStretch();
    const auto refresh = [=, this] {
        const bool walking = walk_.guide() != nullptr;
        begin->setVisible(!walking);
        for (QToolButton* button : {next, play, wrong, miss, end}) {
            button->setVisible(walking);
            button->setEnabled(button == end || walk_.goesOn());
        }
        play->setText(walk_.isPlaying() ? tr("Pause") : tr("Play"));
    };
    connect(&walk_, &Walk::changed, bar, refresh);
    refresh();
    return bar;
}

QWidget* RouteDetails::makeRefusal() {
    refusal_->setAccessibleName(tr("No route"));
    refusal_->setContentsMargins(10, 8, 10, 8);
    refusal_->setAlignment(Qt::AlignTop);
    refusal_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    barriers_->wrapRows();
    barriers_->onRowChosen([this](int row) { revealBarrier(session_, planner_.plan()->barriers.at(row)); });
    auto* page = new QWidget;
    auto* row = new QHBoxLayout(page);
    row->setContentsMargins({});
    row->addWidget(refusal_, 1);
    row->addWidget(barriers_, 1);
    return page;
}

void RouteDetails::showPlan() {
    const RoutePlan* plan = planner_.plan().get();
    const bool walking = walk_.guide() != nullptr;
    setCurrentIndex(detailsPageFor(plan, walking));
    if (plan == nullptr) {
        hint_->setText(nextStepTowardsRoute(session_.project()));
        return;
    }
    const QSignalBlocker quietRoutes(routes_);
    const QSignalBlocker quietBarriers(barriers_);
    routes_->clear();
    for (const auto& [merit, route] : plan->routes) {
        QString name = meritName(merit, plan->router->rules());
        if (!route.unverified.empty()) {
            name = tr("%1, unverified").arg(name);
        }
        routes_->addRow({name, toQt(formatDistance(route.length, plan->project.units)), formatTime(route.duration),
                         formatCount(route.turns), formatCount(route.floors().size())},
                        swatch(routeColour(routes_->topLevelItemCount())));
    }
    routes_->fitColumns();
    routes_->showSelectedRow(planner_.chosen());
    routes_->setEnabled(!walking);
    refusal_->setText(withUnitsAttached(toQt(plan->refusal)));
    barriers_->clear();
    for (const Barrier& barrier : plan->barriers) {
        const QString text = toQt(capitalised(describeBarrier(plan->project.network, barrier)));
        barriers_->addRow({QString("✕%1  %2").arg(barriers_->topLevelItemCount() + 1).arg(text)});
    }
    barriers_->setVisible(!plan->barriers.empty());
    showInstructions();
}

const Route* RouteDetails::shownRoute() const {
    const Guide* guide = walk_.guide();
    if (guide == nullptr) {
        return planner_.route();
    }
    if (!guide->route()) {
        return nullptr;
    }
    return &*guide->route();
}

void RouteDetails::showInstructions() {
    constexpr std::size_t mostDoubtsListed = 100;
    const QSignalBlocker quiet(instructions_);
    instructions_->clear();
    places_.clear();
    const Route* route = shownRoute();
    if (route == nullptr) {
        return;
    }
    const RoutePlan& plan = *planner_.plan();
    const auto add = [&](const std::string& text, const FloorPose& place, const QIcon& sign = {}) {
        instructions_->addRow({toQt(text)}, sign);
        places_.push_back(place);
    };
    if (plan.router->rules().emergency) {
        for (const std::string& caution : emergencyCautionsOf(*route, plan.request.to)) {
            add(caution, poseAlong(*route, 0), icon("warning"));
        }
    } else if (isUnfitForEmergency(*route, plan.request)) {
        add(tr("This route takes a lift. In an emergency, switch on “Emergency”.").toStdString(), poseAlong(*route, 0),
            icon("warning"));
    }
    int current = -1;
    int number = 0;
    for (const Instruction& step : plan.narrator->instructionsFor(*route)) {
        const bool ahead = walk_.guide() != nullptr && step.along >= walk_.guide()->guidance().along - Guide::nearness;
        if (ahead && current < 0) {
            current = static_cast<int>(places_.size());
        }
        add(std::to_string(++number) + ". " + step.sentence(plan.project.units), poseAlong(*route, step.along));
    }
    for (const Barrier& doubt :
         std::span(route->unverified).first(std::min(mostDoubtsListed, route->unverified.size()))) {
        const Node& node = nodeAtBarrier(plan.project.network, doubt);
        add(tr("Unverified: %1.").arg(toQt(describeBarrier(plan.project.network, doubt))).toStdString(),
            {node.floor, node.position}, icon("warning"));
    }
    instructions_->showSelectedRow(current);
}

void revealBarrier(Session& session, const Barrier& barrier) {
    session.document().select(Selection::of(barrier).within(session.project()));
    Q_EMIT session.revealRequested();
}

QColor routeColour(int alternative) {
    return std::array{colours().task, robotColour(6), robotColour(1)}.at(alternative);
}

} // namespace thermarover::gui
