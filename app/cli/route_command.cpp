#include "route_options.hpp"

namespace thermarover::cli {
namespace {

class RouteCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "route", "Find an accessible route, with instructions",
                                          "demo --from Reception --to Director --profile manual-wheelchair");
        options_.declare(*command);
        command->add_flag("--alternatives", alternatives_, "Also give up to two other routes");
        return command;
    }

    Outcome run(Context& context) override {
        const Project project = options_.open(context);
        return reportingBarriers(options_.file(), project.network, context, [&] {
            const Router router(project.network, options_.rules(project, context));
            const RouteRequest request = options_.request(project);
            const Narrator narrator = narratorOf(project);
            std::vector<Alternative> routes;
            if (alternatives_) {
                routes = router.alternatives(request);
            } else {
                routes.push_back({.route = router.find(request)});
            }
            const RouteRules& rules = router.rules();
            Outcome outcome = outcomeOf(routes.front().route, project, narrator);
            outcome.json["profile"] = rules.profile.name;
            outcome.summary = fmt::format("For “{}”: {}.\n{}", rules.profile.name,
                                          describeProfile(rules.profile, rules.units), outcome.summary);
            for (const Alternative& other : std::span(routes).subspan(1)) {
                const Outcome another = outcomeOf(other.route, project, narrator);
                outcome.json["alternatives"].push_back(another.json);
                outcome.summary += "\nOr: " + another.summary;
            }
            if (rules.emergency) {
                const Warnings cautions =
                    emergencyCautionsOf(routes.front().route, request.to, options_.disliked(project));
                outcome.json["cautions"] = cautions;
                outcome.json["ends_in_shelter"] = routes.front().route.endsInShelter;
                context.warn(cautions);
            }
            warnOf(routes.front().route, request, rules, context);
            return outcome;
        });
    }

private:
    static Outcome outcomeOf(const Route& route, const Project& project, const Narrator& narrator) {
        constexpr std::size_t mostDoubtsNamed = 100;
        const std::vector<Instruction> steps = narrator.instructionsFor(route);
        const auto stepToJson = [](const Instruction& step) {
            return Json{{"manoeuvre", manoeuvreNames(step.manoeuvre)},
                        {"along", roundedToMillimetre(step.along)},
                        {"angle", std::round(degrees(step.angle))},
                        {"text", step.text}};
        };
        Outcome outcome{
            {{"path", route.nodeIds()},
             {"length", roundedToMillimetre(route.length)},
             {"cost", route.cost},
             {"turns", route.turns},
             {"duration", roundedToMillimetre(route.duration)},
             {"floors", route.floors()},
             {"instructions", jsonList(steps, [&](const Instruction& step) { return step.sentence(project.units); })},
             {"steps", jsonList(steps, stepToJson)},
             {"unverified",
              jsonList(route.unverified, [&](const Barrier& doubt) { return toJson(doubt, project.network); })}},
            narrator.summaryOf(route, project.units) + "\n"};
        for (std::size_t step = 0; step < steps.size(); ++step) {
            outcome.summary += fmt::format("{:>3}. {}\n", step + 1, steps[step].sentence(project.units));
        }
        for (const Barrier& doubt :
             std::span(route.unverified).first(std::min(mostDoubtsNamed, route.unverified.size()))) {
            outcome.summary += fmt::format("Unverified: {}.\n", describeBarrier(project.network, doubt));
        }
        return outcome;
    }

    static void warnOf(const Route& route, const RouteRequest& request, const RouteRules& rules, Context& context) {
        if (!route.unverified.empty()) {
            context.warn({fmt::format("The route is unverified in {}, because a measurement is missing.",
                                      counted(route.unverified.size(), "place"))});
        }
        if (!rules.emergency && isUnfitForEmergency(route, request)) {
            context.warn(
                {"The route takes a lift that is not marked for evacuation. In an emergency, add --emergency."});
        }
    }

    RouteOptions options_;
    bool alternatives_ = false;
};

} // namespace

std::unique_ptr<Command> makeRouteCommand() {
    return std::make_unique<RouteCommand>();
}

} // namespace thermarover::cli
