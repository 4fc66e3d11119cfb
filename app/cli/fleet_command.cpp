#include "study_command.hpp"
#include "summaries.hpp"

#include "thermarover/allocation/allocation_json.hpp"

namespace thermarover::cli {
namespace {

class FleetCommand : public StudyCommand {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command =
            addSubcommand(app, "fleet", "List the period for each fleet size, or find the fewest robots for a period",
                          "network.json --all-rooms --task-time 60 --period 1800");
        CLI::Option* period =
            command
                ->add_option("--period", period_,
                             "Find the fewest robots that finish a round within this time, in seconds")
                ->transform(numberFrom(0, largestSetting));
        command->add_option("--up-to", largestFleet_, "The largest fleet to list")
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
            return smallestFleet(project, search, progress);
        }
        return fleetSizes(project, search, progress);
    }

    Outcome smallestFleet(const Project& project, const SearchOptions& search, const Progress& progress) {
        const SmallestFleet fleet = fewestRobots(project.network, project.round, *period_, search, progress);
        propose(fleet);
        Outcome outcome{{{"robots", fleet.round.robots.size()}, {"proven", fleet.proven}}};
        outcome.json.update(toJson(fleet.allocation, fleet.round));
        outcome.summary = fmt::format("The period can be met with {}. ", counted(fleet.round.robots.size(), "robot"));
        if (fleet.proven) {
            outcome.summary += "This is proven to be the minimum.\n";
        } else {
            outcome.summary += "No tours were found for fewer.\n";
        }
        outcome.summary += summaryOf(fleet.allocation, fleet.round, project.network);
        return outcome;
    }

    Outcome fleetSizes(const Project& project, const SearchOptions& search, const Progress& progress) const {
        Outcome outcome{{{"fleets", Json::array()}},
                        fmt::format("{:>6}{:>14}{:>14}\n", "Robots", "Period", "Lower bound")};
        for (const FleetSizeResult& fleet :
             periodsByFleetSize(project.network, project.round, largestFleet_, search, progress)) {
            Json row{{"robots", fleet.robots}, {"period", nullptr}, {"lower_bound", nullptr}};
            if (fleet.period) {
                row["period"] = *fleet.period;
                row["lower_bound"] = fleet.lowerBound;
                outcome.summary += fmt::format("{:>6}{:>14}{:>14}\n", fleet.robots, formatDuration(*fleet.period),
                                               formatDuration(fleet.lowerBound));
            } else {
                outcome.summary += fmt::format("{:>6}  no tours within the limits\n", fleet.robots);
            }
            outcome.json["fleets"].push_back(row);
        }
        return outcome;
    }

    std::optional<double> period_;
    int largestFleet_ = 8;
};

} // namespace

std::unique_ptr<Command> makeFleetCommand() {
    return std::make_unique<FleetCommand>();
}

} // namespace thermarover::cli
