#include "route_options.hpp"

#include "thermarover/guidance/walk_through.hpp"
#include "thermarover/mission/mission_order.hpp"

namespace thermarover::cli {
namespace {

class GuideCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "guide", "Simulate being guided along a route, marker by marker",
                                          "demo --from Reception --to Kitchen --steps next,wrong,miss");
        options_.declare(*command);
        command
            ->add_option("--steps", steps_,
                         "The events to simulate before the rest of the route is followed: next (reach the next "
                         "marker), miss (miss a marker), wrong (take a wrong turn), a marker's number (see that "
                         "marker), or ID:ID (close that lane)")
            ->delimiter(',')
            ->allow_extra_args(false);
        return command;
    }

    Outcome run(Context& context) override {
        const Project project = options_.open(context);
        return reportingBarriers(options_.file(), project.network, context, [&] {
            RouteRequest request = options_.request(project);
            WalkThrough walk({Router(project.network, options_.rules(project, context)), narratorOf(project),
                              guidingMarkers(project), request});
            for (const std::string& step : steps_) {
                take(step, walk, request.blocked, context);
            }
            while (!walk.isOver()) {
                walk.advance();
            }
            if (!walk.guide().route()) {
                const Guidance& last = walk.guide().guidance();
                const Outcome soFar = outcomeOf(walk);
                context.failure = soFar.json;
                context.warn({"Up to here:\n" + soFar.summary});
                throw NoRoute("the traveller is stranded", last.message, last.barriers);
            }
            return outcomeOf(walk);
        });
    }

private:
    static void take(const std::string& step, WalkThrough& walk, std::vector<LaneKey>& blocked, Context& context) {
        if (step == "next") {
            walk.advance(0);
        } else if (step == "miss") {
            walk.advance(1);
        } else if (step == "wrong") {
            if (!walk.takeWrongTurn()) {
                context.warn({"There was no junction left for a wrong turn."});
            }
        } else if (step.find(':') != std::string::npos) {
            blocked.push_back(keyOf(laneCalled(walk.guide().router().network(), step)));
            walk.setBlocked(blocked);
        } else if (parseNumber(step)) {
            walk.see(static_cast<int>(numberArgument(step, 0, 1e9)));
        } else {
            throw InputError(inQuotes(step) + " is not a step", "Use next, miss, wrong, a marker's number or ID:ID.");
        }
    }

    static Outcome outcomeOf(const WalkThrough& walk) {
        Outcome outcome{{{"simulated", true}, {"moments", Json::array()}}, "Simulated walk-through\nMarker\n"};
        for (const auto& [marker, guidance] : walk.moments()) {
            const FloorPose& pose = guidance.pose;
            Json heading;
            if (pose.heading) {
                heading = std::round(degrees(*pose.heading));
            }
            outcome.json["moments"].push_back({{"marker", jsonOrNull(marker)},
                                               {"floor", pose.floor},
                                               {"position", toJson(roundedToMillimetre(pose.position))},
                                               {"heading", heading},
                                               {"verdict", verdictNames(guidance.verdict)},
                                               {"caution", guidance.caution},
                                               {"missed", guidance.missed},
                                               {"message", guidance.message}});
            std::string markerColumn;
            if (marker) {
                markerColumn = std::to_string(*marker);
            }
            outcome.summary += fmt::format("{:>6}  {}", markerColumn, guidance.message);
            if (!guidance.missed.empty()) {
                outcome.summary += fmt::format(" ({} missed)", counted(guidance.missed.size(), "marker"));
            }
            outcome.summary += '\n';
        }
        return outcome;
    }

    RouteOptions options_;
    std::vector<std::string> steps_;
};

} // namespace

std::unique_ptr<Command> makeGuideCommand() {
    return std::make_unique<GuideCommand>();
}

} // namespace thermarover::cli
