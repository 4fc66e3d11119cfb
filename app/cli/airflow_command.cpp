#include "command.hpp"
#include "scan_options.hpp"

#include "thermarover/airflow/air_views.hpp"
#include "thermarover/climate_jobs/airflow.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/robot_jobs/missions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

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
                             "Every vent has a size. A supply also has a speed, a temperature and a sensor.");
        }
    }
    return vent;
}

/// Whether the study has a converged solution for its present setup.
bool isSolved(const AirflowStudy& study) {
    return study.solution && study.solution->summary.converged && study.setup == study.solvedFor;
}

class AirflowCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(
            app, "airflow",
            "Compute the airflow and comfort in a room. The exit status is 3 if the solution does not converge",
            "office --room Library --supply 0.1,14,2.5:speed=1 --return 4,14,2.8 --streamlines lines.ply");
        command->add_option("PROJECT", project_, "The project, which keeps the setup and the result")->required();
        command->add_option(
            "--scan", scan_,
            "The scan whose patches form the room (default: the one used before, or the latest survey)");
        command->add_option("--room", room_,
                            "A room of the plan. With --scan, only the part of the scan in that room is used");
        command->add_option("--cell", cell_, "The size of a grid cell, in metres (initially 0.2)")
            ->transform(numberFrom(0.02, 1));
        command->add_option("--height", height_, "The height of a room taken from the plan, in metres (initially 2.8)")
            ->transform(numberFrom(1.5, 30));
        command
            ->add_option("--walls", walls_,
                         "The temperature of surfaces that no thermal model covers, in °C (initially 20)")
            ->transform(numberFrom(-40, 80));
        command
            ->add_option("--supply", supplies_,
                         "A supply vent, as X,Y,Z[:size=M][:speed=M][:temperature=C][:sensor=NAME]. The vents given "
                         "replace the stored ones")
            ->allow_extra_args(false);
        command->add_option("--return", returns_, "A return vent, as X,Y,Z[:size=M]")->allow_extra_args(false);
        command->add_flag("--no-vents", closed_, "Remove the stored vents, for a closed room");
        command->add_option("--activity", activity_, "The occupants' metabolic rate, in met (initially 1.2)")
            ->transform(numberFrom(0.8, 4));
        command->add_option("--clothing", clothing_, "The occupants' clothing insulation, in clo (initially 1)")
            ->transform(numberFrom(0, 2));
        command->add_option("--humidity", humidity_, "The relative humidity, in per cent (initially 50)")
            ->transform(numberFrom(0, 100));
        declareSolving(*command);
        declareResults(*command);
        return command;
    }

    Outcome run(Context& context) override {
        context.lockForSaving(project_);
        requireScanEnding(output_);
        requireScanEnding(streamlines_);
        Project project = context.open(project_);
        applyOptions(project, context.progress.part(0, 0.1));
        if (writeOnly_) {
            solver_.line = foamLineNames.find(line_);
            writeFoamCase(airCaseOf(project), solver_.folder, solver_);
            context.save(project, project_);
            return {{{"case", solver_.folder.string()}},
                    fmt::format("The case is in {}. When it has been run, add --read.\n", solver_.folder.string())};
        }
        if (readOnly_) {
            keepAirflow(project, readFoamResult(airCaseOf(project), solver_.folder), context.warnings);
        } else if (again_ || !solver_.folder.empty() || !isSolved(project.airflow)) {
            computeAirflow(project, solver_, context.warnings, context.progress.part(0.1, 1));
        } else {
            context.warn(airflowVerdictOf(project).caveats);
        }
        if (forget_) {
            project.airflow.kept = {};
        }
        if (keep_ && project.airflow.solution->summary.converged) {
            keepLayout(project);
        }
        context.save(project, project_);
        int runs = 0;
        if (!links_.empty()) {
            runs = followReadings(project, context);
        }
        Outcome outcome = resultOf(project);
        outcome.json["runs_for_readings"] = runs;
        if (!project.airflow.solution->summary.converged) {
            context.failure = outcome.json;
            throw NoSolution("the airflow has not converged", "The partial result has been saved and written.");
        }
        return outcome;
    }

private:
    void declareResults(CLI::App& command) {
        const char* group = "Results";
        command.add_option("--report", report_, "Write the verdict with pictures as a PDF")->group(group);
        command.add_flag("--keep", keep_, "Keep this layout of the vents, to compare the next with")->group(group);
        command.add_flag("--forget", forget_, "Forget the layout that was kept")->group(group);
        command.add_option("--probe", probes_, "Print the values at the point X,Y,Z")
            ->allow_extra_args(false)
            ->group(group);
        command.add_option("-o,--output", output_, "Write the cells with all quantities, as PLY, PCD or E57")
            ->group(group);
        command.add_option("--show", quantity_, "The quantity that --slice, --iso and --streamlines show")
            ->capture_default_str()
            ->check(CLI::IsMember(airQuantityNames.all()))
            ->group(group);
        command
            .add_option("--slice", slice_,
                        "Write a slice across the room's x, y or z axis as PLY, given as AXIS,SHARE=FILE")
            ->group(group);
        command.add_option("--iso", iso_, "Write an iso-surface, given as LEVEL=FILE")->group(group);
        command.add_option("--streamlines", streamlines_, "Write streamlines to this file")->group(group);
    }

    void declareSolving(CLI::App& command) {
        const char* group = "Solving";
        command.add_option("--iterations", solver_.mostIterations, "The maximum number of iterations")
            ->capture_default_str()
            ->transform(numberFrom(1, 1e6))
            ->group(group);
        command.add_flag("--again", again_, "Compute again even if the setup has not changed")->group(group);
        command
            .add_option("--ranks", solver_.ranks,
                        "The number of MPI processes (default: chosen by the size of the case)")
            ->transform(numberFrom(1, 100'000))
            ->group(group);
        command.add_option("--hosts", solver_.hostFile, "An MPI host file")->group(group);
        CLI::Option* folder =
            command.add_option("--case", solver_.folder, "Keep OpenFOAM's case in this folder")->group(group);
        CLI::Option* write = command.add_flag("--write", writeOnly_, "Only write the case, to run it elsewhere")
                                 ->needs(folder)
                                 ->group(group);
        command
            .add_option(
                "--openfoam", line_,
                "Whose releases that case is for: openfoam.com's or openfoam.org's (default: the installed one)")
            ->check(CLI::IsMember(foamLineNames.all()))
            ->needs(write)
            ->group(group);
        command.add_flag("--read", readOnly_, "Read the result of a case that was run elsewhere")
            ->needs(folder)
            ->excludes(write)
            ->group(group);
        command
            .add_option("--follow", links_,
                        "A link whose readings the supply vents follow. The airflow is computed again at each change")
            ->allow_extra_args(false)
            ->group(group);
        command.add_option("--seconds", seconds_, "How long to follow the link, in seconds")
            ->capture_default_str()
            ->transform(numberFrom(0, 1e9))
            ->group(group);
    }

    void applyOptions(Project& project, const Progress& progress) const {
        AirflowSetup& setup = project.airflow.setup;
        setIfGiven(setup.cellSize, cell_);
        setIfGiven(setup.height, height_);
        setIfGiven(setup.wallTemperature, walls_);
        Occupant& occupant = project.airflow.occupant;
        setIfGiven(occupant.activity, activity_);
        setIfGiven(occupant.clothing, clothing_);
        setIfGiven(occupant.humidity, humidity_);
        if (!scan_.empty() || !room_.empty() || (setup.scan.empty() && setup.room.empty())) {
            chooseAirflowRoom(project, scan_, room_, progress);
        }
        if (closed_ || !supplies_.empty() || !returns_.empty()) {
            setup.vents.clear();
            for (const std::string& text : supplies_) {
                setup.vents.push_back(ventArgument(VentKind::Supply, text));
            }
            for (const std::string& text : returns_) {
                setup.vents.push_back(ventArgument(VentKind::Return, text));
            }
        }
    }

    /// Computes the airflow again whenever a reading changes a supply vent. Returns the number of runs.
    int followReadings(Project& project, Context& context) const {
        if (std::ranges::all_of(project.airflow.setup.vents, [](const Vent& vent) { return vent.sensor.empty(); })) {
            throw InputError("no supply follows a sensor", "Add :sensor=NAME to one, with the name of a link's robot.");
        }
        MissionRun links(project, {.links = links_, .seed = context.seed});
        int runs = 0;
        const double until = links.now() + seconds_;
        while (links.now() < until && !links.isAtEndOfRecord() && !context.progress.isCancelled()) {
            bool changed = false;
            for (const Message& each : links.advance()) {
                const auto* reading = each.as<message::Reading>();
                if (reading != nullptr && followReading(project.airflow.setup, each.robot, *reading)) {
                    changed = true;
                }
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
            const auto [plane, file] = pairArgument(slice_, '=', "AXIS,SHARE=FILE");
            const auto [axisName, share] = pairArgument(plane, ',', "AXIS,SHARE=FILE");
            const int axis = choiceArgument(axisName, EnumNames<int, 3>{{"x", "y", "z"}});
            writeAirView(grid, sliceOf(grid, values, axis, numberArgument(share, 0, 1)), file);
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
        const AirflowVerdict verdict = airflowVerdictOf(project);
        if (!report_.empty()) {
            writeAirflowSheets(project, verdict, report_);
        }
        Outcome outcome{airflowToJson(project)};
        outcome.summary = fmt::format(
            "{} cells, converged in {} iterations. The heat balances within {:.1f}%.\n{}\n{:<16}{:>8}{:>8}{:>8}\n",
            project.airflow.solution->cells.size(), summary.iterations, 100 * summary.imbalance(),
            trimmed(verdict.basis + "\n" + verdict.comfort + "\n" + verdict.comparison), "Occupied zone", "Min", "Mean",
            "Max");
        for (const auto& each : outcome.json["occupied_zone"].items()) {
            const auto figure = [&](const char* key) { return each.value()[key].get<double>(); };
            outcome.summary += fmt::format("{:<16}{:>8.2f}{:>8.2f}{:>8.2f}\n", each.key(), figure("min"),
                                           figure("mean"), figure("max"));
        }
        for (const std::string& text : probes_) {
            addProbe(outcome, project.airflow, text);
        }
        return outcome;
    }

    static void addProbe(Outcome& outcome, const AirflowStudy& study, const std::string& text) {
        const Point3 position = point3Argument(text);
        const auto values = probeAirflow(study, position);
        if (!values) {
            throw InputError("the probe " + inQuotes(text) + " is not in the room's air",
                             "Give a point in the map's coordinates.");
        }
        const std::vector<std::string> quantities = airQuantityNames.all();
        Json probe{{"position", position}};
        std::vector<std::string> readings;
        for (std::size_t index = 0; index < values->size(); ++index) {
            probe[quantities[index]] = roundedToMillimetre((*values)[index]);
            readings.push_back(fmt::format("{} {:.2f}", quantities[index], (*values)[index]));
        }
        outcome.json["probes"].push_back(probe);
        outcome.summary += fmt::format("At {}: {}\n", text, fmt::join(readings, ", "));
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
    std::string report_;
    std::string line_;
    bool keep_ = false;
    bool forget_ = false;
};

} // namespace

std::unique_ptr<Command> makeAirflowCommand() {
    return std::make_unique<AirflowCommand>();
}

} // namespace thermarover::cli
