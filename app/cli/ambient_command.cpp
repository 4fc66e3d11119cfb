#include "command.hpp"

#include "thermarover/climate_jobs/ambient_data.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/record/record.hpp"

namespace thermarover::cli {
namespace {

/// Reads a date, or a date and time, as Unix time. A date alone gets `timeOfDay`, in seconds after midnight.
double timeArgument(const std::string& text, double timeOfDay) {
    const auto stamp = parseTimestamp(text);
    const bool startsWithYear = text.find_first_not_of("0123456789") >= 4;
    if (!stamp || !startsWithYear) {
        throw InputError(inQuotes(text) + " is not a time", "Write it like 2026-03-01 or 2026-03-01T14:30.");
    }
    if (stamp->hasTime) {
        return stamp->unixTime();
    }
    return stamp->unixTime() + timeOfDay;
}

/// Either end may be empty, which leaves it open. A date in `until` includes that whole day.
Period periodArgument(const std::string& from, const std::string& until) {
    constexpr double endOfDay = 86399.999;
    double start = -infinity;
    double end = infinity;
    if (!from.empty()) {
        start = timeArgument(from, 0);
    }
    if (!until.empty()) {
        end = timeArgument(until, endOfDay);
    }
    return {start, end};
}

void addRooms(Outcome& outcome, const Project& project, Quantity quantity, const Period& period) {
    const auto rooms = summariseRooms(project.ambient, quantity, period);
    const QuantityFacts facts = factsOf(quantity);
    if (!rooms.empty()) {
        outcome.summary +=
            fmt::format("{:>8}{:>8}{:>8}{:>10}  {} ({})\n", "Mean", "Min", "Max", "Readings", facts.title, facts.unit);
    }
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
        std::string biasUnit = factsOf(series.quantity).unit;
        if (series.quantity == Quantity::Temperature) {
            biasUnit = "K";
        }
        outcome.summary += fmt::format("{} in {}: {}, with a bias of {:+.1f} {} over {}\n", series.sensor,
                                       nameOfRoom(project.network, series.room), sensorVerdictNames(check.verdict),
                                       check.bias, biasUnit, counted(check.pairs, "comparison"));
    }
    outcome.json["sensors"].push_back(json);
}

/// Adds the rooms and sensors of one quantity, or of all.
void addReadings(Outcome& outcome, const Project& project, std::optional<Quantity> quantity, const Period& period) {
    const auto isWanted = [&](Quantity each) { return !quantity || each == *quantity; };
    for (const Quantity each : allQuantities) {
        if (isWanted(each)) {
            addRooms(outcome, project, each, period);
        }
    }
    bool simulated = false;
    for (const Series& series : project.ambient) {
        if (!isWanted(series.quantity)) {
            continue;
        }
        addSensor(outcome, project, series, period);
        if (series.simulated && !within(*series.samples, period).empty()) {
            simulated = true;
        }
    }
    if (simulated) {
        outcome.summary += "This includes simulated readings.\n";
    } else if (outcome.json["rooms"].empty()) {
        outcome.summary += "There are no such readings.\n";
    }
}

void requireSensor(const Project& project, const std::string& name) {
    if (std::none_of(project.ambient.begin(), project.ambient.end(),
                     [&](const Series& series) { return series.sensor == name; })) {
        throw InputError("there is no sensor " + inQuotes(name),
                         "Add --json to see their names, and give one with --sensor or --remove.");
    }
}

class AmbientCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(
            app, "ambient", "Add readings to a project, summarise them by room, and check the building's own sensors",
            "office --add thermostat.csv --room Kitchen --kind building --csv readings.csv");
        command->add_option("PROJECT", source_, "A project, or a logger file or mission record to summarise on its own")
            ->required();
        command->add_option("--add", added_, "Logger files and mission records to add");
        command->add_option("--room", room_, "The room in which the logger stood");
        command->add_option("--kind", kind_,
                            "The kind of sensor: logger (default), or building for one that is to be checked");
        command->add_option("--sensor", sensor_,
                            "The sensor's name (default: the file's name). Without --add, it names the sensor that "
                            "--room and --kind change");
        command->add_option("--remove", removed_, "The names of sensors to remove");
        command->add_option("--quantity", quantity_, "Show only this quantity: temperature, humidity, co2 or light");
        command->add_option("--from", from_, "The start of the period, as a date or a date and time");
        command->add_option("--until", until_, "The end of the period, as a date or a date and time");
        command->add_option("--csv", csv_, "Write the readings as CSV or XLSX");
        command->add_option("--report", report_, "Write heat maps and tables as PDF");
        return command;
    }

    bool readsUsersFiles() const override { return true; }

    Outcome run(Context& context) override {
        context.tryLockForSaving(source_);
        const bool stored = isProject(source_);
        Project project;
        if (stored) {
            project = context.open(source_);
        } else {
            added_.insert(added_.begin(), source_);
        }
        const Project before = project;
        std::optional<Quantity> quantity;
        if (!quantity_.empty()) {
            quantity = choiceArgument(quantity_, quantityNames);
        }
        const Period period = periodArgument(from_, until_);
        editSensors(project);
        std::size_t newReadings = 0;
        for (const std::string& file : added_) {
            newReadings += add(project, file, context);
        }
        if (stored && project != before) {
            context.save(project, source_);
        }
        if (!csv_.empty()) {
            ambientTable(project, quantity, period).save(csv_);
        }
        if (!report_.empty()) {
            writeAmbientReport(project, quantity, period, report_);
        }

        Outcome outcome{{{"added", newReadings}, {"rooms", Json::array()}, {"sensors", Json::array()}}};
        if (stored && !added_.empty()) {
            outcome.summary = fmt::format("Added {}.\n", counted(newReadings, "new reading"));
        }
        addReadings(outcome, project, quantity, period);
        return outcome;
    }

private:
    std::size_t add(Project& project, const std::filesystem::path& file, Context& context) const {
        if (isRecord(file)) {
            return addRecordReadings(project, file, context.warnings);
        }
        LoggerPlacing placing{file.stem().string(), SensorKind::Logger, ""};
        if (!sensor_.empty()) {
            placing.sensor = sensor_;
        }
        if (!kind_.empty()) {
            placing.kind = choiceArgument(kind_, sensorKindNames);
        }
        if (!room_.empty()) {
            placing.room = roomCalled(project.network, room_).id;
        }
        return addLoggerFile(project, readLoggerFile(file, context.account), placing, context.account);
    }

    /// Applies --remove, and --room and --kind if they are meant for a sensor that the project already has.
    void editSensors(Project& project) const {
        for (const std::string& name : removed_) {
            requireSensor(project, name);
            std::erase_if(project.ambient, [&](const Series& series) { return series.sensor == name; });
        }
        if (!added_.empty() || (room_.empty() && kind_.empty())) {
            return;
        }
        requireSensor(project, sensor_);
        for (Series& series : project.ambient) {
            if (series.sensor != sensor_) {
                continue;
            }
            if (!room_.empty()) {
                series.room = roomCalled(project.network, room_).id;
            }
            if (!kind_.empty()) {
                series.kind = choiceArgument(kind_, sensorKindNames);
            }
        }
    }

    std::string source_;
    std::vector<std::string> added_;
    std::vector<std::string> removed_;
    std::string room_;
    std::string kind_;
    std::string sensor_;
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
