#include "gui/monitor/fleet_map.hpp"

#include "gui/monitor/exploration_parts.hpp"
#include "gui/session/wording.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/network/lane_filter.hpp"
#include "thermarover/painting/floor_painting.hpp"

namespace thermarover::gui {

FleetMap::FleetMap(Session& session, LiveFleet& fleet, const ExplorationRun& exploration, Pointing& pointing)
    : MapView([this](Canvas& canvas) { paintFleet(canvas); }),
      session_(session),
      fleet_(fleet),
      exploration_(exploration),
      blocker_(session, [this](const std::vector<Edge>& lanes) { toggleBlocked(lanes); }) {
    setAccessibleName(tr("Robots on the plan"));
    setTool(this);
    connect(&pointing, &Pointing::askingChanged, this, [this, &pointing] {
        if (pointing.isAsking()) {
            setTool(&pointing);
            setFocus();
        } else {
            setTool(this);
        }
    });
    connect(&fleet, &LiveFleet::openChanged, &pointing, &Pointing::cancel);
    const Document& document = session.document();
    connect(&fleet, &LiveFleet::updated, this, qOverload<>(&QWidget::update));
    connect(&exploration, &ExplorationRun::changed, this, &FleetMap::followExploration);
    connect(&fleet, &LiveFleet::openChanged, this, [this] {
        travelled_ = {};
        update();
    });
    connect(&fleet, &LiveFleet::ticked, this, &FleetMap::keepRobotsInView);
    connect(&document, &Document::currentFloorChanged, this, &FleetMap::showWholeFloor);
    connect(&document, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testFlag(Document::Floors)) {
            showWholeFloor();
        } else {
            update();
        }
    });
}

void FleetMap::setBlocking(bool blocking) {
    if (blocking) {
        setTool(&blocker_);
    } else {
        setTool(this);
    }
}

void FleetMap::showWholeFloor() {
    if (const Floor* floor = session_.document().currentFloor()) {
        fit(boundsOf(session_.project(), *floor));
    } else {
        fit(travelled_);
    }
}

void FleetMap::toggleBlocked(const std::vector<Edge>& lanes) {
    const bool blocked = isBlocked(lanes.front(), fleet_.state().mission.blocked);
    for (const Edge& lane : lanes) {
        fleet_.order({.verb = blocked ? MissionOrder::Verb::Open : MissionOrder::Verb::Block, .lane = keyOf(lane)});
    }
}

/// Without a floor plan, the view grows with what has been explored.
void FleetMap::followExploration() {
    const ExplorationState* state = exploration_.state();
    if (state != nullptr && session_.project().floors.empty()) {
        Box2 visited = boundsOf(state->trail);
        if (state->trail.empty()) {
            visited.include(state->robot.position);
        }
        fit(visited.grown(exploration_.setup.options.range));
    }
    update();
}

/// Without a floor plan, the view grows whenever a robot leaves it.
void FleetMap::keepRobotsInView() {
    constexpr double marginMetres = 4;
    if (!session_.project().floors.empty()) {
        return;
    }
    for (const RobotState& robot : fleet_.state().robots) {
        if (robot.place && !travelled_.contains(robot.place->body.pose.position)) {
            travelled_.include(robot.place->body.pose.position);
            travelled_ = travelled_.grown(marginMetres);
            fit(travelled_);
        }
    }
}

void FleetMap::click(const Pointer& pointer) {
    const auto& robots = fleet_.state().robots;
    for (int robot = 0; robot < std::ssize(robots); ++robot) {
        if (const auto& place = robots[robot].place;
            place && isShown(place->body.floor) &&
            distance(place->body.pose.position, pointer.position) < 2 * pointer.reach) {
            fleet_.choose(robot);
        }
    }
}

void FleetMap::paintFleet(Canvas& canvas) {
    const Floor* floor = session_.document().currentFloor();
    const PlanLayers layers{.drawing = false, .faintLanes = true, .places = false};
    if (floor == nullptr && exploration_.state() != nullptr) {
        paintExploration(canvas, *exploration_.state());
        return;
    }
    if (floor != nullptr) {
        paintGround(canvas, {session_.project(), *floor}, layers, picture_);
        if (exploration_.state() != nullptr && exploration_.setup.floor == floor->id) {
            paintExploration(canvas, *exploration_.state());
            return;
        }
        paintNetwork(canvas, {session_.project(), *floor}, layers);
    }
    const auto& robots = fleet_.state().robots;
    for (int robot = 0; robot < std::ssize(robots); ++robot) {
        paintWayAndTrail(canvas, robot);
    }
    paintLaserScan(canvas);
    if (fleet_.isOpen()) {
        paintBlockedLanes(canvas);
        paintTasks(canvas);
    }
    if (floor != nullptr) {
        paintNames(canvas, {session_.project(), *floor}, layers);
    }
    for (int robot = 0; robot < std::ssize(robots); ++robot) {
        paintRobot(canvas, robot);
    }
}

void FleetMap::paintWayAndTrail(Canvas& canvas, int number) const {
    // The ways of a larger fleet would hide the plan, so all but the chosen robot then get only a short trail.
    constexpr std::size_t largestDetailedFleet = 8;
    constexpr std::ptrdiff_t longTrailPoints = 300;
    constexpr std::ptrdiff_t shortTrailPoints = 15;
    const RobotState& robot = fleet_.state().robots[number];
    const auto trail = [&](std::ptrdiff_t points) {
        return std::vector<Waypoint>(robot.trail.end() - std::min(std::ssize(robot.trail), points), robot.trail.end());
    };
    const QColor trailColour = withAlpha(robotColour(number), 200);
    if (fleet_.state().robots.size() <= largestDetailedFleet || number == fleet_.chosenNumber()) {
        paintLine(canvas, robot.status.way, withAlpha(robotColour(number), 170), 1.5, Qt::DashLine);
        paintLine(canvas, trail(longTrailPoints), trailColour, 3, Qt::SolidLine);
    } else {
        paintLine(canvas, trail(shortTrailPoints), trailColour, 1, Qt::SolidLine);
    }
}

void FleetMap::paintLaserScan(Canvas& canvas) const {
    constexpr double freshSeconds = 2;
    const RobotState* robot = fleet_.chosen();
    if (robot == nullptr || !robot->laser || !robot->laserPlace) {
        return;
    }
    if (isShown(robot->laserPlace->body.floor) && fleet_.now() - robot->laser->time < freshSeconds) {
        for (const Point2 point : robot->laser->body.points) {
            canvas.square(robot->laserPlace->body.pose * point, 2.5, robotColour(fleet_.chosenNumber()));
        }
    }
}

/// Paints the parts of a line that lie on the floor that is shown.
void FleetMap::paintLine(Canvas& canvas, const std::vector<Waypoint>& points, const QColor& colour, double width,
                         Qt::PenStyle style) const {
    Polyline part;
    const auto finishPart = [&] {
        if (part.size() > 1) {
            canvas.line(part, colour, width, style);
        }
        part.clear();
    };
    for (const Waypoint& point : points) {
        if (isShown(point.floor)) {
            part.push_back(point.position);
        } else {
            finishPart();
        }
    }
    finishPart();
}

void FleetMap::paintBlockedLanes(Canvas& canvas) const {
    const Network& network = fleet_.site().network;
    const QColor colour = canvas.colours().danger;
    for (const LaneKey& key : fleet_.state().mission.blocked) {
        const Edge* lane = findLane(network, key);
        if (lane == nullptr) {
            continue;
        }
        if (isShown(network.findNode(lane->from)->floor) || isShown(network.findNode(lane->to)->floor)) {
            canvas.line(lane->path, withAlpha(colour, 150), 7);
            canvas.badge(pointAlong(lane->path, lengthOf(lane->path) / 2), tr("Blocked"), colour, {0, -14});
        }
    }
}

void FleetMap::paintTasks(Canvas& canvas) const {
    const Network& network = fleet_.site().network;
    const Colours& colours = canvas.colours();
    for (const Message& each : fleet_.state().tasks) {
        const message::Task& task = *each.as<message::Task>();
        if (const Node* node = network.findNode(task.node); node != nullptr && isShown(node->floor)) {
            if (task.state == TaskState::Open) {
                canvas.dot(node->position, 5, colours.floor, QPen(colours.text, 1.5));
            } else if (task.state == TaskState::Done) {
                canvas.dot(node->position, 6.5, colours.text);
                canvas.painter().setPen(QPen(colours.floor, 1.5));
                canvas.painter().drawPolyline(
                    QPolygonF({{-3, 0}, {-1, 2.5}, {3, -2.5}}).translated(canvas.window().toScreen(node->position)));
            } else {
                canvas.badge(node->position, tr("Missed"), colours.danger);
            }
        }
    }
}

/// A silent robot is hollow and grey, with the age of its position below it.
void FleetMap::paintRobot(Canvas& canvas, int number) const {
    const RobotState& robot = fleet_.state().robots[number];
    if (!robot.place || !isShown(robot.place->body.floor)) {
        return;
    }
    const Pose2& pose = robot.place->body.pose;
    const bool silent = robot.isSilent(fleet_.now());
    QColor colour = robotColour(number);
    if (silent || robot.status.activity == Activity::Out) {
        colour = canvas.colours().faintText;
    }
    const QPointF centre = canvas.window().toScreen(pose.position);
    const QPointF ahead = (canvas.window().toScreen(pose * Point2{1, 0}) - centre) / canvas.window().scale;
    if (number == fleet_.chosenNumber()) {
        canvas.dot(pose.position, 15, withAlpha(colour, 60));
    }
    canvas.arrowHead(centre + 16 * ahead, ahead, colour, 6);
    if (silent) {
        canvas.dot(pose.position, 10, canvas.colours().floor, QPen(colour, 1.5, Qt::DotLine));
        canvas.painter().setPen(colour);
    } else {
        canvas.dot(pose.position, 10, colour, QPen(canvas.colours().floor, 1.5));
        canvas.painter().setPen(textColourOn(colour));
    }
    canvas.painter().drawText(QRectF(centre - QPointF(12, 12), QSizeF(24, 24)), Qt::AlignCenter,
                              QString::number(number + 1));
    if (silent || robot.delay >= 2 * leastDelayShown) {
        canvas.badge(pose.position, describeAge(robot.place->time, fleet_.now(), -1), colour, {0, 24});
    } else if (robot.localisation.lost) {
        canvas.badge(pose.position, tr("Not localised"), canvas.colours().danger, {0, 24});
    }
}

bool FleetMap::isShown(const std::string& floor) const {
    const Floor* shown = session_.document().currentFloor();
    return shown == nullptr || shown->id == floor || session_.project().findFloor(floor) == nullptr;
}

} // namespace thermarover::gui
