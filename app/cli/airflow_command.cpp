#include "command.hpp"
#include "scan_options.hpp"

#include "thermarover/airflow/air_views.hpp"
#include "thermarover/airflow/comfort_verdict.hpp"
#include "thermarover/climate_jobs/airflow.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/robot_jobs/missions.hpp"

#include <fmt/format.h>

namespace thermarover::cli {
namespace {

/// "X,Y,Z" and any of ":size=M", ":speed=M", ":temperature=C" and ":sensor=NAME".
Vent ventArgument(VentKind kind, const std::string& text) {
    const auto parts = splitAt(text, ':');
    Vent vent{kind, point3Argument(std::string(parts[0]))};
    for (const std::string_view part : std::span(parts).subspan(1)) {
        const auto [name, value] = pairArgument(std::string(part), '=', "NAME=VALUE");
        if (name == "size") {
            vent.size = numberArgument(value, 0.05, 10);
        } else if (name == "speed" && kind == VentKind::Supply) {
            vent.speed = numberArgument(value, 0, 20);
        } else if (name == "temperature" && kind == VentKind::Supply) {
            vent.temperature = numberArgument(value, -40, 80);
        } else if (name == "sensor" && kind == VentKind::Supply) {
            vent.sensor = value;
        } else {
            throw InputError("a " + ventKindNames(kind) + " has no " + inQuotes(name),
                             "Both have a size, and a supply a speed, a temperature and a sensor.");
        }
    }
    return vent;
}

class AirflowCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(
            app, "airflow", "Compute the airflow and comfort in a room. Exit 3 if it does not converge",
            "office --room Library --supply 0.1,14,2.5:speed=1 --return 4,14,2.8 --streamlines lines.ply");
        command->add_option("PROJECT", project_, "The setup and the result are kept in it")->required();
        command->add_option("--scan", scan_,
                            "The scan whose patches are the room (default: as last time, or the latest survey)");
        command->add_option("--room", room_, "A room of the plan; with --scan, the part of that in it");
        command->add_option("--cell", cell_, "The size of a cell (at first 0.2)")->transform(numberFrom(0.02, 1));
        command->add_option("--height", height_, "Of a room of the plan (at first 2.8)")
            ->transform(numberFrom(1.5, 30));
        command->add_option("--walls", walls_, "°C of the surfaces that no thermal model has (at first 20)")
            ->transform(numberFrom(-40, 80));
        command
            ->add_option("--supply", supplies_,
                         "X,Y,Z[:size=M][:speed=M][:temperature=C][:sensor=NAME], in place of the vents so far")
            ->allow_extra_args(false);
        command->add_option("--return", returns_, "X,Y,Z[:size=M]")->allow_extra_args(false);
        command->add_flag("--no-vents", closed_, "A closed room");
        command->add_option("--activity", activity_, "Of the people, in met (at first 1.2)")
            ->transform(numberFrom(0.8, 4));
        command->add_option("--clothing", clothing_, "In clo (at first 1)")->transform(numberFrom(0, 2));
        command->add_option("--humidity", humidity_, "Per cent (at first 50)")->transform(numberFrom(0, 100));
        declareSolving(*command);
        const char* group = "Results";
        command->add_option("--probe", probes_, "X,Y,Z")->allow_extra_args(false)->group(group);
        command->add_option("-o,--output", output_, "Write the cells with all quantities, as PLY or PCD")->group(group);
        command->add_option("--show", quantity_, "The quantity of the next three")
            ->capture_default_str()
            ->check(CLI::IsMember(airQuantityNames.all()))
            ->group(group);
        command->add_option("--slice", slice_, "AXIS,SHARE=FILE: a slice across the room's x, y or z, as PLY")
            ->group(group);
        command->add_option("--iso", iso_, "LEVEL=FILE: an iso-surface")->group(group);
        command->add_option("--streamlines", streamlines_, "FILE")->group(group);
        return command;
    }

    Outcome run(Context& context) override {
        context.claim(project_);
        requireScanEnding(output_);
        requireScanEnding(streamlines_);
        Project project = loadProject(project_);
        applyOptions(project, context.progress.part(0, 0.1));
        if (writeOnly_) {
            writeFoamCase(airCaseOf(project), solver_.folder, solver_);
            context.save(project, project_);
            return {{{"case", solver_.folder.string()}},
                    fmt::format("The case is in {}. When it has been run, add --read.\n", solver_.folder.string())};
        }
        if (readOnly_) {
            keepAirflow(project, readFoamResult(airCaseOf(project), solver_.folder), context.warnings);
        } else if (!project.airflow.solution || !project.airflow.solution->summary.converged ||
                   project.airflow.setup != project.airflow.solvedFor || again_ || !solver_.folder.empty()) {
            computeAirflow(project, solver_, context.warnings, context.progress.part(0.1, 1));
        }
        context.save(project, project_);
        const int runs = links_.empty() ? 0 : follow(project, context);
        Outcome outcome = resultOf(project);
        outcome.json["runs_for_readings"] = runs;
        if (!project.airflow.solution->summary.converged) {
            context.failure = outcome.json;
            throw NoSolution("the airflow has not converged", "What there is has been kept and written.");
        }
        return outcome;
    }

private:
    void declareSolving(CLI::App& command) {
        const char* group = "Solving";
        command.add_option("--iterations", solver_.mostIterations, "At most")
            ->capture_default_str()
            ->transform(numberFrom(1, 1e6))
            ->group(group);
        command.add_flag("--again", again_, "Compute although the setup is as it was")->group(group);
        command.add_option("--ranks", solver_.ranks, "Processes under MPI (default: by the size of the case)")
            ->transform(numberFrom(1, 100'000))
            ->group(group);
        command.add_option("--hosts", solver_.hostFile, "An MPI host file")->group(group);
        CLI::Option* folder =
            command.add_option("--case", solver_.folder, "Keep OpenFOAM's case in this folder")->group(group);
        CLI::Option* write = command.add_flag("--write", writeOnly_, "Only write the case, to run it elsewhere")
                                 ->needs(folder)
                                 ->group(group);
        command.add_flag("--read", readOnly_, "Take the result of such a run")
            ->needs(folder)
            ->excludes(write)
            ->group(group);
        command
            .add_option("--follow", links_, "A link whose readings the supplies follow, with a new run at each change")
            ->allow_extra_args(false)
            ->group(group);
        command.add_option("--seconds", seconds_, "For how long")
            ->capture_default_str()
            ->transform(numberFrom(0, 1e9))
            ->group(group);
    }

    void applyOptions(Project& project, const Progress& progress) const {
        AirflowSetup& setup = project.airflow.setup;
        setup.cellSize = cell_.value_or(setup.cellSize);
        setup.height = height_.value_or(setup.height);
        setup.wallTemperature = walls_.value_or(setup.wallTemperature);
        Occupant& occupant = project.airflow.occupant;
        occupant = {activity_.value_or(occupant.activity), clothing_.value_or(occupant.clothing),
                    humidity_.value_or(occupant.humidity)};
        if (!scan_.empty() || !room_.empty() || (setup.scan.empty() && setup.room.empty())) {
            chooseAirflowRoom(project, scan_, room_, progress);
        }
        if (closed_ || !supplies_.empty() || !returns_.empty()) {
            setup.vents.clear();
            std::ranges::for_each(supplies_, [&](const std::string& text) {
                setup.vents.push_back(ventArgument(VentKind::Supply, text));
            });
            std::ranges::for_each(returns_, [&](const std::string& text) {
                setup.vents.push_back(ventArgument(VentKind::Return, text));
            });
        }
    }

    int follow(Project& project, Context& context) const {
        if (std::ranges::all_of(project.airflow.setup.vents, [](const Vent& vent) { return vent.sensor.empty(); })) {
            throw InputError("no supply follows a sensor", "Add :sensor=NAME to one, with the name of a link's robot.");
        }
        MissionRun links(project, {.links = links_, .seed = context.seed});
        int runs = 0;
        for (const double until = links.now() + seconds_;
             links.now() < until && !links.isAtEndOfRecord() && !context.progress.isCancelled();) {
            bool changed = false;
            for (const Message& each : links.advance()) {
                const auto* reading = each.as<message::Reading>();
                changed = (reading != nullptr && followReading(project.airflow.setup, each.robot, *reading)) || changed;
            }
            if (changed) {
                computeAirflow(project, solver_, context.warnings, context.progress);
                context.save(project, project_);
                ++runs;
            }
        }
        return runs;
    }

    void writeViews(const AirflowStudy& study) const {
        const AirGrid& grid = study.solution->grid;
        const std::vector<float> values = valuesOf(*study.solution, *airQuantityNames.find(quantity_), study.occupant);
        if (!output_.empty()) {
            writeAirView(grid, airCellsOf(study), output_);
        }
        if (!slice_.empty()) {
            const auto [place, file] = pairArgument(slice_, '=', "AXIS,SHARE=FILE");
            const auto [axis, share] = pairArgument(place, ',', "AXIS,SHARE=FILE");
            enum class Axis { X, Y, Z };
            writeAirView(grid,
                         sliceOf(grid, values,
                                 static_cast<int>(choiceArgument(axis, EnumNames<Axis, 3>{{"x", "y", "z"}})),
                                 numberArgument(share, 0, 1)),
                         file);
        }
        if (!iso_.empty()) {
            const auto [level, file] = pairArgument(iso_, '=', "LEVEL=FILE");
            writeAirView(grid, isoSurfaceOf(grid, values, numberArgument(level, -1e3, 1e3)), file);
        }
        if (!streamlines_.empty()) {
            writeAirView(grid, streamlinesOf(*study.solution, values), streamlines_);
        }
    }

    Outcome resultOf(const Project& project) const {
        writeViews(project.airflow);
        const AirSummary& summary = project.airflow.solution->summary;
        Outcome outcome{airflowToJson(project)};
        outcome.summary = fmt::format(
            "{} cells, converged in {} iterations. The heat balances within {:.1f}%.\n{}\n{:<16}{:>8}{:>8}{:>8}\n",
            project.airflow.solution->cells.size(), summary.iterations, 100 * summary.imbalance(),
            describeComfort(*project.airflow.solution, project.airflow.occupant), "Occupied zone", "Least", "Mean",
            "Most");
        for (const auto& each : outcome.json["occupied_zone"].items()) {
            const auto figure = [&](const char* key) { return each.value()[key].get<double>(); };
            outcome.summary += fmt::format("{:<16}{:>8.2f}{:>8.2f}{:>8.2f}\n", each.key(), figure("min"),
                                           figure("mean"), figure("max"));
        }
        for (const std::string& text : probes_) {
            const auto values = probeAirflow(project.airflow, point3Argument(text));
            if (!values) {
                throw InputError("the probe " + inQuotes(text) + " is not in the room's air",
                                 "Give a place in the map's coordinates.");
            }
            Json& probe = outcome.json["probes"].emplace_back(Json{{"position", point3Argument(text)}});
            outcome.summary += "At " + text + ":";
            for (std::size_t index = 0; index < values->size(); ++index) {
                probe[airQuantityNames.all()[index]] = roundedToMillimetre((*values)[index]);
                outcome.summary += fmt::format(" {} {:.2f}{}", airQuantityNames.all()[index], (*values)[index],
                                               index + 1 < values->size() ? "," : "\n");
            }
        }
        return outcome;
    }

    std::string project_;
    std::string scan_;
    std::string room_;
    std::optional<double> cell_;
    std::optional<double> height_;
    std::optional<double> walls_;
    std::vector<std::string> supplies_;
    std::vector<std::string> returns_;
    bool closed_ = false;
    std::optional<double> activity_;
    std::optional<double> clothing_;
    std::optional<double> humidity_;
    SolverOptions solver_;
    bool again_ = false;
    bool writeOnly_ = false;
    bool readOnly_ = false;
    std::vector<std::string> links_;
    double seconds_ = 3600;
    std::vector<std::string> probes_;
    std::string output_;
    std::string quantity_ = "temperature";
    std::string slice_;
    std::string iso_;
    std::string streamlines_;
};

} // namespace

std::unique_ptr<Command> makeAirflowCommand() {
    return std::make_unique<AirflowCommand>();
}

} // namespace thermarover::cli
