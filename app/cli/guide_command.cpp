#include "places.hpp"
#include "route_options.hpp"

#include "thermarover/guidance/walk_through.hpp"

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
                         "What happens before the rest of the route is followed: next (marker), miss (a marker), "
                         "wrong (turn), a marker's number for seeing it, or ID:ID for closing that lane")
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
            if (const Guidance& last = walk.guide().guidance(); !walk.guide().route()) {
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
        if (step == "next" || step == "miss") {
            walk.advance(step == "miss" ? 1 : 0);
        } else if (step == "wrong") {
            context.warn(walk.takeWrongTurn() ? Warnings{} : Warnings{"There was no junction left for a wrong turn."});
        } else if (step.find(':') != std::string::npos) {
            blocked.push_back(keyOf(laneCalled(walk.guide().router().network(), step)));
            walk.setBlocked(blocked);
        } else if (parseNumber(step)) {
            walk.see(static_cast<int>(numberArgument(step, 0, 1e9)));
        } else {
            throw InputError(inQuotes(step) + " is no step", "Use next, miss, wrong, a marker's number or ID:ID.");
        }
    }

    static Outcome outcomeOf(const WalkThrough& walk) {
        Outcome outcome{{{"simulated", true}, {"moments", Json::array()}}, "Simulated walk-through\nMarker\n"};
        for (const auto& [marker, guidance] : walk.moments()) {
            const FloorPose& pose = guidance.pose;
            outcome.json["moments"].push_back(
                {{"marker", marker ? Json(*marker) : Json()},
                 {"floor", pose.floor},
                 {"position", toJson(roundedToMillimetre(pose.position))},
                 {"heading", pose.heading ? Json(std::round(degrees(*pose.heading))) : Json()},
                 {"verdict", verdictNames(guidance.verdict)},
                 {"caution", guidance.caution},
                 {"missed", guidance.missed},
                 {"message", guidance.message}});
            outcome.summary += fmt::format(
                "{:>6}  {}{}\n", marker ? std::to_string(*marker) : "", guidance.message,
                guidance.missed.empty() ? "" : " (" + counted(guidance.missed.size(), "marker") + " missed)");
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
