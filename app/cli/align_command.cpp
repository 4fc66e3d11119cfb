#include "mission_console.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/robot_jobs/aligning.hpp"

namespace thermarover::cli {
namespace {

class AlignCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "align",
                                          "Lay a robot's own map onto the plan, by its laser or by points, or tell the "
                                          "robot where it is. Nothing moves",
                                          "office --link ws://robot:9090 --laser --near 12,4");
        command->add_option("PROJECT", folder_, "A project's folder")->required();
        command->add_option("--robot", robot_, "The robot's name (default: that of the first link)");
        command->add_option("--link", links_, "A link for each robot (default: the project's links)");
        command->add_option("--floor", floor_, "The floor, for --pair, --forget and --initial-pose");
        CLI::Option* laser = command->add_flag("--laser", byLaser_, "Match the robot's laser to the plan's walls");
        command->add_option("--near", near_, "Roughly where it stands on the plan, as X,Y")->needs(laser);
        CLI::Option* pair = command
                                ->add_option("--pair", pairs_,
                                             "A place in the robot's map and on the plan, as X,Y=X,Y. Give two or more")
                                ->allow_extra_args(false)
                                ->excludes(laser);
        CLI::Option* forget = command->add_flag("--forget", forgets_, "Take the robot's map to be the plan again")
                                  ->excludes(laser)
                                  ->excludes(pair);
        command->add_option("--initial-pose", pose_, "Tell the robot that it stands there on the plan, as X,Y,DEGREES")
            ->excludes(laser)
            ->excludes(pair)
            ->excludes(forget);
        return command;
    }

    Outcome run(Context& context) override {
        const bool changes = byLaser_ || !pairs_.empty() || forgets_;
        if (changes) {
            context.lockForSaving(folder_);
        }
        Project project = context.open(folder_);
        if (links_.empty()) {
            links_ = project.links;
        }
        if (robot_.empty()) {
            robot_ =
                links_.empty() ? project.round.robotName(0) : robotOfLink(project, Address::parse(links_.front()), 0);
        }
        Outcome outcome{{{"alignments", Json::array()}}};
        if (byLaser_ || !pose_.empty()) {
            outcome.summary = withRobot(project, context) + "\n";
        } else if (!pairs_.empty()) {
            std::vector<std::pair<Point2, Point2>> pairs;
            for (const std::string& given : pairs_) {
                const auto [inMap, onPlan] = pairArgument(given, '=', "X,Y=X,Y");
                pairs.emplace_back(pointArgument(inMap), pointArgument(onPlan));
            }
            outcome.summary = alignByPoints(project, robot_, floorCalled(project, floor_).id, pairs) + "\n";
        } else if (forgets_) {
            project.alignments[robot_].erase(floorCalled(project, floor_).id);
        }
        if (changes) {
            context.save(project, folder_);
        }
        for (const auto& [robot, floors] : project.alignments) {
            for (const auto& [floor, pose] : floors) {
                const double turn = degrees(std::remainder(pose.yaw, radians(360)));
                outcome.json["alignments"].push_back({{"robot", robot},
                                                      {"floor", floor},
                                                      {"x", pose.position.x},
                                                      {"y", pose.position.y},
                                                      {"degrees", turn}});
                outcome.summary +=
                    fmt::format("The map of {} for {} has its origin at {:.2f}, {:.2f} and is turned by {:.1f}°.\n",
                                robot, floor, pose.position.x, pose.position.y, turn);
            }
        }
        if (outcome.summary.empty()) {
            outcome.summary = "Each robot's map is taken to be the plan.\n";
        }
        return outcome;
    }

private:
    std::string withRobot(Project& project, const Context& context) const {
        if (links_.empty()) {
            throw InputError("the project has no real robots", "Give the robot's address with --link.");
        }
        MissionSetup setup = setupOf(links_, {}, context);
        setup.surveys = false;
        MissionRun run(project, setup);
        const RobotState* robot = run.mission().state().find(robot_);
        if (robot == nullptr) {
            throw InputError("no link is that of " + inQuotes(robot_),
                             "The robots are " + listed(run.mission().traits().robots) + ".");
        }
        MissionConsole console(run, false);
        const auto await = [&](const std::function<bool()>& done) {
            const double deadline = run.now() + longestWaitForRobots;
            return console.runUntil([&] { return done() || run.now() > deadline; }) && done();
        };
        if (byLaser_) {
            await([&] { return robot->laser && robot->laserPlace; });
            return alignByLaser(project, *robot, near_.empty() ? std::nullopt : std::optional(pointArgument(near_)),
                                context.progress);
        }
        const auto [point, heading] = pairArgument(pose_, ',', "X,Y,DEGREES");
        const message::Place told{floorCalled(project, floor_).id,
                                  {pointArgument(point), radians(numberArgument(heading, -360, 360))}};
        // The bridge needs a moment to connect a new publisher to those who listen.
        const double settled = run.now() + 1;
        await([&] { return robot->connection.up && run.now() > settled; });
        run.mission().obey({.verb = MissionOrder::Verb::Locate, .robot = robot_, .pose = told});
        const double toldAt = run.now();
        if (!await([&] {
                return robot->place && robot->place->time > toldAt && robot->place->body.floor == told.floor &&
                       distance(robot->place->body.pose.position, told.pose.position) < 1;
            })) {
            throw NoSolution(robot_ + " has been told, and does not say that it is there",
                             "Check that its localisation is running.");
        }
        return robot_ + " now says that it is there.";
    }

    std::string folder_;
    std::string robot_;
    std::vector<std::string> links_;
    std::string floor_;
    bool byLaser_ = false;
    std::string near_;
    std::vector<std::string> pairs_;
    bool forgets_ = false;
    std::string pose_;
};

} // namespace

std::unique_ptr<Command> makeAlignCommand() {
    return std::make_unique<AlignCommand>();
}

} // namespace thermarover::cli
