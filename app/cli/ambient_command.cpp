#include "command.hpp"

#include "thermarover/climate_jobs/ambient_data.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/record/record.hpp"

namespace thermarover::cli {
namespace {

double timeArgument(const std::string& text, double fallback, bool endOfDay) {
    const auto stamp = parseTimestamp(text);
    if (!text.empty() && (!stamp || text.find_first_not_of("0123456789") < 4)) {
        throw InputError(inQuotes(text) + " is not a time", "Write it like 2026-03-01 or 2026-03-01T14:30.");
    }
    return stamp ? stamp->unixTime() + (endOfDay && !stamp->hasTime ? 86399.999 : 0) : fallback;
}

void addRooms(Outcome& outcome, const Project& project, Quantity quantity, const Period& period) {
    const auto rooms = summariseRooms(project.ambient, quantity, period);
    const QuantityFacts facts = factsOf(quantity);
    outcome.summary += rooms.empty() ? ""
                                     : fmt::format("{:>8}{:>8}{:>8}{:>10}  {} ({})\n", "Mean", "Least", "Most",
                                                   "Readings", facts.title, facts.unit);
    for (const auto& [id, room] : rooms) {
        const std::string name = nameOfRoom(project.network, id);
        outcome.json["rooms"].push_back({{"room", id},
                                         {"name", name},
                                         {"quantity", quantityNames(quantity)},
                                         {"mean", room.mean},
                                         {"min", room.least},
                                         {"max", room.most},
                                         {"readings", room.readings}});
        outcome.summary += fmt::format("{1:>8.{0}f}{2:>8.{0}f}{3:>8.{0}f}{4:>10}  {5}\n", facts.decimals, room.mean,
                                       room.least, room.most, room.readings, name);
    }
}

void addSensor(Outcome& outcome, const Project& project, const Series& series, const Period& period) {
    Json json{{"sensor", series.sensor},
              {"kind", sensorKindNames(series.kind)},
              {"quantity", quantityNames(series.quantity)},
              {"room", series.room},
              {"simulated", series.simulated},
              {"readings", series.samples->size()},
              {"gaps", gapsIn(*series.samples).size()}};
    if (series.kind == SensorKind::Building) {
        const SensorCheck check = checkSensor(series, project.ambient, period);
        json.update({{"verdict", sensorVerdictNames(check.verdict)},
                     {"pairs", check.pairs},
                     {"bias", check.bias},
                     {"spread", check.spread}});
        outcome.summary +=
            fmt::format("{} in {}: {}, {:+.1f} {} over {}\n", series.sensor, nameOfRoom(project.network, series.room),
                        sensorVerdictNames(check.verdict), check.bias,
                        series.quantity == Quantity::Temperature ? "K" : factsOf(series.quantity).unit,
                        counted(check.pairs, "comparison"));
    }
    outcome.json["sensors"].push_back(json);
}

class AmbientCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(
            app, "ambient", "Add readings to a project, sum them up by room, and check the building's own sensors",
            "office --add thermostat.csv --room Kitchen --kind building --csv readings.csv");
        command->add_option("PROJECT", source_, "A project; or a logger's file or a mission record, to look at alone")
            ->required();
        command->add_option("--add", added_, "Loggers' files and mission records");
        command->add_option("--room", room_, "Where the logger was");
        command->add_option("--kind", kind_,
                            "logger, or building for a sensor that is to be checked (default: logger)");
        command->add_option("--sensor", sensor_,
                            "Its name (default: the file's). Without --add, --room and --kind change this sensor");
        command->add_option("--dates", dates_, "dmy, mdy or ymd, where a file leaves it open");
        command->add_option("--remove", removed_, "Names of sensors");
        command->add_option("--quantity", quantity_, "Only temperature, humidity, co2 or light");
        command->add_option("--from", from_, "A date, or a date and time");
        command->add_option("--until", until_, "The same");
        command->add_option("--csv", csv_, "Write the readings");
        command->add_option("--report", report_, "Write heat maps and tables as PDF");
        return command;
    }

    Outcome run(Context& context) override {
        context.claim(source_, false);
        const bool stored = isProject(source_);
        Project project = stored ? loadProject(source_, context.progress) : Project{};
        const Project before = project;
        const auto quantity =
            quantity_.empty() ? std::nullopt : std::optional(choiceArgument(quantity_, quantityNames));
        const Period period{timeArgument(from_, -infinity, false), timeArgument(until_, infinity, true)};
        added_.insert(added_.begin(), stored ? 0 : 1, source_);
        change(project);
        std::size_t fresh = 0;
        for (const std::string& file : added_) {
            fresh += add(project, file, context.warnings);
        }
        if (stored && project != before) {
            context.save(project, source_);
        }
        if (!csv_.empty()) {
            writeFile(csv_, ambientCsv(project, quantity, period));
        }
        if (!report_.empty()) {
            writeAmbientReport(project, quantity, period, report_);
        }

        Outcome outcome{{{"added", fresh}, {"rooms", Json::array()}, {"sensors", Json::array()}},
                        added_.empty() || !stored ? "" : counted(fresh, "new reading") + "\n"};
        for (const Quantity each :
             quantity ? std::vector{*quantity} : std::vector(allQuantities.begin(), allQuantities.end())) {
            addRooms(outcome, project, each, period);
        }
        bool simulated = false;
        for (const Series& series : project.ambient) {
            if (quantity.value_or(series.quantity) == series.quantity) {
                addSensor(outcome, project, series, period);
                simulated = simulated || (series.simulated && !within(*series.samples, period).empty());
            }
        }
        outcome.summary += simulated                       ? "This includes simulated readings.\n"
                           : outcome.json["rooms"].empty() ? "There are no such readings.\n"
                                                           : "";
        return outcome;
    }

private:
    std::size_t add(Project& project, const std::filesystem::path& file, Warnings& warnings) const {
        if (isRecord(file)) {
            return addRecordReadings(project, file, warnings);
        }
        const LoggerPlacing placing{sensor_.empty() ? file.stem().string() : sensor_,
                                    choiceArgument(kind_.empty() ? "logger" : kind_, sensorKindNames),
                                    room_.empty() ? "" : roomCalled(project.network, room_).id};
        return addLoggerFile(
            project,
            readLoggerFile(file, dates_.empty() ? std::nullopt : std::optional(choiceArgument(dates_, dateOrderNames))),
            placing, warnings);
    }

    void change(Project& project) const {
        const auto require = [&](const std::string& name) {
            if (std::none_of(project.ambient.begin(), project.ambient.end(),
                             [&](const Series& series) { return series.sensor == name; })) {
                throw InputError("there is no sensor " + inQuotes(name),
                                 "Add --json to see their names, and give one with --sensor or --remove.");
            }
        };
        for (const std::string& name : removed_) {
            require(name);
            std::erase_if(project.ambient, [&](const Series& series) { return series.sensor == name; });
        }
        if (added_.empty() && !(room_ + kind_).empty()) {
            require(sensor_);
            for (Series& series : project.ambient) {
                if (series.sensor == sensor_) {
                    series.room = room_.empty() ? series.room : roomCalled(project.network, room_).id;
                    series.kind = kind_.empty() ? series.kind : choiceArgument(kind_, sensorKindNames);
                }
            }
        }
    }

    std::string source_;
    std::vector<std::string> added_;
    std::vector<std::string> removed_;
    std::string room_;
    std::string kind_;
    std::string sensor_;
    std::string dates_;
    std::string quantity_;
    std::string from_;
    std::string until_;
    std::string csv_;
    std::string report_;
};

} // namespace

std::unique_ptr<Command> makeAmbientCommand() {
    return std::make_unique<AmbientCommand>();
}

} // namespace thermarover::cli
