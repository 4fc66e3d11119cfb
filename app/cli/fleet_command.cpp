#include "study_command.hpp"
#include "summaries.hpp"

#include "thermarover/allocation/allocation_json.hpp"

namespace thermarover::cli {
namespace {

class FleetCommand : public StudyCommand {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command =
            addSubcommand(app, "fleet", "The period of each fleet size, or the fewest robots for a period",
                          "network.json --all-rooms --task-time 60 --period 1800");
        CLI::Option* period =
            command->add_option("--period", period_, "Find the fewest robots that take no more seconds")
                ->transform(numberFrom(0, largestSetting));
        command->add_option("--up-to", most_, "The largest fleet to list")
            ->capture_default_str()
            ->transform(numberFrom(1, 100))
            ->excludes(period);
        declareStudy(*command);
        command->get_option("--save")->needs(period);
        return command;
    }

private:
    Outcome study(const Project& project, const SearchOptions& search, const Progress& progress) override {
        if (period_) {
            const SmallestFleet fleet = fewestRobots(project.network, project.round, *period_, search, progress);
            propose(fleet);
            Json json{{"robots", fleet.round.robots.size()}, {"proven", fleet.proven}};
            json.update(toJson(fleet.allocation, fleet.round));
            return {json, fmt::format("{} will do; {}.\n", counted(fleet.round.robots.size(), "robot"),
                                      fleet.proven ? "fewer cannot" : "no tours were found for fewer") +
                              summaryOf(fleet.allocation, fleet.round, project.network)};
        }
        Outcome outcome{{{"fleets", Json::array()}}, fmt::format("{:>6}{:>14}{:>14}\n", "Robots", "Period", "At best")};
        for (const FleetSizeResult& fleet :
             periodsByFleetSize(project.network, project.round, most_, search, progress)) {
            outcome.json["fleets"].push_back({{"robots", fleet.robots},
                                              {"period", fleet.period ? Json(*fleet.period) : Json()},
                                              {"lower_bound", fleet.period ? Json(fleet.lowerBound) : Json()}});
            outcome.summary += fleet.period
                                   ? fmt::format("{:>6}{:>14}{:>14}\n", fleet.robots, formatDuration(*fleet.period),
                                                 formatDuration(fleet.lowerBound))
                                   : fmt::format("{:>6}  no tours within the limits\n", fleet.robots);
        }
        return outcome;
    }

    std::optional<double> period_;
    int most_ = 8;
};

} // namespace

std::unique_ptr<Command> makeFleetCommand() {
    return std::make_unique<FleetCommand>();
}

} // namespace thermarover::cli
