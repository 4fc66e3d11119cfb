#include "gui/monitor/fleet_map.hpp"

#include "gui/monitor/exploration_parts.hpp"
#include "gui/session/wording.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/network/lane_filter.hpp"
#include "thermarover/painting/floor_painting.hpp"

namespace thermarover::gui {

FleetMap::FleetMap(Session& session, LiveFleet& fleet, const ExplorationRun& exploration)
    : MapView([this](Canvas& canvas) { paintFleet(canvas); }),
      session_(session),
      fleet_(fleet),
      exploration_(exploration),
      blocker_(session, [this](const std::vector<Edge>& lanes) {
          const bool blocked = isBlocked(lanes.front(), fleet_.state().mission.blocked);
          for (const Edge& lane : lanes) {
              fleet_.post([key = keyOf(lane), blocked](MissionRun& run) { run.mission().setBlocked(key, !blocked); });
          }
      }) {
    setAccessibleName(tr("Robots on the plan"));
    setTool(this);
    const Document& document = session.document();
    connect(&fleet, &LiveFleet::updated, this, qOverload<>(&QWidget::update));
    connect(&exploration, &ExplorationRun::changed, this, [this] {
        if (const ExplorationState* state = exploration_.state();
            state != nullptr && session_.project().floors.empty()) {
            fit(boundsOf(state->trail.empty() ? Polyline{state->robot.position} : state->trail)
                    .grown(exploration_.setup.options.range));
        }
        update();
    });
    connect(&fleet, &LiveFleet::openChanged, this, [this] {
        travelled_ = {};
        update();
    });
    connect(&fleet, &LiveFleet::ticked, this, [this] {
        for (const RobotState& robot : fleet_.state().robots) {
            if (session_.project().floors.empty() && robot.place &&
                !travelled_.contains(robot.place->body.pose.position)) {
                travelled_.include(robot.place->body.pose.position);
                fit(travelled_ = travelled_.grown(4));
            }
        }
    });
    connect(&document, &Document::currentFloorChanged, this, &FleetMap::showWholeFloor);
    connect(&document, &Document::changed, this,
            [this](Document::Changes changes) { changes.testFlag(Document::Floors) ? showWholeFloor() : update(); });
}

void FleetMap::setBlocking(bool blocking) {
    setTool(blocking ? static_cast<MapTool*>(&blocker_) : this);
}

void FleetMap::showWholeFloor() {
    const Floor* floor = session_.document().currentFloor();
    fit(floor != nullptr ? boundsOf(session_.project(), *floor) : travelled_);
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
        // The ways of a large fleet would hide the plan.
        if (robots.size() <= 8 || robot == fleet_.chosenNumber()) {
            paintLine(canvas, robots[robot].status.way, withAlpha(robotColour(robot), 170), 1.5, Qt::DashLine);
        }
        const auto& trail = robots[robot].trail;
        const bool whole = robots.size() <= 8 || robot == fleet_.chosenNumber();
        paintLine(canvas, {trail.end() - std::min<std::ptrdiff_t>(std::ssize(trail), whole ? 300 : 15), trail.end()},
                  withAlpha(robotColour(robot), 200), whole ? 3 : 1, Qt::SolidLine);
    }
    if (const RobotState* robot = fleet_.chosen(); robot != nullptr && robot->laser && robot->laserPlace &&
                                                   isShown(robot->laserPlace->body.floor) &&
                                                   fleet_.now() - robot->laser->time < 2) {
        for (const Point2 point : robot->laser->body.points) {
            canvas.square(robot->laserPlace->body.pose * point, 2.5, robotColour(fleet_.chosenNumber()));
        }
    }
    if (fleet_.isOpen()) {
        paintTasks(canvas);
    }
    if (floor != nullptr) {
        paintNames(canvas, {session_.project(), *floor}, layers);
    }
    for (int robot = 0; robot < std::ssize(robots); ++robot) {
        paintRobot(canvas, robot);
    }
}

void FleetMap::paintLine(Canvas& canvas, const std::vector<Waypoint>& points, const QColor& colour, double width,
                         Qt::PenStyle style) const {
    Polyline line;
    for (std::size_t point = 0; point <= points.size(); ++point) {
        if (point < points.size() && isShown(points[point].floor)) {
            line.push_back(points[point].position);
        } else if (const Polyline part = std::exchange(line, {}); part.size() > 1) {
            canvas.line(part, colour, width, style);
        }
    }
}

void FleetMap::paintTasks(Canvas& canvas) const {
    const Network& network = fleet_.site().network;
    const Colours& colours = canvas.colours();
    for (const LaneKey& key : fleet_.state().mission.blocked) {
        if (const Edge* lane = findLane(network, key);
            lane != nullptr &&
            (isShown(network.findNode(lane->from)->floor) || isShown(network.findNode(lane->to)->floor))) {
            canvas.line(lane->path, withAlpha(colours.danger, 150), 7);
            canvas.badge(pointAlong(lane->path, lengthOf(lane->path) / 2), tr("Blocked"), colours.danger, {0, -14});
        }
    }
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

/// One that has not been heard is hollow and grey, and says for how long.
void FleetMap::paintRobot(Canvas& canvas, int number) const {
    const RobotState& robot = fleet_.state().robots[number];
    if (!robot.place || !isShown(robot.place->body.floor)) {
        return;
    }
    const Pose2& pose = robot.place->body.pose;
    const bool old = robot.isSilent(fleet_.now());
    const QColor colour =
        old || robot.status.activity == Activity::Out ? canvas.colours().faintText : robotColour(number);
    const QPointF centre = canvas.window().toScreen(pose.position);
    const QPointF ahead = (canvas.window().toScreen(pose * Point2{1, 0}) - centre) / canvas.window().scale;
    if (number == fleet_.chosenNumber()) {
        canvas.dot(pose.position, 15, withAlpha(colour, 60));
    }
    canvas.arrowHead(centre + 16 * ahead, ahead, colour, 6);
    canvas.dot(pose.position, 10, old ? canvas.colours().floor : colour,
               QPen(old ? colour : canvas.colours().floor, 1.5, old ? Qt::DotLine : Qt::SolidLine));
    canvas.painter().setPen(old ? colour : textColourOn(colour));
    canvas.painter().drawText(QRectF(centre - QPointF(12, 12), QSizeF(24, 24)), Qt::AlignCenter,
                              QString::number(number + 1));
    if (old) {
        canvas.badge(pose.position, describeAge(robot.place->time, fleet_.now(), -1), colour, {0, 24});
    }
}

bool FleetMap::isShown(const std::string& floor) const {
    const Floor* shown = session_.document().currentFloor();
    return shown == nullptr || shown->id == floor || session_.project().findFloor(floor) == nullptr;
}

} // namespace thermarover::gui
