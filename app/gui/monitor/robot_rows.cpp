#include "gui/monitor/robot_rows.hpp"

#include "gui/plan_view/picking.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/robot_jobs/aligning.hpp"

#include <QComboBox>
#include <QPushButton>

namespace thermarover::gui {

RobotRows::RobotRows(Session& session, LiveFleet& fleet, Pointing& pointing, MotionConfirmer mayMove, QObject* parent)
    : QObject(parent), session_(session), fleet_(fleet), pointing_(pointing), mayMove_(std::move(mayMove)) {
    connect(&fleet, &LiveFleet::openChanged, this, [this] {
        inUse_ = session_.project().alignments;
        marked_.clear();
    });
    connect(&session.document(), &Document::changed, this, &RobotRows::followAlignments);
}

void RobotRows::addRows(Form& form) {
    using enum MissionOrder::Verb;
    form.beginFolded(tr("One robot"));
    QStringList names;
    for (const RobotState& robot : fleet_.state().robots) {
        names.append(toQt(robot.name));
    }
    QComboBox* choice = form.addChoice(tr("Robot"), tr("You can also click a robot on the plan"), names,
                                       [this](int number) { fleet_.choose(number); });
    QPushButton* go =
        form.addButton(tr("Go to…"), tr("Take the robot out of the round, and send it to a place that you click"),
                       [this] { sendToPlace(); });
    QPushButton* dock = form.addButtonBeside(tr("Go to its dock"),
                                             tr("Take the robot out of the round, and send it to its dock"), [this] {
                                                 if (const RobotState* robot = fleet_.chosen();
                                                     robot != nullptr && mayMove_(robot->name, tr("Go to its dock"))) {
                                                     order(Dock);
                                                 }
                                             });
    QPushButton* pause =
        form.addButton(tr("Pause it"), tr("The robot stands still, and keeps its tasks"), [this] { order(Pause); });
    QPushButton* resume = form.addButtonBeside(tr("Resume it"), {}, [this] { order(Resume); });
    QPushButton* out =
        form.addButton(tr("Take it out"), tr("Its tasks go to the others, and it gets none until you hand it back"),
                       [this] { order(TakeOut); });
    QPushButton* back = form.addButtonBeside(tr("Hand it back"),
                                             tr("It takes part again, after you took it out or a person took it over"),
                                             [this] { order(HandBack); });
    if (!fleet_.isSimulated()) {
        addAlignmentRows(form);
    }
    form.endFolded();
    const auto follow = [=, this] {
        if (const RobotState* robot = fleet_.chosen()) {
            const Activity activity = robot->status.activity;
            const bool isOurs = !robot->control.byPerson;
            choice->setCurrentIndex(fleet_.chosenNumber());
            go->setEnabled(isOurs);
            dock->setEnabled(isOurs);
            pause->setEnabled(isOurs && !robot->status.way.empty() && robot->status.stop == StopState::None);
            resume->setEnabled(isOurs && activity == Activity::Paused && !isPaused(fleet_.state().mission.phase));
            out->setEnabled(!robot->status.takenOut);
            back->setEnabled(robot->status.takenOut || !isOurs || activity == Activity::Out);
        }
    };
    connect(&fleet_, &LiveFleet::ticked, choice, follow);
    connect(&fleet_, &LiveFleet::chosenChanged, choice, follow);
    follow();
}

void RobotRows::addAlignmentRows(Form& form) {
    form.addButton(tr("Set its position…"),
                   tr("Tell the robot where it stands, as its localisation needs after a start"),
                   [this] { setPosition(); });
    if (fleet_.isAttached()) {
        return;
    }
    form.addNote(
        tr("If the robot is shown in the wrong place although it is localised, lay its own map onto the plan."));
    form.addButton(tr("Align by laser"), tr("Find where the robot's laser fits the walls of its floor"),
                   [this] { alignByLaser({}); });
    form.addButtonBeside(tr("By laser, near…"),
                         tr("The same, where rooms look alike: click roughly where the robot stands"), [this] {
                             pointing_.ask(tr("Click roughly where the robot stands."),
                                           [this](const Pointer& pointer, auto) { alignByLaser(pointer.position); });
                         });
    form.addButton(tr("Align by points…"),
                   tr("Click where the robot stands, drive it far away by hand, and do the same there"),
                   [this] { markPoint(); });
    form.addButtonBeside(tr("Forget alignment"), tr("Take the robot's map to be the plan again"), [this] {
        if (const RobotState* robot = fleet_.chosen()) {
            marked_.clear();
            session_.edit(tr("Forget an alignment"),
                          [name = robot->name](Project& project) { project.alignments.erase(name); });
        }
    });
}

void RobotRows::order(MissionOrder::Verb verb) {
    if (const RobotState* robot = fleet_.chosen()) {
        fleet_.order({verb, robot->name});
    }
}

void RobotRows::sendToPlace() {
    if (fleet_.chosen() == nullptr) {
        return;
    }
    const std::string robot = fleet_.chosen()->name;
    pointing_.ask(tr("Click the room or place that %1 is to go to.").arg(toQt(robot)),
                  [=, this](const Pointer& pointer, auto) {
                      if (const Node* place = placeUnder(session_.document(), pointer); place == nullptr) {
                          Q_EMIT session_.status(tr("No lane leads there."));
                      } else if (const std::string id = place->id; mayMove_(robot, tr("Go there"))) {
                          fleet_.order({MissionOrder::Verb::Go, robot, id});
                      }
                  });
}

void RobotRows::setPosition() {
    if (fleet_.chosen() == nullptr) {
        return;
    }
    const std::string robot = fleet_.chosen()->name;
    const auto answer = [=, this](const Pointer& pointer, std::optional<double> heading) {
        const Floor* floor = session_.document().currentFloor();
        const RobotState* state = fleet_.state().find(robot);
        if (!heading && state != nullptr && state->place) {
            heading = state->place->body.pose.yaw;
        }
        if (floor != nullptr) {
            fleet_.order({.verb = MissionOrder::Verb::Locate,
                          .robot = robot,
                          .pose = {floor->id, {pointer.position, heading.value_or(0)}}});
        }
    };
    pointing_.ask(tr("Drag from where %1 stands, the way that it faces.").arg(toQt(robot)), answer, true);
}

void RobotRows::alignByLaser(std::optional<Point2> near) {
    if (fleet_.chosen() == nullptr) {
        return;
    }
    const auto result = std::make_shared<std::string>();
    const auto align = [=, robot = *fleet_.chosen(), used = inUse_](Project& project, const Progress& progress) {
        project.alignments[robot.name] = Alignments(used)[robot.name];
        *result = thermarover::alignByLaser(project, robot, near, progress);
        return Warnings();
    };
    session_.editInBackground(tr("Align a robot's map"), align,
                              [=, this] { Q_EMIT session_.message(Severity::Note, toQt(*result)); });
}

void RobotRows::markPoint() {
    if (fleet_.chosen() == nullptr) {
        return;
    }
    const std::string name = fleet_.chosen()->name;
    pointing_.ask(tr("Click exactly where %1 stands now.").arg(toQt(name)), [=, this](const Pointer& pointer, auto) {
        const RobotState* robot = fleet_.state().find(name);
        if (robot == nullptr || !robot->place || robot->isSilent(fleet_.now())) {
            Q_EMIT session_.message(Severity::Warning, tr("%1 does not say where it is.").arg(toQt(name)));
            return;
        }
        const message::Place& place = robot->place->body;
        auto& pairs = marked_[{name, place.floor}];
        pairs.emplace_back(Alignments(inUse_)[name][place.floor].inverse() * place.pose.position, pointer.position);
        std::string result =
            tr("The first point is marked. Drive %1 as far away as you can, and align by points again.")
                .arg(toQt(name))
                .toStdString();
        const auto align = [&](Project& project) { result = alignByPoints(project, name, place.floor, pairs); };
        if (pairs.size() == 1 || session_.edit(tr("Align a robot's map"), align)) {
            Q_EMIT session_.message(Severity::Note, toQt(result));
        } else {
            pairs.pop_back();
        }
    });
}

void RobotRows::followAlignments() {
    const Alignments& wanted = session_.project().alignments;
    if (!fleet_.takesOrders() || fleet_.isAttached() || wanted == inUse_) {
        return;
    }
    if (isUnderWay(fleet_.state().mission.phase) || fleet_.state().isAnyOnItsWay()) {
        Q_EMIT session_.status(tr("The new alignment holds from the next time that you connect."));
        return;
    }
    inUse_ = wanted;
    fleet_.post([wanted](MissionRun& run) { run.mission().setAlignments(wanted); });
}

} // namespace thermarover::gui
